// The proleptic Gregorian calendar, with days counted from 1970-01-01. Years may reach ±10^15.
//
// The calendar repeats every 400 years, and counting years from March puts the leap day last, where it
// disturbs nothing. The idea is from Howard Hinnant's "chrono-Compatible Low-Level Date Algorithms".
#pragma once

#include <cstdint>

namespace kiln::calendar {

inline constexpr std::int64_t seconds_per_day = 86'400;
inline constexpr std::int64_t days_per_cycle = 146'097;

struct Date {
  std::int64_t year;
  int month;  // 1 to 12.
  int day;    // 1 to 31.
};

// Division that rounds down, for a positive divisor.
constexpr std::int64_t floor_divide(std::int64_t number, std::int64_t divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

constexpr std::int64_t floor_modulo(std::int64_t number, std::int64_t divisor) {
  return number % divisor + (number % divisor < 0 ? divisor : 0);
}

constexpr bool is_leap_year(std::int64_t year) {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

constexpr int days_in_month(std::int64_t year, int month) {
  if (month == 2) return is_leap_year(year) ? 29 : 28;
  return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

// A day beyond the end of its month runs on into the next.
[[gnu::const]] std::int64_t days_from_civil(Date date);
[[gnu::const]] Date civil_from_days(std::int64_t days);

// Sunday is 0.
constexpr int weekday_from_days(std::int64_t days) { return static_cast<int>(floor_modulo(days + 4, 7)); }

// The first of January is 1.
inline int day_of_year(Date date) {
  return static_cast<int>(days_from_civil(date) - days_from_civil({date.year, 1, 1})) + 1;
}

}  // namespace kiln::calendar
