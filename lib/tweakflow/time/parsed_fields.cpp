// Fields are used up as they go into the date or the time. Those that are left must agree with the result.
#include "lib/tweakflow/time/parsed_fields.h"

#include "lib/tweakflow/library.h"

namespace kiln::tweakflow {
namespace {

using calendar::days_from_civil;
using calendar::seconds_per_day;

constexpr std::int64_t nanoseconds_per_day = seconds_per_day * nanoseconds_per_second;

// After a fault it goes on with numbers that are in range, and only the first fault is reported.
class Resolver : Resolution {
 public:
  Resolver(Context& k, ParsedFields& fields, const Resolution& resolution, std::string_view text)
      : Resolution(resolution), k_(k), fields_(fields), text_(text) {}

  [[gnu::noinline]] Value resolve() {
    resolve_era();
    const std::optional<Wide> found_day = resolve_day();
    if (!found_day) {
      reject(has(Field::YearOfEra) ? "the year y needs an era G, unlike the year u"
                                   : "it does not give a whole date");
      return {};
    }
    constexpr std::int64_t most_days = max_year * 366;
    const std::int64_t day = checked("day since 1970", *found_day, -most_days, most_days);
    check_agreement({{}, day * seconds_per_day}, Field::Era, Field::WeekBasedYear);

    const std::optional<Wide> clock = resolve_clock();
    if (k_.failed != 0) return {};
    if (!clock) return datetime_at_local(k_, day * seconds_per_day, 0, *default_zone);
    const Wide seconds = floor_divide_wide(*clock, nanoseconds_per_second);
    const auto nanoseconds = static_cast<std::int32_t>(*clock - seconds * nanoseconds_per_second);
    check_agreement({{}, static_cast<std::int64_t>(seconds % seconds_per_day), nanoseconds}, Field::HalfOfDay,
                    Field::NanosecondOfDay);
    if (k_.failed != 0) return {};

    const calendar::Zone& zone = fields_.zone != nullptr ? *fields_.zone : *default_zone;
    const Wide local = day * seconds_per_day + seconds;
    if (!has(Field::Offset)) return datetime_at_wide(k_, local, nanoseconds, zone);
    const Wide instant = local - checked("offset in seconds", take(Field::Offset), -max_offset, max_offset);
    if (k_.failed != 0) return {};
    return datetime_at_instant(k_, static_cast<std::int64_t>(std::clamp<Wide>(instant, INT64_MIN, INT64_MAX)),
                               nanoseconds, zone);
  }

 private:
  void reject(std::string_view reason) const {
    if (k_.failed == 0) reject_datetime_text(k_, text_, reason);
  }

  [[gnu::noinline]] void reject_number(const char* name, Wide number, std::int64_t least,
                                       std::int64_t most) const {
    if (k_.failed == 0) fail_with_error(k_, code::illegal_argument, {range_fault(name, number, least, most)});
  }

  std::int64_t checked(const char* name, Wide number, std::int64_t least, std::int64_t most) const {
    if (KL_LIKELY(number >= least && number <= most)) return static_cast<std::int64_t>(number);
    reject_number(name, number, least, most);
    return std::max<std::int64_t>(least, 0);
  }

  bool has(Field field) const { return fields_.has(field); }
  std::int64_t take(Field field) {
    const std::int64_t number = fields_[field].value_or(0);
    fields_.erase(field);
    return number;
  }
  Wide take(Field field, const char* name, std::int64_t least, std::int64_t most) {
    return is_lenient ? take(field) : checked(name, take(field), least, most);
  }
  void set(Field field, Wide number) {
    if (!fields_.set(field, checked("number", number, INT64_MIN, INT64_MAX)))
      reject("its parts contradict each other");
  }

  void check_agreement(const DateTime& time, Field first, Field last) {
    if (!fields_.has_any(first, last)) return;
    for (auto index = static_cast<int>(first); index <= static_cast<int>(last); ++index) {
      const auto field = static_cast<Field>(index);
      if (has(field)) set(field, field_of(time, field, weeks));
    }
  }

  void resolve_era() {
    if (!has(Field::YearOfEra) || (!has(Field::Era) && !has(Field::Year) && !is_lenient)) return;
    const Wide year = take(Field::YearOfEra, "year of the era", 1, max_year + 1);
    const bool is_common_era = has(Field::Era) ? take(Field::Era) == 1 : fields_[Field::Year].value_or(1) > 0;
    set(Field::Year, is_common_era ? year : 1 - year);
  }

  std::int64_t take_year(Field field) { return checked("year", take(field), -max_year, max_year); }

