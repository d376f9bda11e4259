#include "runtime/calendar/civil.h"

namespace kiln::calendar {
namespace {

// The day number of 0000-03-01, where a cycle begins.
constexpr std::int64_t first_cycle = -719'468;

// Within a cycle all is unsigned, which makes the divisions cheaper.
constexpr std::uint32_t days_before_year(std::uint32_t year_of_cycle) {
  return 365 * year_of_cycle + year_of_cycle / 4 - year_of_cycle / 100 + year_of_cycle / 400;
}

// From March on, every five months hold 153 days.
constexpr std::uint32_t days_before_month(std::uint32_t months_since_march) {
  return (153 * months_since_march + 2) / 5;
}

}  // namespace

std::int64_t days_from_civil(Date date) {
  const std::int64_t year = date.month < 3 ? date.year - 1 : date.year;
  return first_cycle + floor_divide(year, 400) * days_per_cycle + days_before_year(floor_modulo(year, 400)) +
         days_before_month((date.month + 9) % 12) + date.day - 1;
}

Date civil_from_days(std::int64_t days) {
  const std::int64_t cycle = floor_divide(days - first_cycle, days_per_cycle);
  const auto day_of_cycle = static_cast<std::uint32_t>(days - first_cycle - cycle * days_per_cycle);
  std::uint32_t year = day_of_cycle / 365;
  year -= days_before_year(year) > day_of_cycle ? 1 : 0;
  const std::uint32_t days_since_march = day_of_cycle - days_before_year(year);
  const std::uint32_t months_since_march = (5 * days_since_march + 2) / 153;
  return {.year = cycle * 400 + year + (months_since_march >= 10 ? 1 : 0),
          .month = static_cast<int>((months_since_march + 2) % 12 + 1),
          .day = static_cast<int>(days_since_march - days_before_month(months_since_march) + 1)};
}

}  // namespace kiln::calendar
