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

// A century has 36524.25 days on average and a year in it 365.25, so counting in quarters of a day finds both
// by one division each. The idea is from Neri and Schneider's "Euclidean affine functions and their
// application to calendar algorithms".
Date civil_from_days(std::int64_t days) {
  // Starting this many cycles earlier makes every day positive.
  constexpr std::int64_t earlier_cycles = 5'000'000'000'000;
  const std::uint64_t quarters =
      4 * static_cast<std::uint64_t>(days - first_cycle + earlier_cycles * days_per_cycle) + 3;
  const auto century = static_cast<std::int64_t>(quarters / days_per_cycle);
  const std::uint32_t quarters_in_century = quarters % days_per_cycle | 3;
  const std::uint32_t days_since_march = quarters_in_century % 1461 / 4;
  const std::uint32_t months_since_march = (5 * days_since_march + 2) / 153;
  const bool is_next_year = months_since_march >= 10;
  return {.year = 100 * (century - 4 * earlier_cycles) + quarters_in_century / 1461 + (is_next_year ? 1 : 0),
          .month = static_cast<int>(months_since_march) + (is_next_year ? -9 : 3),
          .day = static_cast<int>(days_since_march - days_before_month(months_since_march) + 1)};
}

}  // namespace kiln::calendar
