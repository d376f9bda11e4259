#include "runtime/string/string.h"

#include <cstring>

#include "runtime/heap/tracer.h"
#include "runtime/text/copy.h"
#include "runtime/text/utf8.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"
#include "runtime/values/scalars.h"

namespace kiln {
namespace {

struct SharingString : String {
  const Object* owner;
};

// The bytes follow.
struct Buffer : Object {
  std::size_t used;
  std::size_t capacity;

  char* end() { return reinterpret_cast<char*>(this + 1) + used; }
};

const String& string_at(const void* data) { return *static_cast<const String*>(data); }

template <Tag tag>
constexpr Methods methods_for(void (*trace)(Tracer&, const void*, const Type&) = nullptr) {
  return {
      .as_text =
          [](Printer& printer, const void* data, const Type&) {
            printer.paint(Color::Text, [&] {
              printer.k.language->write_shared(printer.k, printer.out, {tag, data});
            });
          },
      .compare =
          [](Context&, const void* left, const void* right, const Type&) {
            return three_way(string_at(left).view().compare(string_at(right).view()), 0);
          },
      .equals = [](const Equality&, const void* left, const void* right,
                   const Type&) { return string_at(left) == string_at(right); },
      .hash =
          [](Context&, const void* data, const Type&, std::uint64_t seed) {
            return hash_bytes(string_at(data).view(), seed + static_cast<unsigned>(tag));
          },
      .trace = trace,
  };
}

constexpr Methods string_methods = methods_for<Tag::String>();
constexpr Methods bytes_methods = methods_for<Tag::Bytes>();
constexpr Methods sharing_methods =
    methods_for<Tag::String>([](Tracer& tracer, const void* data, const Type&) {
      tracer.visit(static_cast<const SharingString*>(data)->owner);
    });
constexpr Methods buffer_methods = {};

constexpr Type sharing_string_type = {.methods = &sharing_methods, .name = "string"};
// The result of a concatenation. One that is extended again is likely to be extended often.
constexpr Type joined_string_type = {.methods = &string_methods, .name = "string"};
constexpr Type buffer_type = {.methods = &buffer_methods, .name = "buffer"};

const Object* owner_of(const String& string) {
  if (string.type == &sharing_string_type) return static_cast<const SharingString&>(string).owner;
  return reinterpret_cast<const Object*>(&string);
}

[[gnu::always_inline]] inline String& share(Context& k, const Object* owner, const char* data,
                                            std::size_t size) {
  auto& string = k.heap.make<SharingString>(sharing_string_type);
  string.data = data;
  string.length = size;
  string.facts = 0;
  string.owner = owner;
  return string;
}

Buffer* extensible_buffer(const String& string) {
  const Object* owner = owner_of(string);
  if (owner->type != &buffer_type) return nullptr;
  auto* buffer = static_cast<Buffer*>(const_cast<Object*>(owner));
  return buffer->end() == string.data + string.length ? buffer : nullptr;
}

[[gnu::noinline]] Buffer& copy_to_buffer(Context& k, const String& left, std::size_t size) {
  const std::size_t capacity = std::min(2 * size, max_string_size);
  auto& buffer = k.heap.make<Buffer>(buffer_type, capacity);
  buffer.used = 0;
  buffer.capacity = capacity;
  std::memcpy(buffer.end(), left.data, left.length);
  buffer.used = left.length;
  return buffer;
}

// The string followed by `more` bytes, which write(char*) supplies.
template <class Write>
[[gnu::always_inline]] inline Value lengthen(Context& k, const String& left, std::size_t more, Write write) {
  constexpr std::size_t smallest_buffered = 48;
  if (more == 0) return left.value();
  const std::size_t size = left.length + more;
  if (KL_UNLIKELY(size > max_string_size)) check_string_size(k, size);
  Buffer* buffer = extensible_buffer(left);
  if (buffer == nullptr || more > buffer->capacity - buffer->used) {
    if (size < smallest_buffered || (buffer == nullptr && left.type != &joined_string_type)) {
      String& joined = allocate_string(k, size);
      joined.type = &joined_string_type;
      write(put(joined.mutable_data(), left.view()));
      return joined.value();
    }
    buffer = &copy_to_buffer(k, left, size);
  }
  char* const added = buffer->end();
  write(added);
  buffer->used += more;
  String& longer = share(k, buffer, added - left.length, size);
  // A string that is indexed as it grows would otherwise be scanned at each step.
  longer.facts = left.known_facts() & (KL_ASCII | KL_NOT_ASCII);
  if (longer.facts == KL_ASCII && !utf8::is_ascii({added, more})) longer.facts = KL_NOT_ASCII;
  return longer.value();
}

constexpr std::array<char, 128> ascii_bytes = [] {
  std::array<char, 128> bytes = {};
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<char>(i);
  return bytes;
}();

}  // namespace

// Not const, since strings note their hashes.
constinit std::array<String, 128> ascii_strings = [] {
  std::array<String, 128> strings = {};
  for (std::size_t i = 0; i < strings.size(); ++i)
    strings[i] = {{&kl_static_string_type, &ascii_bytes[i], 1, KL_ASCII}};
  return strings;
}();

constinit const Type string_type = {.methods = &string_methods, .name = "string"};
constinit const Type bytes_type = {.methods = &bytes_methods, .name = "bytes"};

bool String::is_ascii() const {
  if ((known_facts() & (KL_ASCII | KL_NOT_ASCII)) != 0) return (known_facts() & KL_ASCII) != 0;
  const bool is_ascii = utf8::is_ascii(view());
  learn(is_ascii ? KL_ASCII : KL_NOT_ASCII);
  return is_ascii;
}

unsigned String::learn_hash() const {
  const unsigned learnt = KL_HASHED | static_cast<unsigned>(hash_bytes(view(), table_seed())) << 4;
  learn(learnt);
  return learnt;
}

std::optional<std::int64_t> parse_canonical_int(std::string_view text) {
  constexpr std::size_t most_digits = 19;
  const bool is_negative = text.starts_with('-');
  const std::string_view digits = text.substr(is_negative ? 1 : 0);
  if (digits.empty() || digits.size() > most_digits || (digits[0] == '0' && text.size() > 1))
    return std::nullopt;
  std::uint64_t magnitude = 0;
  for (const char digit : digits) {
    const unsigned value = static_cast<unsigned char>(digit) - '0';
    if (value > 9) return std::nullopt;
    magnitude = 10 * magnitude + value;
  }
  if (magnitude > std::uint64_t{INT64_MAX} + (is_negative ? 1 : 0)) return std::nullopt;
  return static_cast<std::int64_t>(is_negative ? -magnitude : magnitude);
}

void check_string_size(Context& k, std::size_t size, Tag tag) {
  if (size > max_string_size) {
    raise(k, tag == Tag::Bytes ? "exceeding bytes size limit" : "exceeding string size limit");
  }
  k.heap.expect(size);
}

Value make_bytes(Context& k, std::string_view bytes) {
  String& string = allocate_string(k, bytes.size(), Tag::Bytes);
  put(string.mutable_data(), bytes);
  return string.value(Tag::Bytes);
}

Value slice_string(Context& k, Value whole, std::string_view part) {
  constexpr std::size_t longest_copy = 24;
  const auto& source = whole.as<String>();
  if (part.size() == source.length) return whole;
  if (whole.is(Tag::Bytes)) return share(k, owner_of(source), part.data(), part.size()).value(Tag::Bytes);
  if (const String* single = part.size() == 1 ? ascii_string(part[0]) : nullptr) return single->value();
  String& slice = part.size() <= longest_copy ? make_string(k, part).as<String>()
                                              : share(k, owner_of(source), part.data(), part.size());
  slice.facts = source.known_facts() & KL_ASCII;
  return slice.value();
}

Value concat(Context& k, const String& left, std::string_view right) {
  return lengthen(k, left, right.size(), [&](char* end) { put(end, right); });
}

const String* try_to_concat(Context& k, const String& left, Values pieces) {
  std::size_t more = 0;
  for (const Value& piece : pieces) {
    if (piece.is(Tag::String)) {
      more += text_of(piece).size();
    } else if (piece.is(Tag::Int)) {
      more += count_digits(piece.as_int());
    } else {
      return nullptr;
    }
  }
  const Value joined = lengthen(k, left, more, [&](char* end) {
    for (const Value& piece : pieces)
      end = piece.is(Tag::Int) ? write_int(end, piece.as_int()) : put(end, text_of(piece));
  });
  return &joined.as<String>();
}

}  // namespace kiln

