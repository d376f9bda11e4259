#include "compiler/source/comments.h"

#include <algorithm>
#include <vector>

namespace kiln {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\r") + 1);
}

// Takes the last line off the text.
std::string_view take_line(std::string_view& text) {
  const std::size_t end = text.rfind('\n');
  const std::string_view line = text.substr(end + 1);
  text = text.substr(0, end == std::string_view::npos ? 0 : end);
  return trimmed(line);
}

}  // namespace

std::string comment_above(std::string_view before, std::string_view marker) {
  take_line(before);
  before = trimmed(before);
  if (const std::size_t start = before.ends_with("*/") ? before.rfind("/*") : std::string_view::npos;
      start != std::string_view::npos) {
    return std::string(trimmed(before.substr(start + 2, std::max(before.size(), start + 4) - start - 4)));
  }
  std::vector<std::string_view> lines;
  for (std::string_view line = take_line(before); line.starts_with(marker); line = take_line(before)) {
    const std::string_view words = trimmed(line.substr(marker.size()));
    if (!words.empty() || !lines.empty()) lines.push_back(words);
  }
  std::string comment;
  for (std::size_t i = lines.size(); i-- > 0;) comment.append(lines[i]).append(i > 0 ? "\n" : "");
  return comment;
}

}  // namespace kiln
