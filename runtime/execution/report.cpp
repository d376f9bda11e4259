#include "runtime/execution/report.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "runtime/text/utf8.h"

namespace kiln {
namespace {

constexpr std::size_t excerpt_reach = 100;

// Enough for a caret, without the weight of Unicode tables in every executable.
int display_width(char32_t c) {
  if ((c >= 0x300 && c <= 0x36F) || (c >= 0x200B && c <= 0x200F) || (c >= 0xFE00 && c <= 0xFE0F)) return 0;
  const bool wide = (c >= 0x1100 && c <= 0x115F) || (c >= 0x2E80 && c <= 0xA4CF) ||
                    (c >= 0xAC00 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                    (c >= 0xFF00 && c <= 0xFF60) || (c >= 0x1F300 && c <= 0x1FAFF) ||
                    (c >= 0x20000 && c <= 0x3FFFD);
  return wide ? 2 : 1;
}

std::string paint(std::string_view text, std::string_view style, bool colorize) {
  if (!colorize) return std::string(text);
  return "\x1b[" + std::string(style) + "m" + std::string(text) + "\x1b[0m";
}

std::string show_frame(const Place& place) {
  std::string text = place.file + ":" + std::to_string(place.line) + ":" + std::to_string(place.column);
  if (!place.function.empty()) text += " in " + place.function;
  if (place.times == 1) return text + "\n";
  const std::string times = std::to_string(place.times) + " times";
  if (place.period == 1) return text + " (" + times + ")\n";
  return text + "\n\t... the last " + std::to_string(place.period) + " frames occur " + times + "\n";
}

std::string show_excerpt(const Place& place, bool colorize) {
  std::string line;
  std::size_t indent = 0;
  for (std::size_t offset = 0; offset < place.excerpt.size();) {
    const auto [code_point, width] = utf8::decode(place.excerpt, offset);
    // A script must not be able to send escape sequences to the terminal through its own errors.
    const bool is_control = code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
    if (code_point == 0xFEFF) {
      offset += width;
      continue;
    }
    if (code_point == '\t') {
      line += "    ";
    } else {
      utf8::append(line, is_control ? utf8::replacement : code_point);
    }
    if (offset < place.excerpt_offset) indent += code_point == '\t' ? 4 : display_width(code_point);
    offset += width;
  }
  const std::string number = " " + std::to_string(place.line);
  return paint(number + " | ", "2", colorize) + line + "\n" +
         paint(std::string(number.size(), ' ') + " | ", "2", colorize) + std::string(indent, ' ') +
         paint("^", "1;31", colorize) + "\n";
}

}  // namespace

Place locate(std::string_view file, std::string_view text, std::size_t offset) {
  offset = std::min(offset, text.size());
  // The end of a file belongs to its last line.
  const bool after_last_line = offset == text.size() && text.ends_with('\n');
  const std::string_view before = text.substr(0, offset - (after_last_line ? 1 : 0));
  const std::size_t line_start = before.rfind('\n') + 1;
  std::size_t line_end = std::min(text.find('\n', line_start), text.size());
  if (line_end > line_start && text[line_end - 1] == '\r') --line_end;

  const std::size_t begin = offset - std::min(offset - line_start, excerpt_reach);
  const std::size_t end = std::max(begin, std::min(line_end, offset + excerpt_reach));
  return {.file = std::string(file),
          .line = static_cast<std::uint32_t>(std::count(before.begin(), before.end(), '\n') + 1),
          .column = static_cast<std::uint32_t>(offset - line_start + 1),
          .excerpt = std::string(text.substr(begin, end - begin)),
          .excerpt_offset = static_cast<std::uint32_t>(offset - begin)};
}

std::string render(const Report& report, bool colorize) {
  std::string out;
  if (report.code.empty()) {
    out = paint(report.kind + ":", "1;31", colorize) + " " + report.message + "\n";
  } else {
    out =
        paint("ERROR:", "1;31", colorize) + "\ncode: " + report.code + "\nmessage: " + report.message + "\n";
  }
  for (std::size_t i = 0; i < report.trace.size(); ++i) {
    if (report.elided > 0 && i == report.elided_at) {
      out += "\t... " + std::to_string(report.elided) + " more frames\n";
    }
    out += (report.code.empty() || i > 0 ? "\tat " : "at: ") + show_frame(report.trace[i]);
  }
  if (!report.trace.empty()) out += show_excerpt(report.trace.front(), colorize);
  if (!report.hint.empty()) out += paint("hint:", "1;36", colorize) + " " + report.hint + "\n";
  return out;
}

bool wants_color(int file_descriptor) {
  const char* no_color = std::getenv("NO_COLOR");
  return (no_color == nullptr || *no_color == '\0') && isatty(file_descriptor) == 1;
}

}  // namespace kiln
