#include "runtime/tengo/time/moment.h"

#include <algorithm>
#include <limits>

namespace kiln::tengo {
namespace {

using calendar::floor_divide;
using calendar::floor_modulo;
using calendar::seconds_per_day;

// Leaves `number` between zero and `base`, and gives how many times `base` was taken from it.
__int128 carry(__int128& number, std::int64_t base) {
  if (number >= 0 && number < base) return 0;
  const __int128 carried = number / base - (number % base < 0 ? 1 : 0);
  number -= carried * base;
  return carried;
}

std::int64_t wrap(__int128 number) { return static_cast<std::int64_t>(number); }

calendar::Period period_at(const Location& location, std::int64_t instant) {
  if (location.zone != nullptr) return calendar::period_at(*location.zone, instant);
  return {.offset = location.offset, .abbreviation = location.name()};
}

}  // namespace

Location Location::fixed(std::string_view abbreviation, std::int32_t offset) {
  Location location{.offset = offset, .abbreviation = {}};
  abbreviation.copy(location.abbreviation.data(), location.abbreviation.size() - 1);
  return location;
}

Moment moment_from_unix(std::int64_t seconds, std::int64_t nanoseconds, const Location& location) {
  return {.seconds = wrap(__int128{seconds} + floor_divide(nanoseconds, nanoseconds_per_second)),
          .nanoseconds = static_cast<std::int32_t>(floor_modulo(nanoseconds, nanoseconds_per_second)),
          .location = location};
}

Moment moment_from_date(const LooseDate& date, const Location& location) {
  __int128 month = date.month - 1;
  __int128 year = date.year + carry(month, 12);
  const __int128 cycles = carry(year, 400);
  const __int128 days = cycles * calendar::days_per_cycle + date.day - 1 +
                        calendar::days_from_civil({wrap(year), static_cast<int>(month) + 1, 1});
  __int128 nanosecond = date.nanosecond;
  const __int128 local = ((days * 24 + date.hour) * 60 + date.minute) * 60 + date.second +
                         carry(nanosecond, nanoseconds_per_second);

  // Go's choice for a time that the clocks skipped or repeated: guess with the offset of the same time in
  // UTC.
  const std::int64_t guess = wrap(local - period_at(location, wrap(local)).offset);
  return moment_from_unix(wrap(local - period_at(location, guess).offset), wrap(nanosecond), location);
}

Reading read_clock(const Moment& moment) {
  const calendar::Period period = period_at(moment.location, moment.seconds);
  const std::int64_t shifted = floor_modulo(moment.seconds, seconds_per_day) + period.offset;
  const std::int64_t days =
      floor_divide(moment.seconds, seconds_per_day) + floor_divide(shifted, seconds_per_day);
  const auto second_of_day = static_cast<int>(floor_modulo(shifted, seconds_per_day));
  return {.date = calendar::civil_from_days(days),
          .weekday = calendar::weekday_from_days(days),
          .hour = second_of_day / 3600,
          .minute = second_of_day / 60 % 60,
          .second = second_of_day % 60,
          .offset = period.offset,
          .abbreviation = period.abbreviation};
}

Moment add_duration(const Moment& moment, std::int64_t nanoseconds) {
  Moment sum = moment_from_unix(wrap(__int128{moment.seconds} + nanoseconds / nanoseconds_per_second),
                                moment.nanoseconds + nanoseconds % nanoseconds_per_second, moment.location);
  std::int64_t steady = 0;
  if (moment.steady && !__builtin_add_overflow(*moment.steady, nanoseconds, &steady)) sum.steady = steady;
  return sum;
}

std::int64_t duration_between(const Moment& start, const Moment& end) {
  using Limits = std::numeric_limits<std::int64_t>;
  const __int128 duration = start.steady && end.steady
                                ? __int128{*end.steady} - *start.steady
                                : (__int128{end.seconds} - start.seconds) * nanoseconds_per_second +
                                      end.nanoseconds - start.nanoseconds;
  return wrap(std::clamp<__int128>(duration, Limits::min(), Limits::max()));
}

std::strong_ordering compare_moments(const Moment& left, const Moment& right) {
  if (left.seconds != right.seconds) return left.seconds <=> right.seconds;
  return left.nanoseconds <=> right.nanoseconds;
}

bool is_zero(const Moment& moment) {
  constexpr std::int64_t start_of_year_one = -62'135'596'800;
  return moment.seconds == start_of_year_one && moment.nanoseconds == 0;
}

}  // namespace kiln::tengo
