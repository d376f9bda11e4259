// What is typed at Tweakflow's prompt, and how it joins the definitions so far in one expression.
#pragma once

#include <string>
#include <vector>

#include "runtime/execution/report.h"

namespace kiln::cli {

// `name: expression`, an expression, or nothing but comments. The text has no closing semicolon.
struct Phrase {
  std::string defined_name;
  std::string text;
};

// Throws CompileError.
Phrase read_phrase(const std::string& text);

// Whether the text was only cut short.
bool wants_more(const Report& parse_error);

// A `let` with the definitions, whose body is the expression.
std::string join_phrases(const std::vector<Phrase>& definitions, const std::string& expression);

// Moves the places that lie in such a `let` to the lines of the phrases, as they were typed.
void restore_places(Report& report, const std::vector<Phrase>& definitions);

}  // namespace kiln::cli
