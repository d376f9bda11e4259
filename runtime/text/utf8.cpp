#include "runtime/text/utf8.h"

#include <cstring>

namespace kiln::utf8 {
namespace {

constexpr Decoded malformed{replacement, 1};

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

}  // namespace

Decoded decode_sequence(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0xC2 || lead > 0xF4) return malformed;
  const std::uint32_t width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() - offset < width) return malformed;

  char32_t code_point = lead & (0x7FU >> width);
  for (std::uint32_t i = 1; i < width; ++i) {
    if (!is_continuation(text[offset + i])) return malformed;
    code_point = code_point << 6 | (text[offset + i] & 0x3F);
  }
  const char32_t smallest = width == 2 ? 0x80 : width == 3 ? 0x800 : 0x10000;
  if (code_point < smallest || !is_encodable(code_point)) return malformed;
  return {code_point, width};
}

Decoded decode_last(std::string_view text) {
  std::size_t start = text.size() - 1;
  while (start > 0 && text.size() - start < 4 && is_continuation(text[start])) --start;
  const Decoded last = decode(text, start);
  return start + last.width == text.size() ? last : malformed;
}

std::size_t encode(char32_t code_point, char* out) {
  if (code_point < 0x80) {
    out[0] = static_cast<char>(code_point);
    return 1;
  }
  if (!is_encodable(code_point)) code_point = replacement;
  const std::size_t width = code_point < 0x800 ? 2 : code_point < 0x10000 ? 3 : 4;
  for (std::size_t i = width - 1; i > 0; --i) {
    out[i] = static_cast<char>(0x80 | (code_point & 0x3F));
    code_point >>= 6;
  }
  out[0] = static_cast<char>((0xF00U >> width) | code_point);
  return width;
}

void append(std::string& text, char32_t code_point) {
  char bytes[4];
  text.append(bytes, encode(code_point, bytes));
}

bool is_ascii(std::string_view text) {
  std::uint64_t seen = 0;
  std::size_t offset = 0;
  for (; offset + 8 <= text.size(); offset += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + offset, 8);
    seen |= word;
  }
  for (; offset < text.size(); ++offset) seen |= static_cast<unsigned char>(text[offset]);
  return (seen & 0x8080808080808080U) == 0;
}

bool is_valid(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    const Decoded next = decode(text, offset);
    if (next.is_malformed()) return false;
    offset += next.width;
  }
  return true;
}

std::size_t count_code_points(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t offset = 0; offset < text.size(); offset += decode(text, offset).width) ++count;
  return count;
}

}  // namespace kiln::utf8
