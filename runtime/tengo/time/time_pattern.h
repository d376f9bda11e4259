// Patterns for times, as in Go, which calls them layouts. They show by example how to write Mon Jan 2
// 15:04:05 MST 2006.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/tengo/time/moment.h"

namespace kiln::tengo {

inline constexpr std::string_view rfc3339_nano_pattern = "2006-01-02T15:04:05.999999999Z07:00";

inline constexpr std::string_view month_names[] = {"January",   "February", "March",    "April",
                                                   "May",       "June",     "July",     "August",
                                                   "September", "October",  "November", "December"};
inline constexpr std::string_view weekday_names[] = {"Sunday",   "Monday", "Tuesday", "Wednesday",
                                                     "Thursday", "Friday", "Saturday"};

enum class TimeField : std::uint8_t {
  None,
  Year,
  YearOfCentury,
  Month,
  MonthName,
  WeekdayName,
  Day,
  DayOfYear,
  Hour,
  HourOfHalfDay,
  HalfDay,
  Minute,
  Second,
  Fraction,
  Offset,
  ZoneName,
};

// A piece of a pattern that stands for a field. Its spelling gives the details: "02" is padded with zeros,
// "_2" with spaces, "Jan" is cut to three letters, "Z07:00" has minutes and a colon.
struct PatternElement {
  std::string_view spelling;
  TimeField field = TimeField::None;
};

struct PatternStep {
  std::string_view literal;
  PatternElement element;  // None at the end of the pattern.
};

// Removes the next element, and the text before it, from a pattern.
PatternStep take_pattern_step(std::string_view& pattern);

void append_time(std::string& out, const Moment& moment, std::string_view pattern);

// The form in which times print.
void append_time(std::string& out, const Moment& moment);

}  // namespace kiln::tengo
