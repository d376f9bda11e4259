#include "lib/tweakflow/time/fields.h"

#include "lib/tweakflow/library.h"

namespace kiln::tweakflow {
namespace {

using calendar::days_from_civil;
using calendar::floor_divide;
using calendar::floor_modulo;

int weekday_of(std::int64_t day) { return static_cast<int>(floor_modulo(day + 3, 7)) + 1; }

std::int64_t week_based_year(std::int64_t day, std::int64_t year, WeekRule weeks) {
  if (day >= weeks.start_of_first_week(days_from_civil({year + 1, 1, 1}))) return year + 1;
  return day >= weeks.start_of_first_week(days_from_civil({year, 1, 1})) ? year : year - 1;
}

std::int64_t date_field(std::int64_t day, const calendar::Date& date, Field field, WeekRule weeks) {
  const auto week_since = [&](calendar::Date start) {
    return floor_divide(day - weeks.start_of_first_week(days_from_civil(start)), 7) + 1;
  };
  switch (field) {
    case Field::Era: return date.year > 0 ? 1 : 0;
    case Field::Year: return date.year;
    case Field::YearOfEra: return date.year > 0 ? date.year : 1 - date.year;
    case Field::Quarter: return (date.month + 2) / 3;
    case Field::Month: return date.month;
    case Field::DayOfMonth: return date.day;
    case Field::DayOfYear: return calendar::day_of_year(date);
    case Field::Weekday: return weekday_of(day);
    case Field::DayOfAlignedWeek: return (date.day - 1) % 7 + 1;
    case Field::ModifiedJulianDay: return day + modified_julian_epoch;
    case Field::LocalWeekday: return weeks.local_weekday(day);
    case Field::WeekOfMonth: return week_since({date.year, date.month, 1});
    case Field::WeekOfYear: return week_since({week_based_year(day, date.year, weeks), 1, 1});
    default: return week_based_year(day, date.year, weeks);
  }
}

}  // namespace

int WeekRule::local_weekday(std::int64_t day) const { return (weekday_of(day) - first_weekday + 7) % 7 + 1; }

std::int64_t WeekRule::start_of_first_week(std::int64_t first_day) const {
  const int days_before = local_weekday(first_day) - 1;
  return first_day - days_before + (7 - days_before < least_days ? 7 : 0);
}

std::int64_t field_of(const DateTime& time, Field field, WeekRule weeks) {
  if (field == Field::Weekday) return weekday_of(time.local_days());
  if (field < Field::HalfOfDay) return date_field(time.local_days(), time.date(), field, weeks);
  const auto second = static_cast<std::uint32_t>(time.second_of_day());
  const std::uint32_t hour = second / 3600;
  switch (field) {
    case Field::HalfOfDay: return hour / 12;
    case Field::Hour: return hour;
    case Field::ClockHour: return (hour + 23) % 24 + 1;
    case Field::HourOfHalf: return hour % 12;
    case Field::ClockHourOfHalf: return (hour + 11) % 12 + 1;
    case Field::Minute: return second / 60 % 60;
    case Field::Second: return second % 60;
    case Field::Nanosecond: return time.nanoseconds;
    case Field::MillisecondOfDay: return second * 1000 + time.nanoseconds / 1'000'000;
    case Field::NanosecondOfDay: return std::int64_t{second} * nanoseconds_per_second + time.nanoseconds;
    default: return time.offset;
  }
}

std::int64_t Fields::rarer(Field field) const {
  return field < Field::HalfOfDay ? date_field(day_, date_, field, weeks_) : field_of(time_, field);
}

std::string range_fault(const char* name, Wide number, std::int64_t least, std::int64_t most) {
  const auto narrow = static_cast<std::int64_t>(number);
  return std::string("the ") + name + " must be from " + std::to_string(least) + " to " +
         std::to_string(most) + (narrow == number ? ", not " + std::to_string(narrow) : "");
}

std::int64_t add_months(Context& k, calendar::Date date, Wide months) {
  const Wide total = Wide{date.year} * 12 + date.month - 1 + months;
  const std::int64_t year = checked_range(k, "year", floor_divide_wide(total, 12), -max_year, max_year);
  const int month = static_cast<int>(total - Wide{year} * 12) + 1;
  return days_from_civil({year, month, std::min(date.day, calendar::days_in_month(year, month))});
}

Value datetime_at_wide(Context& k, Wide local_seconds, std::int32_t nanoseconds, const calendar::Zone& zone,
                       std::optional<std::int32_t> preferred_offset) {
  // What is cut off here is far out of range either way.
  return datetime_at_local(k,
                           static_cast<std::int64_t>(std::clamp<Wide>(local_seconds, INT64_MIN, INT64_MAX)),
                           nanoseconds, zone, preferred_offset);
}

const calendar::Zone& zone_of(Context& k, Value name) {
  const calendar::Zone* zone = find_zone(k, text_of(name));
  if (zone == nullptr) raise_illegal(k, "there is no time zone " + quoted(text_of(name)));
  return *zone;
}

}  // namespace kiln::tweakflow
