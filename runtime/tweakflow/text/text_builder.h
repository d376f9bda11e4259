// Builds a string piece by piece. Unlike with a std::string, adding a short piece takes no call, and a short
// text never leaves the stack. A long one counts against the limits on strings and memory as it grows.
#pragma once

#include <algorithm>
#include <bit>
#include <memory>

#include "runtime/string/string.h"
#include "runtime/text/utf8.h"
#include "runtime/values/scalars.h"

namespace kiln::tweakflow {

// The same as write_int, but it may overwrite all of max_int_digits bytes.
//
// Up to eight digits are worked out side by side in one word: it is split into two halves of four digits,
// then into four quarters of two, and then into bytes. Each division is a multiplication and a shift.
[[gnu::always_inline]] inline char* write_long(char* out, std::int64_t number) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t parts = number;
  if (parts >= 100'000'000) return write_int(out, number);
  if (parts < 100) {
    const std::uint64_t tens = parts * 103 >> 10;
    *out = static_cast<char>('0' + tens);
    out += tens != 0 ? 1 : 0;
    *out = static_cast<char>('0' + parts - 10 * tens);
    return out + 1;
  }
  parts = parts / 10'000 | parts % 10'000 << 32;
  const std::uint64_t hundreds = parts * 5243 >> 19 & 0x7F'0000'007F;
  parts = hundreds | (parts - 100 * hundreds) << 16;
  const std::uint64_t tens = parts * 103 >> 10 & 0x000F'000F'000F'000F;
  parts = tens | (parts - 10 * tens) << 8;
  const int leading_zeros = std::countr_zero(parts) / 8;
  parts = (parts | 0x3030'3030'3030'3030) >> 8 * leading_zeros;
  std::memcpy(out, &parts, sizeof parts);
  return out + sizeof parts - leading_zeros;
}

class TextBuilder {
 public:
  explicit TextBuilder(Context& k) : k_(k) {}
  TextBuilder(const TextBuilder&) = delete;
  TextBuilder& operator=(const TextBuilder&) = delete;

  // For writing at most that many bytes at the end. end_at() then says how far they reach.
  [[gnu::always_inline]] char* room_for(std::size_t size) {
    if (KL_UNLIKELY(size > static_cast<std::size_t>(limit_ - end_))) grow(size);
    return end_;
  }
  void end_at(char* end) { end_ = end; }

  [[gnu::always_inline]] void add(std::string_view text) { end_ = put(room_for(text.size()), text); }
  [[gnu::always_inline]] void add(char byte) {
    char* const start = room_for(1);
    end_ = start + 1;
    *start = byte;
  }
  void add_long(std::int64_t number) { end_ = write_long(room_for(max_int_digits), number); }
  void add_code_point(char32_t code_point) {
    char* const start = room_for(4);
    end_ = start + utf8::encode(code_point, start);
  }

  // With leading zeros. The number is not negative.
  [[gnu::always_inline]] void add_padded(std::int64_t number, int width) {
    if (width <= 2 && number < 100) {
      if (width == 2 || number >= 10) return add_pair(number);
      return add(static_cast<char>('0' + number));
    }
    if (width != 4 || number >= 10'000) return add_widely_padded(number, width);
    add_pair(static_cast<unsigned>(number) / 100);
    add_pair(static_cast<unsigned>(number) % 100);
  }

  std::size_t size() const { return end_ - begin_; }
  std::string_view view() const { return {begin_, size()}; }
  void cut_to(std::size_t size) { end_ = begin_ + size; }

  Value string() const { return make_string(k_, view()); }
  Value bytes() const { return make_bytes(k_, view()); }

 private:
  [[gnu::always_inline]] void add_pair(unsigned number) {
    const unsigned tens = number * 103 >> 10;
    char* const start = room_for(2);
    end_ = start + 2;
    start[0] = static_cast<char>('0' + tens);
    start[1] = static_cast<char>('0' + number - 10 * tens);
  }

  void grow(std::size_t more);
  void add_widely_padded(std::int64_t number, int width);

  Context& k_;
  char short_[512];
  std::unique_ptr<char[]> long_;
  char* begin_ = short_;
  char* end_ = short_;
  char* limit_ = std::end(short_);
};

}  // namespace kiln::tweakflow
