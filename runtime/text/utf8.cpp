#include "runtime/text/utf8.h"

#include <bit>
#include <cstring>

namespace kiln::utf8 {
namespace {

constexpr Decoded malformed{replacement, 1};

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

template <class Word>
Word word_at(std::string_view text, std::size_t offset) {
  Word word = 0;
  std::memcpy(&word, text.data() + offset, sizeof word);
  return word;
}

constexpr std::uint64_t top_bits = 0x8080808080808080U;

}  // namespace

Decoded decode_sequence(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  // Most alphabets take two bytes.
  if (lead >= 0xC2 && lead < 0xE0 && text.size() - offset >= 2 && is_continuation(text[offset + 1]))
    return {static_cast<char32_t>((lead & 0x1F) << 6 | (text[offset + 1] & 0x3F)), 2};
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
  if (code_point < 0x80) return text.push_back(static_cast<char>(code_point));
  char bytes[4];
  text.append(bytes, encode(code_point, bytes));
}

// The last piece may overlap the one before it.
bool is_ascii(std::string_view text) {
  const std::size_t size = text.size();
  std::uint64_t seen = 0;
  if (size >= 8) {
    for (std::size_t offset = 0; offset < size - 8; offset += 8) seen |= word_at<std::uint64_t>(text, offset);
    seen |= word_at<std::uint64_t>(text, size - 8);
  } else if (size >= 4) {
    seen = word_at<std::uint32_t>(text, 0) | word_at<std::uint32_t>(text, size - 4);
  } else if (size > 0) {
    seen = static_cast<unsigned char>(text[0] | text[size / 2] | text[size - 1]);
  }
  return (seen & top_bits) == 0;
}

std::size_t skip_ascii(std::string_view text, std::size_t offset) {
  static_assert(std::endian::native == std::endian::little);
  if (offset < text.size() && (text[offset] & 0x80) != 0) return offset;
  for (; offset + 8 <= text.size(); offset += 8) {
    if (const std::uint64_t found = word_at<std::uint64_t>(text, offset) & top_bits)
      return offset + std::countr_zero(found) / 8;
  }
  while (offset < text.size() && (text[offset] & 0x80) == 0) ++offset;
  return offset;
}

[[gnu::flatten]] bool is_valid(std::string_view text) {
  for (std::size_t offset = 0; (offset = skip_ascii(text, offset)) < text.size();) {
    const Decoded next = decode_sequence(text, offset);
    if (next.is_malformed()) return false;
    offset += next.width;
  }
  return true;
}

[[gnu::flatten]] std::size_t count_code_points(std::string_view text) {
  std::size_t count = text.size();
  for (std::size_t offset = 0; (offset = skip_ascii(text, offset)) < text.size();) {
    const std::size_t width = decode_sequence(text, offset).width;
    count -= width - 1;
    offset += width;
  }
  return count;
}

}  // namespace kiln::utf8
