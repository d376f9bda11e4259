// Classes and case of single code points. All but is_space and is_print need utf8proc's tables.
#pragma once

namespace kiln::unicode {

bool is_letter(char32_t code_point);  // Category L.
bool is_digit(char32_t code_point);   // Category Nd.

// The White_Space property.
constexpr bool is_space(char32_t code_point) {
  if (code_point < 0x80) return code_point == ' ' || (code_point >= '\t' && code_point <= '\r');
  return code_point == 0x85 || code_point == 0xA0 || code_point == 0x1680 ||
         (code_point >= 0x2000 && code_point <= 0x200A) || code_point == 0x2028 || code_point == 0x2029 ||
         code_point == 0x202F || code_point == 0x205F || code_point == 0x3000;
}

// Letters, marks, numbers, punctuation, symbols and the ASCII space.
bool is_print(char32_t code_point);

// The simple mappings: one code point for one.
char32_t to_upper(char32_t code_point);
char32_t to_lower(char32_t code_point);
char32_t to_title(char32_t code_point);

// The next code point in the cycle of those that differ from this one only by case.
char32_t simple_fold(char32_t code_point);

}  // namespace kiln::unicode
