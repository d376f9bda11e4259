#include "runtime/text/hex.h"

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
  out.reserve(out.size() + text.size() / 2);
  for (std::size_t offset = 0; offset < text.size(); offset += 2) {
    const int high = ascii::digit_value(text[offset]);
    if (high >= 16) return offset;
    if (offset + 1 == text.size()) return text.size();
    const int low = ascii::digit_value(text[offset + 1]);
    if (low >= 16) return offset + 1;
    out += static_cast<char>(high << 4 | low);
  }
  return std::nullopt;
}

}  // namespace kiln::hex
