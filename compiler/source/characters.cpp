#include "compiler/source/characters.h"

#include <cstdio>

#include "runtime/text/unicode.h"
#include "runtime/text/utf8.h"

namespace kiln {

std::string describe_character(char32_t code_point) {
  char number[16];
  std::snprintf(number, sizeof number, "U+%04X", static_cast<unsigned>(code_point));
  std::string text = number;
  if (!unicode::is_print(code_point)) return text;
  text += " '";
  utf8::append(text, code_point);
  return text + "'";
}

std::string hint_for_character(char32_t code_point) {
  switch (code_point) {
    case 0x2018:
    case 0x2019:
    case 0x201A: return "this is a curly quote; write a straight one (')";
    case 0x201C:
    case 0x201D:
    case 0x201E: return "this is a curly quote; write a straight one (\")";
    case 0x00A0:
    case 0x2007:
    case 0x202F: return "this is a no-break space; write a plain space";
    case 0x200B:
    case 0x2060: return "this is a zero-width space; delete it";
    case 0x2013:
    case 0x2014:
    case 0x2212: return "this is a typographic dash; write a plain minus (-)";
    default: return {};
  }
}

}  // namespace kiln