using namespace kiln;

constinit const kl_type kl_static_string_type = {
    .methods = &string_methods, .name = "string", .is_static = 1};

int kl_string_compare(kl_word left, kl_word right) {
  const std::string_view first = object_at<String>(left).view();
  const std::string_view second = object_at<String>(right).view();
  // Most strings differ early.
  constexpr std::size_t early = 8;
  const std::size_t common = std::min(first.size(), second.size());
  for (std::size_t i = 0; i < std::min(common, early); ++i) {
    if (first[i] != second[i])
      return static_cast<unsigned char>(first[i]) - static_cast<unsigned char>(second[i]);
  }
  return common <= early ? three_way(first.size(), second.size()) : first.compare(second);
}

int kl_string_equal(kl_word left, kl_word right) {
  return object_at<String>(left) == object_at<String>(right);
}

kl_word kl_string_concat(kl_context* k, kl_word left, kl_word right) {
  if (object_at<String>(left).length == 0) return right;
  return guarded(k, [&](Context& context) {
    const std::string_view text = object_at<String>(right).view();
    return lengthen(context, object_at<String>(left), text.size(), [&](char* end) { put(end, text); }).word;
  });
}

kl_word kl_string_concat_byte(kl_context* k, kl_word left, kl_word byte) {
  return guarded(k, [&](Context& context) {
    return lengthen(context, object_at<String>(left), 1, [&](char* end) { *end = static_cast<char>(byte); })
        .word;
  });
}

kl_word kl_string_decode(kl_word string, kl_word offset) {
  return utf8::decode(object_at<String>(string).view(), offset).code_point;
}

kl_word kl_string_width(kl_word string, kl_word offset) {
  return utf8::decode(object_at<String>(string).view(), offset).width;
}
