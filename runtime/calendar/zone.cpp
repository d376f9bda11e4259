// Finds the offset that a zone has at an instant or a local time.
#include "runtime/calendar/zone.h"

#include <algorithm>
#include <limits>

#include "runtime/calendar/civil.h"

namespace kiln::calendar {
namespace {

constexpr std::int64_t earliest = std::numeric_limits<std::int64_t>::min();
constexpr std::int64_t latest = std::numeric_limits<std::int64_t>::max();

std::int64_t add_saturating(std::int64_t left, std::int64_t right) {
  std::int64_t sum = 0;
  if (__builtin_add_overflow(left, right, &sum)) return right < 0 ? earliest : latest;
  return sum;
}

Period make_period(const ZoneType& type, std::int64_t start, std::int64_t end) {
  return {type.offset, type.is_daylight, type.abbreviation, start, end};
}

std::int64_t day_of_change(const YearlyChange& change, std::int64_t year) {
  if (change.form != YearlyChange::Form::WeekdayOfMonth) {
    const std::int64_t day = days_from_civil({year, 1, 1}) + change.day;
    if (change.form == YearlyChange::Form::DayFromZero) return day;
    return is_leap_year(year) && change.day >= 60 ? day : day - 1;
  }
  const std::int64_t first = days_from_civil({year, change.month, 1});
  const int days = (change.day - weekday_from_days(first) + 7) % 7 + 7 * (change.week - 1);
  return first + (days < days_in_month(year, change.month) ? days : days - 7);
}

Period period_by_rule(const Zone& zone, const DaylightRule& rule, std::int64_t instant) {
  // The rule repeats with the calendar, so any instant can be moved near 1970, where nothing overflows.
  const std::int64_t near = instant % (days_per_cycle * seconds_per_day);
  const std::int64_t year = civil_from_days(floor_divide(near, seconds_per_day)).year;
  Transition previous{earliest, rule.standard_type};
  std::int64_t next = latest;
  const auto consider = [&](const YearlyChange& change, std::int64_t in_year, std::uint32_t from,
                            std::uint32_t to) {
    const std::int64_t at =
        day_of_change(change, in_year) * seconds_per_day + change.seconds - zone.types[from].offset;
    if (at > near) next = std::min(next, at);
    if (at <= near && at >= previous.instant) previous = {at, to};
  };
  for (std::int64_t each = year - 1; each <= year + 1; ++each) {
    consider(rule.start, each, rule.standard_type, rule.daylight_type);
    consider(rule.end, each, rule.daylight_type, rule.standard_type);
  }
  return make_period(zone.types[previous.type], add_saturating(previous.instant, instant - near),
                     add_saturating(next, instant - near));
}

}  // namespace

Zone fixed_zone(std::string_view name, std::int32_t offset) {
  return {.name = std::string(name), .types = {{offset, false, std::string(name)}}};
}

Period period_at(const Zone& zone, std::int64_t instant) {
  const auto next = std::ranges::upper_bound(zone.transitions, instant, {}, &Transition::instant);
  const Transition previous = next == zone.transitions.begin() ? Transition{earliest, 0} : next[-1];
  const ZoneType& type = zone.types[previous.type];
  if (next != zone.transitions.end()) return make_period(type, previous.instant, next->instant);
  if (!zone.rule) return make_period(type, previous.instant, latest);
  Period period = period_by_rule(zone, *zone.rule, instant);
  period.start = std::max(period.start, previous.instant);
  return period;
}

Candidates candidates_for(const Zone& zone, std::int64_t local_time) {
  // Walks the periods from one that is too early under any offset.
  Period period = period_at(zone, add_saturating(local_time, -2 * seconds_per_day));
  while (period.end != latest) {
    const Period next = period_at(zone, period.end);
    const bool fits_before = add_saturating(local_time, -period.offset) < period.end;
    const bool fits_after = add_saturating(local_time, -next.offset) >= period.end;
    if (fits_before == fits_after) return {fits_before ? 2 : 0, period.offset, next.offset};
    if (fits_before) break;
    period = next;
  }
  return {1, period.offset, period.offset};
}

}  // namespace kiln::calendar
