// Recognises what people bring along from other languages, once it has caused a syntax error.
//
// A parser only knows which token it missed: for `while n < 3 {` that is a ';' after `while`. The cause shows
// better in the text, so each front end has a table of patterns, which cost nothing until there is an error.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "runtime/execution/report.h"

namespace kiln {

struct Habit {
  // In RE2's syntax. It is searched for in the line of the error, unless it has a ‸: that stands for the
  // place of the error, and the text before it may then reach into earlier lines.
  std::string_view pattern;
  std::string_view hint;          // \1 and \2 stand for the pattern's groups
  std::string_view message = {};  // a part that the error's message must have
};

// The hint of the first habit that fits a report about `text`. Empty if none does.
std::string hint_for_habit(std::span<const Habit> habits, const Report& report, std::string_view text);

// The inverse of locate().
std::size_t offset_of(const Place& place, std::string_view text);

}  // namespace kiln
