// The library `time`, but for its formatter and parser.
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/recent_results.h"
#include "lib/tweakflow/time/fields.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"

namespace kiln::tweakflow {
namespace {

using calendar::Date;
using calendar::days_from_civil;
using calendar::seconds_per_day;

const DateTime& time_of(Value value) { return value.as<DateTime>(); }

// The same time of day, on another day.
Value on_day(Context& k, const DateTime& time, Wide day) {
  return datetime_at_wide(k, day * seconds_per_day + time.second_of_day(), time.nanoseconds, *time.zone,
                          time.offset);
}

Value plus_months(Context& k, const DateTime& time, Wide months) {
  return on_day(k, time, add_months(k, time.date(), months));
}

Value plus_days(Context& k, const DateTime& time, Wide days) {
  return on_day(k, time, time.local_days() + days);
}

Wide nanoseconds_of(const DateTime& time) {
  return Wide{time.seconds} * nanoseconds_per_second + time.nanoseconds;
}

Wide nanoseconds_between(const Call& call) {
  return nanoseconds_of(time_of(call[1])) - nanoseconds_of(time_of(call[0]));
}

[[gnu::always_inline]] inline Value units_between(const Call& call, std::int64_t seconds) {
  if (has_nil(call)) return {};
  const DateTime& start = time_of(call[0]);
  const DateTime& end = time_of(call[1]);
  std::int64_t whole = end.seconds - start.seconds;
  if (whole > 0 && end.nanoseconds < start.nanoseconds) --whole;
  if (whole < 0 && end.nanoseconds > start.nanoseconds) ++whole;
  return Value::integer(whole / seconds);
}

// The last day that the clocks of the start's zone have fully reached, going from the start to the end.
std::int64_t day_reached(Context& k, const DateTime& start, DateTime end) {
  if (end.zone != start.zone) end.offset = offset_at(k, *start.zone, end.seconds);
  const std::int64_t later_in_day = (end.second_of_day() - start.second_of_day()) * nanoseconds_per_second +
                                    end.nanoseconds - start.nanoseconds;
  const std::int64_t day = end.local_days();
  if (day > start.local_days() && later_in_day < 0) return day - 1;
  return day < start.local_days() && later_in_day > 0 ? day + 1 : day;
}

std::int64_t whole_months(Date start, Date end) {
  const std::int64_t months = (end.year - start.year) * 12 + end.month - start.month;
  if (months > 0 && end.day < start.day) return months - 1;
  return months < 0 && end.day > start.day ? months + 1 : months;
}

Value months_between(const Call& call, int unit) {
  if (has_nil(call)) return {};
  const DateTime& start = time_of(call[0]);
  return Value::integer(
      whole_months(start.date(), calendar::civil_from_days(day_reached(call.k, start, time_of(call[1])))) /
      unit);
}

Value with_clock_field(const Call& call, Field field, const char* name, std::int64_t most,
                       std::int64_t seconds) {
  if (has_nil(call)) return {};
  const DateTime& time = time_of(call[0]);
  const std::int64_t change = checked_range(call.k, name, call[1].as_int(), 0, most) - field_of(time, field);
  return datetime_at_local(call.k, time.local_seconds() + change * seconds, time.nanoseconds, *time.zone,
                           time.offset);
}

std::int32_t checked_nanosecond(Context& k, Value number) {
  return static_cast<std::int32_t>(
      checked_range(k, "nanosecond", number.as_int(), 0, nanoseconds_per_second - 1));
}

std::int64_t checked_day(Context& k, std::int64_t year, int month, Value day) {
  return days_from_civil({year, month,
                          static_cast<int>(checked_range(k, "day of the month", day.as_int(), 1,
                                                         calendar::days_in_month(year, month)))});
}

Value list_zones(const Call& call) {
  ListBuilder names(call.k);
  for (const std::string& name : calendar::zone_names()) {
    if (is_region_name(name)) names.push(make_string(call.k, name));
  }
  return names.finish();
}

}  // namespace

#define KILN_TIME_FIELD(name, field)                                                           \
  KILN_TWEAKFLOW_FUNCTION(time, name, or_nil(Tag::Int)) {                                      \
    return has_nil(call) ? Value() : Value::integer(field_of(time_of(call[0]), Field::field)); \
  }

KILN_TIME_FIELD(year, Year)
KILN_TIME_FIELD(quarter, Quarter)
KILN_TIME_FIELD(month, Month)
KILN_TIME_FIELD(day_of_month, DayOfMonth)
KILN_TIME_FIELD(day_of_year, DayOfYear)
KILN_TIME_FIELD(day_of_week, Weekday)
KILN_TIME_FIELD(hour, Hour)
KILN_TIME_FIELD(minute, Minute)
KILN_TIME_FIELD(second, Second)
KILN_TIME_FIELD(nano_of_second, Nanosecond)
KILN_TIME_FIELD(week_of_year, WeekOfYear)
KILN_TIME_FIELD(offset_seconds, Offset)

KILN_TWEAKFLOW_FUNCTION(time, zone, or_nil(Tag::String)) {
  return has_nil(call) ? Value() : make_string(call.k, time_of(call[0]).zone->name);
}

KILN_TWEAKFLOW_FUNCTION(time, of, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  Context& k = call.k;
  const std::int64_t year = checked_range(k, "year", call[0].as_int(), -max_year, max_year);
  const auto month = static_cast<int>(checked_range(k, "month", call[1].as_int(), 1, 12));
  // Scripts find out in this way whether a date exists, so that error takes no exception.
  const std::int64_t day = call[2].as_int();
  if (const int last = calendar::days_in_month(year, month); day < 1 || day > last)
    return fail_with_error(k, code::illegal_argument, {range_fault("day of the month", day, 1, last)});
  const std::int64_t seconds = days_from_civil({year, month, static_cast<int>(day)}) * seconds_per_day +
                               checked_range(k, "hour", call[3].as_int(), 0, 23) * 3600 +
                               checked_range(k, "minute", call[4].as_int(), 0, 59) * 60 +
                               checked_range(k, "second", call[5].as_int(), 0, 59);
  return datetime_at_local(k, seconds, checked_nanosecond(k, call[6]), zone_of(k, call[7]));
}

KILN_TWEAKFLOW_FUNCTION(time, seconds_between, or_nil(Tag::Int)) { return units_between(call, 1); }
KILN_TWEAKFLOW_FUNCTION(time, minutes_between, or_nil(Tag::Int)) { return units_between(call, 60); }
KILN_TWEAKFLOW_FUNCTION(time, hours_between, or_nil(Tag::Int)) { return units_between(call, 3600); }
KILN_TWEAKFLOW_FUNCTION(time, months_between, or_nil(Tag::Int)) { return months_between(call, 1); }
KILN_TWEAKFLOW_FUNCTION(time, years_between, or_nil(Tag::Int)) { return months_between(call, 12); }

KILN_TWEAKFLOW_FUNCTION(time, days_between, or_nil(Tag::Int)) {
  return has_nil(call) ? Value()
                       : Value::integer(day_reached(call.k, time_of(call[0]), time_of(call[1])) -
                                        time_of(call[0]).local_days());
}

// Between the two dates, each as its own zone has it.
KILN_TWEAKFLOW_FUNCTION(time, period_between, or_nil(Tag::Dict)) {
  if (has_nil(call)) return {};
  const Date start = time_of(call[0]).date();
  const Date end = time_of(call[1]).date();
  const std::int64_t months = whole_months(start, end);
  std::int64_t days = end.day - start.day;
  if (days < 0 && days_from_civil(end) > days_from_civil(start))
    days = days_from_civil(end) - add_months(call.k, start, months);
  else if (days > 0 && days_from_civil(end) < days_from_civil(start))
    days -= calendar::days_in_month(end.year, end.month);
  return make_record(call.k, "days,months,years",
                     {Value::integer(days), Value::integer(months % 12), Value::integer(months / 12)});
}

KILN_TWEAKFLOW_FUNCTION(time, duration_between, or_nil(Tag::Dict)) {
  if (has_nil(call)) return {};
  const Wide total = nanoseconds_between(call);
  const Wide seconds = floor_divide_wide(total, nanoseconds_per_second);
  return make_record(call.k, "nano_seconds,seconds",
                     {Value::integer(static_cast<std::int64_t>(total - seconds * nanoseconds_per_second)),
                      Value::integer(static_cast<std::int64_t>(seconds))});
}

// Each step settles on a real day and time before the next is taken.
KILN_TWEAKFLOW_FUNCTION(time, add_period, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  Value time = call[0];
  if (call[1].as_int() != 0) time = plus_months(call.k, time_of(time), Wide{call[1].as_int()} * 12);
  if (call[2].as_int() != 0) time = plus_months(call.k, time_of(time), call[2].as_int());
  return call[3].as_int() != 0 ? plus_days(call.k, time_of(time), call[3].as_int()) : time;
}

KILN_TWEAKFLOW_FUNCTION(time, add_duration, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  const DateTime& time = time_of(call[0]);
  const Wide nanoseconds = Wide{time.nanoseconds} + call[2].as_int();
  const Wide carry = floor_divide_wide(nanoseconds, nanoseconds_per_second);
  const auto seconds = static_cast<std::int64_t>(
      std::clamp<Wide>(carry + time.seconds + call[1].as_int(), INT64_MIN, INT64_MAX));
  return datetime_at_instant(
      call.k, seconds, static_cast<std::int32_t>(nanoseconds - carry * nanoseconds_per_second), *time.zone);
}

KILN_TWEAKFLOW_FUNCTION(time, end_of_month, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  Date first = time_of(call[0]).date();
  first.day = 1;
  const Value next_month =
      on_day(call.k, time_of(call[0]), add_months(call.k, first, Wide{call[1].as_int()} + 1));
  return plus_days(call.k, time_of(next_month), -1);
}

KILN_TWEAKFLOW_FUNCTION(time, with_year, or_nil(Tag::DateTime)) {
  return has_nil(call) ? Value()
                       : plus_months(call.k, time_of(call[0]),
                                     (Wide{call[1].as_int()} - time_of(call[0]).date().year) * 12);
}

KILN_TWEAKFLOW_FUNCTION(time, with_month, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  return plus_months(call.k, time_of(call[0]),
                     checked_range(call.k, "month", call[1].as_int(), 1, 12) - time_of(call[0]).date().month);
}

KILN_TWEAKFLOW_FUNCTION(time, with_day_of_month, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  const Date date = time_of(call[0]).date();
  return on_day(call.k, time_of(call[0]), checked_day(call.k, date.year, date.month, call[1]));
}

KILN_TWEAKFLOW_FUNCTION(time, with_hour, or_nil(Tag::DateTime)) {
  return with_clock_field(call, Field::Hour, "hour", 23, 3600);
}
KILN_TWEAKFLOW_FUNCTION(time, with_minute, or_nil(Tag::DateTime)) {
  return with_clock_field(call, Field::Minute, "minute", 59, 60);
}
KILN_TWEAKFLOW_FUNCTION(time, with_second, or_nil(Tag::DateTime)) {
  return with_clock_field(call, Field::Second, "second", 59, 1);
}

KILN_TWEAKFLOW_FUNCTION(time, with_nano_of_second, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  return datetime_at_instant(call.k, time_of(call[0]).seconds, checked_nanosecond(call.k, call[1]),
                             *time_of(call[0]).zone);
}

KILN_TWEAKFLOW_FUNCTION(time, with_zone, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  const DateTime& time = time_of(call[0]);
  return datetime_at_local(call.k, time.local_seconds(), time.nanoseconds, zone_of(call.k, call[1]),
                           time.offset);
}

KILN_TWEAKFLOW_FUNCTION(time, same_instant_at_zone, or_nil(Tag::DateTime)) {
  if (has_nil(call)) return {};
  return datetime_at_instant(call.k, time_of(call[0]).seconds, time_of(call[0]).nanoseconds,
                             zone_of(call.k, call[1]));
}

// Before 1970 the whole milliseconds are rounded towards zero.
KILN_TWEAKFLOW_FUNCTION(time, unix_timestamp, or_nil(Tag::Int)) {
  if (has_nil(call)) return {};
  const DateTime& time = time_of(call[0]);
  return Value::integer(time.seconds + (time.seconds < 0 && time.nanoseconds >= 1'000'000 ? 1 : 0));
}

KILN_TWEAKFLOW_FUNCTION(time, unix_timestamp_ms, or_nil(Tag::Int)) {
  if (has_nil(call)) return {};
  return Value::integer(checked_range(call.k, "count of milliseconds",
                                      floor_divide_wide(nanoseconds_of(time_of(call[0])), 1'000'000),
                                      INT64_MIN, INT64_MAX));
}

KILN_TWEAKFLOW_FUNCTION(time, compare, Tag::Int) {
  if (has_nil(call)) return order_by_nil(call[0], call[1]);
  return Value::integer(compare_instants(time_of(call[0]), time_of(call[1])));
}

KILN_TWEAKFLOW_FUNCTION(time, zones, Tag::List) { return remembered(call, {}, list_zones); }

constexpr const Native* time_members[] = {&kl_tweakflow_time_year,
                                          &kl_tweakflow_time_quarter,
                                          &kl_tweakflow_time_month,
                                          &kl_tweakflow_time_day_of_month,
                                          &kl_tweakflow_time_day_of_year,
                                          &kl_tweakflow_time_day_of_week,
                                          &kl_tweakflow_time_hour,
                                          &kl_tweakflow_time_minute,
                                          &kl_tweakflow_time_second,
                                          &kl_tweakflow_time_nano_of_second,
                                          &kl_tweakflow_time_week_of_year,
                                          &kl_tweakflow_time_offset_seconds,
                                          &kl_tweakflow_time_zone,
                                          &kl_tweakflow_time_of,
                                          &kl_tweakflow_time_seconds_between,
                                          &kl_tweakflow_time_minutes_between,
                                          &kl_tweakflow_time_hours_between,
                                          &kl_tweakflow_time_months_between,
                                          &kl_tweakflow_time_years_between,
                                          &kl_tweakflow_time_days_between,
                                          &kl_tweakflow_time_period_between,
                                          &kl_tweakflow_time_duration_between,
                                          &kl_tweakflow_time_add_period,
                                          &kl_tweakflow_time_add_duration,
                                          &kl_tweakflow_time_end_of_month,
                                          &kl_tweakflow_time_with_year,
                                          &kl_tweakflow_time_with_month,
                                          &kl_tweakflow_time_with_day_of_month,
                                          &kl_tweakflow_time_with_hour,
                                          &kl_tweakflow_time_with_minute,
                                          &kl_tweakflow_time_with_second,
                                          &kl_tweakflow_time_with_nano_of_second,
                                          &kl_tweakflow_time_with_zone,
                                          &kl_tweakflow_time_same_instant_at_zone,
                                          &kl_tweakflow_time_unix_timestamp,
                                          &kl_tweakflow_time_unix_timestamp_ms,
                                          &kl_tweakflow_time_compare,
                                          &kl_tweakflow_time_zones};
extern constinit const NativeList time_natives = time_members;

}  // namespace kiln::tweakflow
