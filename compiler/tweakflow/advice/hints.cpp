#include "compiler/tweakflow/advice/hints.h"

#include "compiler/source/diagnostic.h"
#include "compiler/source/habits.h"

namespace kiln::tweakflow {
namespace {

// clang-format off
constexpr Habit foreign_syntax[] = {
    {R"((^|\n)\s*‸//)", "a comment starts with #, and // divides"},
    {R"(^\s*(?:function|func|def|fn)\s+(\w+)\s*\(([^)]*)\))", R"(a function is a variable's value: \1: (\2) -> ...;)"},
    {R"(‸=>|=‸>|\(.*\)\s*‸=>)", "a function is written (x) -> ..."},
    {R"(\(.*‸.*\)\s*=>|\w\s+‸->)", "a function is written (x) -> ..., always with the parentheses"},
    {R"(\breturn\s+‸|->\s*\{?\s*‸?return\b)", "there is no return; a function's body is one expression"},
    {R"(^\s*(?:var|const|let|local)\s+(\w+)\s*=)", R"(a variable is defined as \1: value; in a library, or in let { })"},
    {R"(([{;]\s*|\n\s*)(\w+)\s*‸=[^=])", R"(a variable is defined as \2: value;)"},
    {R"(^\s*(while\b|for\s*\(|for\s+\w+\s+in\b))", "a loop is written for x <- list, ..., or with data.map or fun.while"},
    {R"(\b(switch|case)\b)", "write match x 1 -> ..., default -> ..."},
    {R"(\b(elif|elseif|elsif)\b)", "write else if, or just if"},
    {R"(\?.*‸:|‸\?.*:)", "a conditional expression is written if condition then a else b"},
    {R"([^;{\s]\s*(#.*)?\n\s*‸(\w+\s+)?[\w?`]+\s*:|[^;{\s]\s*\n\s*(\w+\s+)?[\w?`]+\s*‸:\s[^\n]*;)",
     "a definition ends with ';', which is missing on the line before"},
    {R"(\n\s*‸(import|alias|export|library)\b)", "a ';' is missing at the end of the line before", "';'"},
    {R"(\bif\b[^;]*‸;)", "every if needs an else"},
    {R"([\w)\]"'`]\s*‸\})", "a definition ends with ';', also the last one"},
    {R"(‸[\w?]+\s*:)", "variables are defined inside library NAME { ... }", "'library'"},
};
// clang-format on

}  // namespace

std::string hint_for_syntax(const std::string& message, const Span& place) {
  return hint_for_habit(foreign_syntax, make_report("", message, place), place.file->text);
}

std::string hint_for_foreign_name(std::string_view name) {
  if (name == "null" || name == "None" || name == "undefined") return "the missing value is called nil";
  if (name == "True" || name == "False") return "write true or false";
  if (name == "len" || name == "length") return "std has data.size and strings.length";
  if (name == "print" || name == "console") return "debug(x) prints a value, and main's result is printed";
  return {};
}

}  // namespace kiln::tweakflow
