// UTF-8 over arbitrary bytes: a byte that starts no valid sequence reads as U+FFFD and is one byte wide.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace kiln::utf8 {

inline constexpr char32_t replacement = 0xFFFD;
inline constexpr char32_t max_code_point = 0x10FFFF;

struct Decoded {
  char32_t code_point;
  std::uint32_t width;

  bool is_malformed() const { return code_point == replacement && width == 1; }
};

constexpr bool is_encodable(char32_t code_point) {
  return code_point <= max_code_point && (code_point < 0xD800 || code_point > 0xDFFF);
}

Decoded decode_sequence(std::string_view text, std::size_t offset);

// `offset` must lie inside the text.
inline Decoded decode(std::string_view text, std::size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  return lead < 0x80 ? Decoded{lead, 1} : decode_sequence(text, offset);
}

// The text must not be empty.
Decoded decode_last(std::string_view text);

// Writes at most four bytes and returns their number. What cannot be encoded becomes U+FFFD.
std::size_t encode(char32_t code_point, char* out);
void append(std::string& text, char32_t code_point);

bool is_ascii(std::string_view text);
// The offset of the next byte that is not ASCII, or the size of the text.
std::size_t skip_ascii(std::string_view text, std::size_t offset);
bool is_valid(std::string_view text);
std::size_t count_code_points(std::string_view text);

}  // namespace kiln::utf8
