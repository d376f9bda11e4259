#include "runtime/text/hex.h"

#include <array>

#include "runtime/text/ascii.h"

namespace kiln::hex {

void append_digits(std::string& out, std::uint64_t number, int count, const char* digits) {
  for (int shift = 4 * (count - 1); shift >= 0; shift -= 4) out += digits[number >> shift & 15];
}

void encode(std::string& out, std::string_view bytes, const char* digits) {
  const std::size_t start = out.size();
  out.resize(start + 2 * bytes.size());
  char* next = out.data() + start;
  for (const unsigned char byte : bytes) {
    *next++ = digits[byte >> 4];
    *next++ = digits[byte & 15];
  }
}

std::optional<std::size_t> decode(std::string& out, std::string_view text) {
  static constexpr std::array<std::uint8_t, 256> values = [] {
    std::array<std::uint8_t, 256> all = {};
    for (int byte = 0; byte < 256; ++byte) all[byte] = ascii::digit_value(static_cast<char>(byte));
    return all;
  }();
  const auto value_at = [&](std::size_t offset) { return values[static_cast<unsigned char>(text[offset])]; };
  const std::size_t start = out.size();
  out.resize(start + text.size() / 2);
  char* next = out.data() + start;
  std::size_t offset = 0;
  for (; offset + 1 < text.size() && (value_at(offset) | value_at(offset + 1)) < 16; offset += 2)
    *next++ = static_cast<char>(value_at(offset) << 4 | value_at(offset + 1));
  out.resize(next - out.data());
  if (offset == text.size()) return std::nullopt;
  return value_at(offset) >= 16 ? offset : offset + 1;
}

}  // namespace kiln::hex
