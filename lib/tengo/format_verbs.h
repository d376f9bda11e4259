// Writes one number or text as a directive of a format string, such as %-8.3f, asks.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace kiln::tengo {

struct Directive {
  char32_t verb = 0;
  int width = 0;
  int precision = -1;      // Negative if there is none.
  bool left = false;       // '-'
  bool plus = false;       // '+'
  bool space = false;      // ' '
  bool zeros = false;      // '0'
  bool alternate = false;  // '#'
};

// Cut to the precision and filled to the width, whatever the verb.
void format_plain(std::string& out, std::string_view text, const Directive& directive);

// Each of these writes nothing and gives false if the verb does not suit the type.
bool format_bool(std::string& out, bool value, const Directive& directive);
bool format_int(std::string& out, std::int64_t value, const Directive& directive);
bool format_float(std::string& out, double value, const Directive& directive);
bool format_text(std::string& out, std::string_view text, const Directive& directive);

}  // namespace kiln::tengo
