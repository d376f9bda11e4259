// An error as people see it. One renderer serves every stage, from the lexer to a running executable.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace kiln {

struct Place {
  std::string file;
  std::uint32_t line = 0;    // from 1
  std::uint32_t column = 0;  // in bytes, from 1
  std::string excerpt;       // the source line; of a very long one, the part around the column
  std::uint32_t excerpt_offset = 0;
  std::string function = {};  // of a frame in a trace: its name, if it has one
  // Recursion is folded: the `period` frames that end with this one follow each other so many times.
  std::size_t times = 1;
  std::size_t period = 1;
};

Place locate(std::string_view file, std::string_view text, std::size_t offset);

struct Report {
  std::string kind;  // "Parse Error", "Compile Error", "Runtime Error"
  std::string code;  // in languages whose errors have codes; those open with "ERROR:" instead of the kind
  std::string message;
  std::string hint;
  std::vector<Place> trace;  // innermost first
  // A long trace loses its middle: this many frames are missing before trace[elided_at].
  std::size_t elided = 0;
  std::size_t elided_at = 0;
};

// The message, a line for each frame, then the source line with a caret. Ends with a newline.
std::string render(const Report& report, bool colorize);

// True on a terminal, unless NO_COLOR is set.
bool wants_color(int file_descriptor);

}  // namespace kiln
