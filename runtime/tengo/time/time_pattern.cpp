#include "runtime/tengo/time/time_pattern.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <span>

#include "runtime/text/ascii.h"

namespace kiln::tengo {
namespace {

using enum TimeField;

// Sorted by first character. Where one spelling starts with another, the longer comes first.
constexpr PatternElement elements[] = {
    {"-07:00:00", Offset}, {"-070000", Offset},
    {"-07:00", Offset},    {"-0700", Offset},
    {"-07", Offset},       {"002", DayOfYear},
    {"01", Month},         {"02", Day},
    {"03", HourOfHalfDay}, {"04", Minute},
    {"05", Second},        {"06", YearOfCentury},
    {"15", Hour},          {"1", Month},
    {"2006", Year},        {"2", Day},
    {"3", HourOfHalfDay},  {"4", Minute},
    {"5", Second},         {"January", MonthName},
    {"Jan", MonthName},    {"Monday", WeekdayName},
    {"Mon", WeekdayName},  {"MST", ZoneName},
    {"PM", HalfDay},       {"Z07:00:00", Offset},
    {"Z070000", Offset},   {"Z07:00", Offset},
    {"Z0700", Offset},     {"Z07", Offset},
    {"__2", DayOfYear},    {"_2", Day},
    {"pm", HalfDay},
};

// A point or comma, and a run of zeros or of nines that no other digit follows.
PatternElement match_fraction(std::string_view text) {
  if (text.size() < 2 || (text[1] != '0' && text[1] != '9')) return {};
  const std::size_t end = text.find_first_not_of(text[1], 1);
  if (end != std::string_view::npos && ascii::is_digit(text[end])) return {};
  return {text.substr(0, end), Fraction};
}

PatternElement match_element(std::string_view text) {
  if (text[0] == '.' || text[0] == ',') return match_fraction(text);
  if (text.starts_with("_2006")) return {};
  const auto initial = [](const PatternElement& element) { return element.spelling[0]; };
  for (const PatternElement& element : std::span(std::ranges::lower_bound(elements, text[0], {}, initial),
                                                 std::ranges::upper_bound(elements, text[0], {}, initial))) {
    if (!text.starts_with(element.spelling)) continue;
    const bool is_short_name = element.spelling == "Jan" || element.spelling == "Mon";
    if (is_short_name && text.size() > 3 && ascii::is_lower(text[3])) break;  // "Janet", "Month".
    return element;
  }
  return {};
}

void append_number(std::string& out, std::int64_t number, std::size_t width, char filler = '0') {
  if (number < 0) out += '-';
  char digits[20];
  const std::size_t size =
      std::to_chars(digits, std::end(digits), number < 0 ? -std::uint64_t(number) : number).ptr - digits;
  if (size < width) out.append(width - size, filler);
  out.append(digits, size);
}

void append_fraction(std::string& out, std::int32_t nanoseconds, std::string_view spelling) {
  const std::size_t start = out.size();
  out += spelling[0];
  append_number(out, nanoseconds, 9);
  out.resize(std::min(out.size(), start + spelling.size()));
  if (spelling[1] == '0') return;
  while (out.back() == '0') out.pop_back();
  if (out.size() == start + 1) out.pop_back();
}

void append_offset(std::string& out, std::int32_t offset, std::string_view spelling) {
  if (offset == 0 && spelling[0] == 'Z') {
    out += 'Z';
    return;
  }
  out += offset < 0 ? '-' : '+';
  offset = std::abs(offset);
  append_number(out, offset / 3600, 2);
  spelling.remove_prefix(3);
  for (const int part : {offset / 60 % 60, offset % 60}) {
    if (spelling.empty()) return;
    const bool has_colon = spelling[0] == ':';
    if (has_colon) out += ':';
    append_number(out, part, 2);
    spelling.remove_prefix(has_colon ? 3 : 2);
  }
}

void append_element(std::string& out, const PatternElement& element, const Reading& clock,
                    std::int32_t nanoseconds) {
  const std::string_view spelling = element.spelling;
  const auto number = [&](std::int64_t value) {
    append_number(out, value, spelling.size(), spelling[0] == '_' ? ' ' : '0');
  };
  const auto name = [&](std::string_view full) { out += spelling.size() == 3 ? full.substr(0, 3) : full; };
  switch (element.field) {
    case None: return;
    case Year: return number(clock.date.year);
    case YearOfCentury: return number(std::abs(clock.date.year) % 100);
    case Month: return number(clock.date.month);
    case MonthName: return name(month_names[clock.date.month - 1]);
    case WeekdayName: return name(weekday_names[clock.weekday]);
    case Day: return number(clock.date.day);
    case DayOfYear: return number(calendar::day_of_year(clock.date));
    case Hour: return number(clock.hour);
    case HourOfHalfDay: return number((clock.hour + 11) % 12 + 1);
    case HalfDay: return name(clock.hour >= 12 ? spelling : spelling == "PM" ? "AM" : "am");
    case Minute: return number(clock.minute);
    case Second: return number(clock.second);
    case Fraction: return append_fraction(out, nanoseconds, spelling);
    case Offset: return append_offset(out, clock.offset, spelling);
    case ZoneName:
      if (clock.abbreviation.empty()) return append_offset(out, clock.offset, "-0700");
      out += clock.abbreviation;
  }
}

}  // namespace

PatternStep take_pattern_step(std::string_view& pattern) {
  PatternStep step{.literal = pattern};
  for (std::size_t offset = 0; offset < pattern.size(); ++offset) {
    step.element = match_element(pattern.substr(offset));
    if (step.element.field == None) continue;
    step.literal = pattern.substr(0, offset);
    break;
  }
  pattern.remove_prefix(step.literal.size() + step.element.spelling.size());
  return step;
}

void append_time(std::string& out, const Moment& moment, std::string_view pattern) {
  const Reading clock = read_clock(moment);
  while (!pattern.empty()) {
    const PatternStep step = take_pattern_step(pattern);
    out += step.literal;
    append_element(out, step.element, clock, moment.nanoseconds);
  }
}

void append_time(std::string& out, const Moment& moment) {
  append_time(out, moment, "2006-01-02 15:04:05.999999999 -0700 MST");
  if (!moment.steady) return;
  out += *moment.steady < 0 ? " m=-" : " m=+";
  append_number(out, std::abs(*moment.steady / nanoseconds_per_second), 1);
  out += '.';
  append_number(out, std::abs(*moment.steady % nanoseconds_per_second), 9);
}

}  // namespace kiln::tengo
