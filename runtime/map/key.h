// A map's key is a string, which a table holds in two words so that finding it rarely follows a pointer. A
// short string is there whole, and one that spells an int is held as that int, so `m[i]` makes no string.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include "runtime/string/string.h"
#include "runtime/values/scalars.h"

namespace kiln {

class Key {
 public:
  static constexpr std::size_t longest_short = 15;

  static Key of(std::int64_t number) { return {static_cast<std::uint64_t>(number), Int}; }
  static Key of(const String& string) { return {static_cast<std::uint64_t>(word_of(&string)), Loose}; }

  // Whether the key of such a string is pack(text), or else of_long(string). If neither, it may be an int.
  static bool is_short_word(std::string_view text) {
    return text.size() <= longest_short && !may_be_int(text);
  }
  static bool is_long_word(std::string_view text) { return text.size() > longest_short && !may_be_int(text); }

  static Key of_long(const String& string) {
    return {static_cast<std::uint64_t>(word_of(&string)), std::uint64_t{string.hash()} << 32 | Long};
  }

  // Of a short string that spells no int.
  [[gnu::always_inline]] static Key pack(std::string_view text) {
    if (text.size() > longest_in_pieces) return pack_words(text);
    if (text.size() >= 4) return pack_pieces<std::uint32_t>(text);
    return text.empty() ? Key(0, 0) : pack_pieces<std::uint8_t>(text);
  }

  // The one form in which a table holds it. The next two need that form.
  [[gnu::always_inline]] Key packed() const {
    if (form() != Loose) return *this;
    const std::string_view text = string()->view();
    if (KL_UNLIKELY(may_be_int(text))) {
      if (const std::optional<std::int64_t> number = parse_canonical_int(text)) return of(*number);
    }
    return text.size() <= longest_short ? pack(text) : of_long(*string());
  }

  // One wide multiplication mixes two words well enough, in a fraction of the time that XXH3 takes.
  std::uint32_t hash(std::uint64_t seed) const {
    const auto product =
        static_cast<unsigned __int128>((form() == Long ? 0 : head_) ^ seed) * (tail_ ^ 0x9E3779B97F4A7C15U);
    const auto folded = static_cast<std::uint64_t>(product >> 64 ^ product);
    return folded * 0x9E3779B97F4A7C15U >> 32;
  }

  [[gnu::always_inline]] bool equals(const Key& other) const {
    return tail_ == other.tail_ && (head_ == other.head_ || (form() == Long && has_same_long_text(other)));
  }

  // Settles equality for all but long strings.
  bool has_bits_of(const Key& other) const { return tail_ == other.tail_ && head_ == other.head_; }

  // A packed key in a form that equals no other, and the way back.
  Key erased() const { return {head_, tail_ | Erased}; }
  Key restored() const { return {head_, tail_ & ~std::uint64_t{Erased}}; }

  bool is_int() const { return form() == Int; }
  std::uint64_t as_unsigned() const { return head_; }
  // The object that it keeps alive, or null.
  const String* string() const {
    return form() == Long || form() == Loose ? &object_at<String>(static_cast<kl_word>(head_)) : nullptr;
  }

  // The key as scripts see it.
  Value value(Context& k) const {
    return string() != nullptr ? string()->value() : make_string(k, Text(*this).view);
  }

  // The same without allocating.
  struct Text {
    explicit Text(const Key& key) : view(key.string() != nullptr ? key.string()->view() : key.spell(bytes)) {}
    Text(const Text&) = delete;

    char bytes[max_int_digits];
    std::string_view view;
  };

 private:
  static constexpr std::size_t longest_in_pieces = 12;
  // The low byte of the tail: the length of a short string, or one of these. A long one has its hash above.
  enum Form : std::uint8_t { Int = longest_short + 1, Long, Loose, Erased = 0x80 };

  Key(std::uint64_t head, std::uint64_t tail) : head_(head), tail_(tail) {}
  std::uint8_t form() const { return tail_; }

  [[gnu::always_inline]] bool has_same_long_text(const Key& other) const {
    const std::string_view left = string()->view();
    const std::string_view right = other.string()->view();
    constexpr std::size_t piece = longest_short + 1;
    if (left.size() != right.size() || left.size() > 2 * piece) return left == right;
    const std::size_t last = left.size() - piece;
    return std::memcmp(left.data(), right.data(), piece) == 0 &&
           std::memcmp(left.data() + last, right.data() + last, piece) == 0;
  }

  // Its start, its middle and its end, which may overlap. That takes fewer branches than copying it would.
  template <class Piece>
  static Key pack_pieces(std::string_view text) {
    const auto piece = [&](std::size_t offset) -> std::uint64_t {
      Piece bytes;
      std::memcpy(&bytes, text.data() + offset, sizeof bytes);
      return bytes;
    };
    const std::size_t last = text.size() - sizeof(Piece);
    return {piece(0) | piece(last / 2) << 32, piece(last) << 32 | text.size()};
  }

  // Its first and its last eight bytes. The length takes the place of a byte that both have.
  static Key pack_words(std::string_view text) {
    Key key(0, 0);
    std::memcpy(&key.head_, text.data(), 8);
    std::memcpy(&key.tail_, text.data() + text.size() - 8, 8);
    key.tail_ = (key.tail_ & ~std::uint64_t{0xFF}) | text.size();
    return key;
  }

  void unpack_words(char* out) const {
    std::memcpy(out + form() - 8, &tail_, 8);
    std::memcpy(out, &head_, 8);
  }

  template <class Piece>
  void unpack_pieces(char* out) const {
    const auto put_piece = [&](std::size_t offset, Piece bytes) {
      std::memcpy(out + offset, &bytes, sizeof bytes);
    };
    const std::size_t last = form() - sizeof(Piece);
    put_piece(0, head_);
    put_piece(last / 2, head_ >> 32);
    put_piece(last, tail_ >> 32);
  }

  // A glance at both ends rules out most dates, coordinates such as "12,7", and the like.
  static bool may_be_int(std::string_view text) {
    if (text.empty() || static_cast<unsigned char>(text[0] - '-') > '9' - '-') return false;
    if (text.size() < 4 || text[0] == '-') return true;
    const std::uint64_t ends = std::uint64_t{read_scalar<std::uint32_t>(text.data())} << 32 |
                               read_scalar<std::uint32_t>(text.data() + text.size() - 4);
    // Of all bytes, only the digits are in 0x30 to 0x3F both as they are and with 6 added.
    constexpr std::uint64_t ones = 0x0101010101010101;
    return (((ends ^ 0x30 * ones) | ((ends + 6 * ones) ^ 0x30 * ones)) & 0xF0 * ones) == 0;
  }

  std::string_view spell(char* out) const {
    if (is_int()) return {out, write_int(out, static_cast<std::int64_t>(head_))};
    if (form() > longest_in_pieces) {
      unpack_words(out);
    } else if (form() > 0) {
      form() >= 4 ? unpack_pieces<std::uint32_t>(out) : unpack_pieces<std::uint8_t>(out);
    }
    return {out, form()};
  }

  std::uint64_t head_;
  std::uint64_t tail_;
};

}  // namespace kiln
