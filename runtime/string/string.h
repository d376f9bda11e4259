// Strings and bytes: one object, told apart by the tag. Neither is terminated by a NUL.
//
// The bytes follow the header, or lie in another object that the string keeps alive. The second form makes
// slices O(1), and `s += x` amortised O(1): a string that ends where its buffer's used part ends is extended
// in place, which no other string can notice.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "runtime/execution/context.h"
#include "runtime/text/copy.h"

namespace kiln {

inline constexpr std::size_t max_string_size = 0x7FFFFFFF;

extern const Type string_type, bytes_type;

struct String : kl_string {
  std::string_view view() const { return {data, length}; }
  Value value(Tag tag = Tag::String) const { return {tag, this}; }

  // For filling a new string, and for the few functions that write into bytes.
  char* mutable_data() { return const_cast<char*>(data); }

  // The facts are cached, so these must not be asked of bytes that may change.
  bool is_ascii() const;
  std::uint32_t hash() const {
    const unsigned known = known_facts();
    return ((known & KL_HASHED) != 0 ? known : learn_hash()) >> 4;
  }

  // The strings of a program are shared by threads, which may all learn the same facts at once.
  unsigned known_facts() const { return __atomic_load_n(&facts, __ATOMIC_RELAXED); }
  void learn(unsigned more) const {
    __atomic_store_n(const_cast<unsigned*>(&facts), known_facts() | more, __ATOMIC_RELAXED);
  }

 private:
  unsigned learn_hash() const;
};

inline std::string_view text_of(Value string_or_bytes) { return string_or_bytes.as<String>().view(); }

inline bool operator==(const String& left, const String& right) {
  return &left == &right || same_text(left.view(), right.view());
}

// A string in static storage: `constinit String name = static_string("...");`.
constexpr String static_string(std::string_view text) {
  return {{&kl_static_string_type, text.data(), static_cast<unsigned>(text.size()), 0}};
}

// Raises a failure if a string of that size is too long, or does not fit under the memory limit.
void check_string_size(Context& k, std::size_t size, Tag tag = Tag::String);

// The caller fills it.
inline String& allocate_string(Context& k, std::size_t size, Tag tag = Tag::String) {
  if (KL_UNLIKELY(size > max_string_size)) check_string_size(k, size, tag);
  auto& string = k.heap.make<String>(string_type, size);
  string.data = reinterpret_cast<char*>(&string + 1);
  string.length = size;
  string.facts = 0;
  return string;
}

inline Value make_string(Context& k, std::string_view text) {
  String& string = allocate_string(k, text.size());
  put(string.mutable_data(), text);
  return string.value();
}

Value make_bytes(Context& k, std::string_view bytes);

// `part` lies inside `whole`. A slice of bytes shares them; a short slice of a string is a copy.
Value slice_string(Context& k, Value whole, std::string_view part);

// The string followed by the text.
Value concat(Context& k, const String& left, std::string_view right);
// The same with several pieces, which must be strings and ints. Null if any is not.
const String* try_to_concat(Context& k, const String& left, Values pieces);

// The string of one ASCII character, which needs no memory. Null for other code points.
inline const String* ascii_string(std::int64_t code_point) {
  extern std::array<String, 128> ascii_strings;
  return static_cast<std::uint64_t>(code_point) < ascii_strings.size() ? &ascii_strings[code_point] : nullptr;
}

// The byte offset of a code point, or the string's length if it has no such one. Amortised O(1).
std::size_t offset_of_code_point(Context& k, const String& string, std::size_t index);

// Only the one way in which an int prints: no plus, no leading zeros.
std::optional<std::int64_t> parse_canonical_int(std::string_view text);

}  // namespace kiln
