#include "runtime/text/base64.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace kiln::base64 {
namespace {

struct Alphabet {
  std::string_view digits;
  std::array<std::int8_t, 256> values{};  // Negative for what is no digit.

  constexpr explicit Alphabet(std::string_view all_digits) : digits(all_digits) {
    values.fill(-1);
    for (std::int8_t i = 0; i < 64; ++i) values[static_cast<unsigned char>(digits[i])] = i;
  }
};

constexpr Alphabet standard("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/");
constexpr Alphabet url_safe("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_");

std::size_t skip_line_ends(std::string_view text, std::size_t offset) {
  return std::min(text.find_first_not_of("\r\n", offset), text.size());
}

// The text must end with the '=' at `offset` and as many more as complete a group of `digits` digits.
std::optional<std::size_t> check_padding(std::string_view text, std::size_t offset, std::size_t digits) {
  if (digits < 2) return offset;
  offset = skip_line_ends(text, offset + 1);
  if (digits == 2) {
    if (offset == text.size()) return offset;
    if (text[offset] != '=') return offset - 1;
    offset = skip_line_ends(text, offset + 1);
  }
  if (offset < text.size()) return offset;
  return std::nullopt;
}

// Decodes the groups of four digits that the text starts with, and gives the offset after them.
std::size_t decode_whole_groups(std::string& out, std::string_view text, const Alphabet& alphabet) {
  const std::size_t start = out.size();
  out.resize(start + text.size() / 4 * 3);
  char* next = out.data() + start;
  std::size_t offset = 0;
  const auto value = [&](std::size_t i) -> std::int32_t {
    return alphabet.values[static_cast<unsigned char>(text[offset + i])];
  };
  for (; offset + 4 <= text.size(); offset += 4) {
    const std::int32_t group = value(0) << 18 | value(1) << 12 | value(2) << 6 | value(3);
    if (group < 0) break;
    *next++ = static_cast<char>(group >> 16);
    *next++ = static_cast<char>(group >> 8);
    *next++ = static_cast<char>(group);
  }
  out.resize(next - out.data());
  return offset;
}

}  // namespace

void encode(std::string& out, std::string_view bytes, Encoding encoding) {
  const std::string_view digits = (encoding.url_safe ? url_safe : standard).digits;
  const std::size_t start = out.size();
  out.resize(start + (bytes.size() + 2) / 3 * 4);
  char* next = out.data() + start;
  const auto byte_at = [&](std::size_t offset) -> std::uint32_t {
    return offset < bytes.size() ? static_cast<unsigned char>(bytes[offset]) : 0;
  };
  for (std::size_t offset = 0; offset < bytes.size(); offset += 3, next += 4) {
    const std::uint32_t group = byte_at(offset) << 16 | byte_at(offset + 1) << 8 | byte_at(offset + 2);
    const char four[] = {digits[group >> 18], digits[group >> 12 & 63], digits[group >> 6 & 63],
                         digits[group & 63]};
    std::memcpy(next, four, sizeof four);
  }
  const std::size_t missing = (3 - bytes.size() % 3) % 3;
  out.resize(out.size() - missing);
  if (encoding.padded) out.append(missing, '=');
}

std::optional<std::size_t> decode(std::string& out, std::string_view text, Encoding encoding) {
  const Alphabet& alphabet = encoding.url_safe ? url_safe : standard;
  out.reserve(out.size() + text.size() / 4 * 3 + 2);
  std::uint32_t bits = 0;
  std::size_t digits = 0;  // Of the current group.
  for (std::size_t offset = decode_whole_groups(out, text, alphabet); offset < text.size(); ++offset) {
    const char next = text[offset];
    const std::int8_t value = alphabet.values[static_cast<unsigned char>(next)];
    if (value < 0) {
      if (next == '\r' || next == '\n') continue;
      return next == '=' && encoding.padded ? check_padding(text, offset, digits) : offset;
    }
    bits = bits << 6 | value;
    if (digits > 0) out += static_cast<char>(bits >> (6 - 2 * digits));
    digits = (digits + 1) % 4;
  }
  if (digits == 1 || (digits > 0 && encoding.padded)) return text.size() - digits;
  return std::nullopt;
}

}  // namespace kiln::base64