  std::int64_t take_start_of_month() {
    const std::int64_t year = take_year(Field::Year);
    const Wide months = take(Field::Month, "month", 1, 12) - 1;
    if (months >= 0 && months < 12) return days_from_civil({year, static_cast<int>(months) + 1, 1});
    return k_.failed == 0 ? add_months(k_, {year, 1, 1}, months) : 0;
  }

  // The week is counted from the first one of the month or year that starts on `start`.
  Wide take_day_in_week(std::int64_t start, Field week) {
    const Wide weekday = (take(Field::Weekday) - weeks.first_weekday + 7) % 7;
    const Wide number = is_lenient ? take(week) : fields_[week].value_or(0);
    return weeks.start_of_first_week(start) + (number - 1) * 7 + weekday;
  }

  Wide take_week_date() {
    const std::int64_t year = take_year(Field::WeekBasedYear);
    const std::int64_t start = days_from_civil({year, 1, 1});
    // Even when it is strict, Java takes week 53 for the last one of a year that has only 52.
    if (!is_lenient && fields_[Field::WeekOfYear] == 53) {
      const std::int64_t end = weeks.start_of_first_week(days_from_civil({year + 1, 1, 1}));
      fields_.set(Field::WeekOfYear, (end - weeks.start_of_first_week(start)) / 7);
    }
    return take_day_in_week(start, Field::WeekOfYear);
  }

  std::optional<Wide> resolve_day() {
    if (has(Field::LocalWeekday)) {
      set(Field::Weekday,
          (checked("day of the week", take(Field::LocalWeekday), 1, 7) + weeks.first_weekday - 2) % 7 + 1);
    }
    if (has(Field::Weekday) && has(Field::WeekBasedYear) && has(Field::WeekOfYear)) return take_week_date();
    if (has(Field::Year) && has(Field::Month) && has(Field::DayOfMonth)) {
      const std::int64_t start = take_start_of_month();
      const calendar::Date date = calendar::civil_from_days(start);
      return start +
             take(Field::DayOfMonth, "day of the month", 1, calendar::days_in_month(date.year, date.month)) -
             1;
    }
    if (has(Field::Year) && has(Field::DayOfYear)) {
      const std::int64_t year = take_year(Field::Year);
      return days_from_civil({year, 1, 1}) +
             take(Field::DayOfYear, "day of the year", 1, calendar::is_leap_year(year) ? 366 : 365) - 1;
    }

    if (has(Field::Weekday) && has(Field::Year) && has(Field::Month) && has(Field::WeekOfMonth)) {
      const std::int64_t month = fields_[Field::Month].value_or(0);
      const std::int64_t start = take_start_of_month();
      if (!is_lenient) fields_.set(Field::Month, month);
      return take_day_in_week(start, Field::WeekOfMonth);
    }
    if (has(Field::ModifiedJulianDay)) return Wide{take(Field::ModifiedJulianDay)} - modified_julian_epoch;
    return std::nullopt;
  }

  void set_clock(Wide seconds) {
    set(Field::Hour, seconds / 3600);
    set(Field::Minute, seconds / 60 % 60);
    set(Field::Second, seconds % 60);
  }

  void resolve_hour() {
    if (has(Field::ClockHour)) {
      const Wide hour = take(Field::ClockHour, "hour", 1, 24);
      set(Field::Hour, hour == 24 ? 0 : hour);
    }
    if (has(Field::ClockHourOfHalf)) {
      const Wide hour = take(Field::ClockHourOfHalf, "hour", 1, 12);
      set(Field::HourOfHalf, hour == 12 ? 0 : hour);
    }
    if (has(Field::HalfOfDay) && has(Field::HourOfHalf))
      set(Field::Hour, take(Field::HalfOfDay) * 12 + take(Field::HourOfHalf, "hour", 0, 11));
    if (has(Field::NanosecondOfDay)) {
      const Wide nanoseconds =
          take(Field::NanosecondOfDay, "nanosecond of the day", 0, nanoseconds_per_day - 1);
      set_clock(nanoseconds / nanoseconds_per_second);
      set(Field::Nanosecond, nanoseconds % nanoseconds_per_second);
    }
    if (has(Field::MillisecondOfDay)) {
      const Wide milliseconds =
          take(Field::MillisecondOfDay, "millisecond of the day", 0, seconds_per_day * 1000 - 1);
      set_clock(milliseconds / 1000);
      set(Field::Nanosecond, milliseconds % 1000 * 1'000'000 + take(Field::Nanosecond) % 1'000'000);
    }
  }

