#include "runtime/calendar/civil.h"

namespace kiln::calendar {
namespace {

// The day number of 0000-03-01, where a cycle begins.
constexpr std::int64_t first_cycle = -719'468;

// Starting this many cycles earlier makes every year and day positive, and so the divisions cheaper.
constexpr std::int64_t earlier_cycles = 5'000'000'000'000;

// From March on, every five months hold 153 days.
constexpr std::uint32_t days_before_month(std::uint32_t months_since_march) {
  return (153 * months_since_march + 2) / 5;
}

}  // namespace

std::int64_t days_from_civil(Date date) {
  const bool is_early = date.month < 3;
  const std::uint64_t year = date.year + 400 * earlier_cycles - (is_early ? 1 : 0);
  const std::uint64_t century = year / 100;
  const auto days_before_year = static_cast<std::int64_t>(1461 * year / 4 - century + century / 4);
  return first_cycle - earlier_cycles * days_per_cycle + days_before_year +
         days_before_month(date.month + (is_early ? 9 : -3)) + date.day - 1;
}

// A century has 36524.25 days on average and a year in it 365.25, so counting in quarters of a day finds both
// by one division each. The idea is from Neri and Schneider's "Euclidean affine functions and their
// application to calendar algorithms".
Date civil_from_days(std::int64_t days) {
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
