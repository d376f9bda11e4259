#include "compiler/source/habits.h"

#include <re2/re2.h>

#include <algorithm>

namespace kiln {

std::size_t offset_of(const Place& place, std::string_view text) {
  std::size_t line_start = 0;
  for (std::uint32_t line = 1; line < place.line; ++line) line_start = text.find('\n', line_start) + 1;
  return std::min(line_start + place.column - 1, text.size());
}

std::string hint_for_habit(std::span<const Habit> habits, const Report& report, std::string_view text) {
  constexpr std::string_view mark = "‸";
  constexpr std::size_t reach = 200;
  if (report.trace.empty()) return {};
  const Place& place = report.trace.front();
  const std::size_t offset = offset_of(place, text);
  std::string marked(text.substr(offset - std::min(offset, reach), std::min(offset, reach)));
  marked.append(mark).append(place.excerpt,
                             std::min<std::size_t>(place.excerpt_offset, place.excerpt.size()));

  for (const Habit& habit : habits) {
    if (report.message.find(habit.message) == std::string::npos) continue;
    const bool has_mark = habit.pattern.find(mark) != std::string_view::npos;
    std::string hint;
    if (RE2::Extract(has_mark ? marked : place.excerpt, RE2(std::string(habit.pattern), RE2::Quiet),
                     std::string(habit.hint), &hint)) {
      return hint;
    }
  }
  return {};
}

}  // namespace kiln
