// The numbers that can be read off a datetime, and arithmetic on dates that cannot overflow.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {

// Wide enough for any sum of longs in any units.
using Wide = __int128;

inline Wide floor_divide_wide(Wide number, std::int64_t divisor) {
  if (const auto narrow = static_cast<std::int64_t>(number); narrow == number)
    return calendar::floor_divide(narrow, divisor);
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

enum class Field : std::uint8_t {
  Era,  // 0 is BC
  Year,
  YearOfEra,
  Quarter,
  Month,
  DayOfMonth,
  DayOfYear,
  Weekday,           // Monday is 1
  DayOfAlignedWeek,  // the first of the month is 1, as is the eighth
  ModifiedJulianDay,
  // These depend on the week rule.
  LocalWeekday,
  WeekOfMonth,
  WeekOfYear,
  WeekBasedYear,
  // These belong to the time of day.
  HalfOfDay,
  Hour,
  ClockHour,  // 1 to 24
  HourOfHalf,
  ClockHourOfHalf,  // 1 to 12
  Minute,
  Second,
  Nanosecond,
  MillisecondOfDay,
  NanosecondOfDay,
  // This belongs to neither.
  Offset,
};

inline constexpr std::size_t field_count = static_cast<std::size_t>(Field::Offset) + 1;
inline constexpr std::int64_t modified_julian_epoch = 40'587;

struct WeekRule {
  int first_weekday = 1;
  int least_days = 4;  // that the first week of a year or month has in it

  int local_weekday(std::int64_t day) const;
  // The day on which week 1 starts, in the year or month that starts on the given day.
  std::int64_t start_of_first_week(std::int64_t first_day) const;
};

// The fields of one datetime.
class Fields {
 public:
  explicit Fields(const DateTime& time, WeekRule weeks = {})
      : time_(time),
        weeks_(weeks),
        day_(time.local_days()),
        date_(calendar::civil_from_days(day_)),
        second_(time.local_seconds() - day_ * calendar::seconds_per_day) {}

  [[gnu::always_inline]] std::int64_t operator[](Field field) const {
    switch (field) {
      case Field::Year: return date_.year;
      case Field::Quarter: return (date_.month + 2) / 3;
      case Field::Month: return date_.month;
      case Field::DayOfMonth: return date_.day;
      case Field::Weekday: return calendar::floor_modulo(day_ + 3, 7) + 1;
      case Field::Hour: return second_ / 3600;
      case Field::Minute: return second_ / 60 % 60;
      case Field::Second: return second_ % 60;
      default: return rarer(field);
    }
  }

 private:
  std::int64_t rarer(Field field) const;

  const DateTime& time_;
  WeekRule weeks_;
  std::int64_t day_;
  calendar::Date date_;
  std::uint32_t second_;  // of the day
};

[[gnu::always_inline]] inline std::int64_t field_of(const DateTime& time, Field field, WeekRule weeks = {}) {
  return Fields(time, weeks)[field];
}

// Why a number that is out of range will not do.
std::string range_fault(const char* name, Wide number, std::int64_t least, std::int64_t most);

// Raises ILLEGAL_ARGUMENT if the number is out of range.
inline std::int64_t checked_range(Context& k, const char* name, Wide number, std::int64_t least,
                                  std::int64_t most) {
  if (number < least || number > most)
    raise_error(k, code::illegal_argument, range_fault(name, number, least, most));
  return static_cast<std::int64_t>(number);
}

// Days from 1970-01-01. A day that the month lacks becomes its last.
std::int64_t add_months(Context& k, calendar::Date date, Wide months);

// The same as datetime_at_local, for a count of seconds of any size.
inline Value datetime_at_wide(Context& k, Wide local_seconds, std::int32_t nanoseconds,
                              const calendar::Zone& zone, std::optional<std::int32_t> preferred_offset = {}) {
  // What is cut off here is far out of range either way.
  return datetime_at_local(k,
                           static_cast<std::int64_t>(std::clamp<Wide>(local_seconds, INT64_MIN, INT64_MAX)),
                           nanoseconds, zone, preferred_offset);
}

// Raises ILLEGAL_ARGUMENT if there is none.
const calendar::Zone& zone_of(Context& k, Value name);

}  // namespace kiln::tweakflow
