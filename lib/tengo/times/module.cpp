// The module times. A duration is an int of nanoseconds. Text that cannot be parsed and an unknown zone stop
// the script, as in the reference.
#include <chrono>

#include "lib/tengo/module.h"
#include "lib/tengo/times/parse.h"
#include "lib/tengo/waiting.h"
#include "runtime/execution/scratch.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/time/time_pattern.h"

namespace kiln::tengo {
namespace {

constexpr std::int64_t second = nanoseconds_per_second;
constexpr std::int64_t minute = 60 * second;
constexpr std::int64_t hour = 60 * minute;

Location location_argument(const Call& call, std::size_t index) {
  return named_location(call.k, text_argument(call, index));
}

template <class Clock>
std::int64_t read() {
  return std::chrono::nanoseconds(Clock::now().time_since_epoch()).count();
}

// Steady readings count from the script's first look at the clock.
struct SteadyOrigin {
  std::int64_t reading = read<std::chrono::steady_clock>() - 1;
};

Moment now(Context& k) {
  const std::int64_t origin = k.state<SteadyOrigin>().reading;
  Moment moment = moment_from_unix(0, read<std::chrono::system_clock>(), local_location(k));
  moment.steady = read<std::chrono::steady_clock>() - origin;
  return moment;
}

Moment first_time(const Call& call, std::size_t count = 1) {
  expect_count(call, count);
  return time_argument(call, 0);
}

std::strong_ordering compare_times(const Call& call) {
  const Moment first = first_time(call, 2);
  return compare_moments(first, time_argument(call, 1));
}

Value moved(Context& k, const Moment& moment, const Location& location) {
  return make_time(k, {moment.seconds, moment.nanoseconds, location});
}

// The whole units are converted apart, which keeps the digits of long durations.
Value in_units(const Call& call, std::int64_t unit) {
  const std::int64_t duration = only_int(call);
  const std::int64_t whole = duration / unit;
  return Value::floating(static_cast<double>(whole) +
                         static_cast<double>(duration % unit) / static_cast<double>(unit));
}

template <class T>
T or_raise(Context& k, const TimeResult<T>& result) {
  if (!result.error.empty()) raise(k, result.error);
  return result.value;
}

}  // namespace

KILN_TENGO_FUNCTION(times, sleep, Tag::Undefined) {
  sleep(call.k, std::chrono::nanoseconds(only_int(call)));
  return {};
}

KILN_TENGO_FUNCTION(times, parse_duration, Tag::Int) {
  return Value::integer(or_raise(call.k, parse_duration(text_of(only_string(call)))));
}
KILN_TENGO_FUNCTION(times, duration_string, Tag::String) {
  return make_string(call.k, duration_text(only_int(call)));
}
KILN_TENGO_FUNCTION(times, duration_hours, Tag::Float) { return in_units(call, hour); }
KILN_TENGO_FUNCTION(times, duration_minutes, Tag::Float) { return in_units(call, minute); }
KILN_TENGO_FUNCTION(times, duration_seconds, Tag::Float) { return in_units(call, second); }
KILN_TENGO_FUNCTION(times, duration_nanoseconds, Tag::Int) { return Value::integer(only_int(call)); }

KILN_TENGO_FUNCTION(times, month_string, Tag::String) {
  const std::int64_t month = only_int(call);
  if (month >= 1 && month <= 12) return make_string(call.k, month_names[month - 1]);
  return make_string(call.k, "%!Month(" + std::to_string(static_cast<std::uint64_t>(month)) + ")");
}

KILN_TENGO_FUNCTION(times, now, Tag::Time) {
  expect_count(call, 0);
  return make_time(call.k, now(call.k));
}

KILN_TENGO_FUNCTION(times, date, Tag::Time) {
  expect_count(call, 7, 8);
  const auto field = [&](std::size_t index) { return int_argument(call, index); };
  const LooseDate date = {field(0), field(1), field(2), field(3), field(4), field(5), field(6)};
  return make_time(
      call.k, moment_from_date(date, call.size() == 8 ? location_argument(call, 7) : local_location(call.k)));
}

KILN_TENGO_FUNCTION(times, unix, Tag::Time) {
  expect_count(call, 2);
  const std::int64_t seconds = int_argument(call, 0);
  return make_time(call.k, moment_from_unix(seconds, int_argument(call, 1), local_location(call.k)));
}

KILN_TENGO_FUNCTION(times, parse, Tag::Time) {
  const auto [string, pattern, text] = TwoStrings(call);
  return make_time(call.k, or_raise(call.k, parse_time(pattern, text, *local_location(call.k).zone)));
}

KILN_TENGO_FUNCTION(times, add, Tag::Time) {
  const Moment moment = first_time(call, 2);
  return make_time(call.k, add_duration(moment, int_argument(call, 1)));
}

KILN_TENGO_FUNCTION(times, add_date, Tag::Time) {
  const Moment moment = first_time(call, 4);
  const Reading clock = read_clock(moment);
  LooseDate date = {clock.date.year, clock.date.month, clock.date.day,    clock.hour,
                    clock.minute,    clock.second,     moment.nanoseconds};
  date.year += int_argument(call, 1);
  date.month += int_argument(call, 2);
  date.day += int_argument(call, 3);
  return make_time(call.k, moment_from_date(date, moment.location));
}

KILN_TENGO_FUNCTION(times, sub, Tag::Int) {
  const Moment end = first_time(call, 2);
  return Value::integer(duration_between(time_argument(call, 1), end));
}

KILN_TENGO_FUNCTION(times, since, Tag::Int) {
  return Value::integer(duration_between(first_time(call), now(call.k)));
}
KILN_TENGO_FUNCTION(times, until, Tag::Int) {
  return Value::integer(duration_between(now(call.k), first_time(call)));
}
KILN_TENGO_FUNCTION(times, after, Tag::Bool) { return Value::boolean(std::is_gt(compare_times(call))); }
KILN_TENGO_FUNCTION(times, before, Tag::Bool) { return Value::boolean(std::is_lt(compare_times(call))); }
KILN_TENGO_FUNCTION(times, is_zero, Tag::Bool) { return Value::boolean(is_zero(first_time(call))); }

#define KILN_TIME_FIELD(name, field) \
  KILN_TENGO_FUNCTION(times, name, Tag::Int) { return Value::integer(read_clock(first_time(call)).field); }

KILN_TIME_FIELD(time_year, date.year)
KILN_TIME_FIELD(time_month, date.month)
KILN_TIME_FIELD(time_day, date.day)
KILN_TIME_FIELD(time_weekday, weekday)
KILN_TIME_FIELD(time_hour, hour)
KILN_TIME_FIELD(time_minute, minute)
KILN_TIME_FIELD(time_second, second)

KILN_TENGO_FUNCTION(times, time_nanosecond, Tag::Int) { return Value::integer(first_time(call).nanoseconds); }
KILN_TENGO_FUNCTION(times, time_unix, Tag::Int) { return Value::integer(first_time(call).seconds); }

KILN_TENGO_FUNCTION(times, time_unix_nano, Tag::Int) {
  const Moment moment = first_time(call);
  return Value::integer(
      static_cast<std::int64_t>(static_cast<std::uint64_t>(moment.seconds) * second + moment.nanoseconds));
}

KILN_TENGO_FUNCTION(times, time_format, Tag::String) {
  const Moment moment = first_time(call, 2);
  Scratch out(call.k);
  append_time(out.text, moment, text_argument(call, 1));
  return out.string();
}

KILN_TENGO_FUNCTION(times, time_string, Tag::String) {
  Scratch out(call.k);
  append_time(out.text, first_time(call));
  return out.string();
}

KILN_TENGO_FUNCTION(times, time_location, Tag::String) {
  return make_string(call.k, first_time(call).location.name());
}
KILN_TENGO_FUNCTION(times, to_utc, Tag::Time) { return moved(call.k, first_time(call), {}); }
KILN_TENGO_FUNCTION(times, to_local, Tag::Time) {
  return moved(call.k, first_time(call), local_location(call.k));
}

KILN_TENGO_FUNCTION(times, in_location, Tag::Time) {
  const Moment moment = first_time(call, 2);
  return moved(call.k, moment, location_argument(call, 1));
}

constexpr NativeConstant constants[] = {
    {"format_ansic", {}, "Mon Jan _2 15:04:05 2006"},
    {"format_unix_date", {}, "Mon Jan _2 15:04:05 MST 2006"},
    {"format_ruby_date", {}, "Mon Jan 02 15:04:05 -0700 2006"},
    {"format_rfc822", {}, "02 Jan 06 15:04 MST"},
    {"format_rfc822z", {}, "02 Jan 06 15:04 -0700"},
    {"format_rfc850", {}, "Monday, 02-Jan-06 15:04:05 MST"},
    {"format_rfc1123", {}, "Mon, 02 Jan 2006 15:04:05 MST"},
    {"format_rfc1123z", {}, "Mon, 02 Jan 2006 15:04:05 -0700"},
    {"format_rfc3339", {}, "2006-01-02T15:04:05Z07:00"},
    {"format_rfc3339_nano", {}, rfc3339_nano_pattern},
    {"format_kitchen", {}, "3:04PM"},
    {"format_stamp", {}, "Jan _2 15:04:05"},
    {"format_stamp_milli", {}, "Jan _2 15:04:05.000"},
    {"format_stamp_micro", {}, "Jan _2 15:04:05.000000"},
    {"format_stamp_nano", {}, "Jan _2 15:04:05.000000000"},
    {"nanosecond", Value::integer(1)},
    {"microsecond", Value::integer(1'000)},
    {"millisecond", Value::integer(1'000'000)},
    {"second", Value::integer(second)},
    {"minute", Value::integer(minute)},
    {"hour", Value::integer(hour)},
    {"january", Value::integer(1)},
    {"february", Value::integer(2)},
    {"march", Value::integer(3)},
    {"april", Value::integer(4)},
    {"may", Value::integer(5)},
    {"june", Value::integer(6)},
    {"july", Value::integer(7)},
    {"august", Value::integer(8)},
    {"september", Value::integer(9)},
    {"october", Value::integer(10)},
    {"november", Value::integer(11)},
    {"december", Value::integer(12)},
};

constexpr const Native* functions[] = {&kl_tengo_times_add,
                                       &kl_tengo_times_add_date,
                                       &kl_tengo_times_after,
                                       &kl_tengo_times_before,
                                       &kl_tengo_times_date,
                                       &kl_tengo_times_duration_hours,
                                       &kl_tengo_times_duration_minutes,
                                       &kl_tengo_times_duration_nanoseconds,
                                       &kl_tengo_times_duration_seconds,
                                       &kl_tengo_times_duration_string,
                                       &kl_tengo_times_in_location,
                                       &kl_tengo_times_is_zero,
                                       &kl_tengo_times_month_string,
                                       &kl_tengo_times_now,
                                       &kl_tengo_times_parse,
                                       &kl_tengo_times_parse_duration,
                                       &kl_tengo_times_since,
                                       &kl_tengo_times_sleep,
                                       &kl_tengo_times_sub,
                                       &kl_tengo_times_time_day,
                                       &kl_tengo_times_time_format,
                                       &kl_tengo_times_time_hour,
                                       &kl_tengo_times_time_location,
                                       &kl_tengo_times_time_minute,
                                       &kl_tengo_times_time_month,
                                       &kl_tengo_times_time_nanosecond,
                                       &kl_tengo_times_time_second,
                                       &kl_tengo_times_time_string,
                                       &kl_tengo_times_time_unix,
                                       &kl_tengo_times_time_unix_nano,
                                       &kl_tengo_times_time_weekday,
                                       &kl_tengo_times_time_year,
                                       &kl_tengo_times_to_local,
                                       &kl_tengo_times_to_utc,
                                       &kl_tengo_times_unix,
                                       &kl_tengo_times_until};
constinit const NativeModule times_module = {"times", one_list<functions>, constants};

}  // namespace kiln::tengo