  // A period of the day tells in which half an hour lies. Alone, it stands for its middle.
  void resolve_period(const DayPeriod& period) {
    const auto includes = [&](std::int64_t hour) {
      const auto minute = calendar::floor_modulo(fields_[Field::Minute].value_or(0), 60);
      return period.includes(static_cast<int>(calendar::floor_modulo(hour, 24) * 60 + minute));
    };
    if (has(Field::HourOfHalf)) {
      const Wide hour = take(Field::HourOfHalf, "hour", 0, 11);
      set(Field::Hour, includes(static_cast<std::int64_t>(hour % 12) + 12) ? hour + 12 : hour);
      return;
    }
    if (is_lenient && !has(Field::Hour) && !has(Field::Minute) && !has(Field::Second))
      set_clock(Wide{period.middle()} * 60);
    if (!is_lenient && has(Field::Hour) && !includes(fields_[Field::Hour].value_or(0)))
      reject("the time does not lie in " + quoted(period.name));
  }

  // Nanoseconds since midnight. The smaller units may be missing, but not one between two others.
  std::optional<Wide> resolve_clock() {
    resolve_hour();
    if (fields_.period != nullptr) resolve_period(*fields_.period);
    // AM or PM alone stands for the middle of its half.
    if (is_lenient && has(Field::HalfOfDay) && !has(Field::Hour))
      set(Field::Hour, take(Field::HalfOfDay) * 12 + 6);
    const bool has_gap =
        (has(Field::Second) && !has(Field::Minute)) || (has(Field::Nanosecond) && !has(Field::Second));
    const bool has_hour = has(Field::Hour);
    if (has_hour && has_gap) return std::nullopt;
    // Without an hour the other fields give no time, but they must still be in range.
    if (!has_hour) take(Field::HourOfHalf, "hour", 0, 11);
    const Wide seconds = take(Field::Hour, "hour", 0, 23) * 3600 + take(Field::Minute, "minute", 0, 59) * 60 +
                         take(Field::Second, "second", 0, 59);
    const Wide nanoseconds = take(Field::Nanosecond, "nanosecond", 0, nanoseconds_per_second - 1);
    return has_hour ? std::optional(seconds * nanoseconds_per_second + nanoseconds) : std::nullopt;
  }

  Context& k_;
  ParsedFields& fields_;
  std::string_view text_;
};

// Most texts have a year, a month and a day, and perhaps the time, all in range. Nothing for any other.
std::optional<Value> resolve_plainly(Context& k, const ParsedFields& fields,
                                     const calendar::Zone& default_zone) {
  using enum Field;
  if (!fields.has_only(Year, Month, DayOfMonth, Weekday, Hour, Minute, Second, Nanosecond, Offset) ||
      fields.period != nullptr)
    return std::nullopt;
  const auto is_within = [&](Field field, std::int64_t least, std::int64_t most) {
    return fields.has(field) && *fields[field] >= least && *fields[field] <= most;
  };
  const auto number = [&](Field field) { return static_cast<int>(fields[field].value_or(0)); };
  if (!is_within(Year, 0, 9999) || !is_within(Month, 1, 12) ||
      !is_within(DayOfMonth, 1, calendar::days_in_month(number(Year), number(Month))))
    return std::nullopt;
  const std::int64_t day = days_from_civil({number(Year), number(Month), number(DayOfMonth)});
  if (fields.has(Weekday) && fields[Weekday] != WeekRule().local_weekday(day)) return std::nullopt;
  if (!fields.has_any(Hour, Nanosecond)) return datetime_at_local(k, day * seconds_per_day, 0, default_zone);

  if (!is_within(Hour, 0, 23) || !is_within(Minute, 0, 59) ||
      (fields.has_any(Second, Nanosecond) && !is_within(Second, 0, 59)) ||
      (fields.has(Nanosecond) && !is_within(Nanosecond, 0, nanoseconds_per_second - 1)))
    return std::nullopt;
  const std::int64_t local =
      day * seconds_per_day + number(Hour) * 3600 + number(Minute) * 60 + number(Second);
  const calendar::Zone& zone = fields.zone != nullptr ? *fields.zone : default_zone;
  if (!fields.has(Offset)) return datetime_at_local(k, local, number(Nanosecond), zone);
  if (!is_within(Offset, -max_offset, max_offset)) return std::nullopt;
  return datetime_at_instant(k, local - number(Offset), number(Nanosecond), zone);
}

}  // namespace

Value resolve(Context& k, ParsedFields& fields, const Resolution& resolution, std::string_view text) {
  if (const std::optional<Value> time = resolve_plainly(k, fields, *resolution.default_zone)) return *time;
  return Resolver(k, fields, resolution, text).resolve();
}

Value reject_datetime_text(Context& k, std::string_view text, std::string_view reason) {
  return fail_with_error(k, code::illegal_argument,
                         {"cannot parse ", quoted(text), " as a datetime: ", reason});
}

}  // namespace kiln::tweakflow
