#include "lib/tweakflow/time/fields.h"

#include "lib/tweakflow/library.h"

namespace kiln::tweakflow {
namespace {

using calendar::days_from_civil;
using calendar::floor_divide;
using calendar::floor_modulo;

// Only the first and last days of a year can belong to the weeks of another.
std::int64_t week_based_year(std::int64_t day, const calendar::Date& date, WeekRule weeks) {
  if (date.month == 12 && day >= weeks.start_of_first_week(days_from_civil({date.year + 1, 1, 1})))
    return date.year + 1;
  if (date.month == 1 && day < weeks.start_of_first_week(days_from_civil({date.year, 1, 1})))
    return date.year - 1;
  return date.year;
}

}  // namespace

int WeekRule::local_weekday(std::int64_t day) const {
  return static_cast<int>(floor_modulo(day + 4 - first_weekday, 7)) + 1;
}

std::int64_t WeekRule::start_of_first_week(std::int64_t first_day) const {
  const int days_before = local_weekday(first_day) - 1;
  return first_day - days_before + (7 - days_before < least_days ? 7 : 0);
}

std::int64_t Fields::rarer(Field field) const {
  const auto week_since = [&](calendar::Date start) {
    return floor_divide(day_ - weeks_.start_of_first_week(days_from_civil(start)), 7) + 1;
  };
  const std::uint32_t hour = second_ / 3600;
  switch (field) {
    case Field::Era: return date_.year > 0 ? 1 : 0;
    case Field::YearOfEra: return date_.year > 0 ? date_.year : 1 - date_.year;
    case Field::DayOfYear: return day_ - days_from_civil({date_.year, 1, 1}) + 1;
    case Field::DayOfAlignedWeek: return (date_.day - 1) % 7 + 1;
    case Field::ModifiedJulianDay: return day_ + modified_julian_epoch;
    case Field::LocalWeekday: return weeks_.local_weekday(day_);
    case Field::WeekOfMonth: return week_since({date_.year, date_.month, 1});
    case Field::WeekOfYear: return week_since({week_based_year(day_, date_, weeks_), 1, 1});
    case Field::WeekBasedYear: return week_based_year(day_, date_, weeks_);
    case Field::HalfOfDay: return hour / 12;
    case Field::ClockHour: return (hour + 23) % 24 + 1;
    case Field::HourOfHalf: return hour % 12;
    case Field::ClockHourOfHalf: return (hour + 11) % 12 + 1;
    case Field::Nanosecond: return time_.nanoseconds;
    case Field::MillisecondOfDay: return second_ * 1000 + time_.nanoseconds / 1'000'000;
    case Field::NanosecondOfDay: return std::int64_t{second_} * nanoseconds_per_second + time_.nanoseconds;
    default: return time_.offset;
  }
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

const calendar::Zone& zone_of(Context& k, Value name) {
  const calendar::Zone* zone = find_zone(k, text_of(name));
  if (zone == nullptr) raise_illegal(k, "there is no time zone " + quoted(text_of(name)));
  return *zone;
}

}  // namespace kiln::tweakflow
