// Patterns for datetimes, such as `d MMM uuuu[ HH:mm]`, as Java's DateTimeFormatter reads them.
#pragma once

#include <string>
#include <vector>

#include "lib/tweakflow/locale/locale.h"
#include "lib/tweakflow/time/day_periods.h"
#include "lib/tweakflow/time/fields.h"
#include "lib/tweakflow/time/zone_names.h"
#include "runtime/execution/native.h"

namespace kiln::tweakflow {

struct TimeElement {
  enum class Kind : std::uint8_t {
    Literal,
    Number,
    TwoDigitYear,
    Fraction,
    Name,
    DayPeriod,
    Offset,
    PrefixedOffset,
    ZoneId,
    ZoneName,
    OpenOptional,
    CloseOptional
  };
  enum class Sign : std::uint8_t { Never, IfNegative, IfNegativeOrWide };

  Kind kind;
  Field field = Field::Offset;
  int padding = 0;  // the width, with blanks on the left

  int least_digits = 0;
  int most_digits = 0;
  Sign sign = Sign::Never;
  // Digits that a parser must leave for the numbers of fixed width that follow at once, as in `uuuuMMdd`.
  int reserved_digits = 0;

  // For offsets: how many of hours, minutes and seconds are always there, and how many can be.
  int least_parts = 0;
  int most_parts = 0;
  bool has_colons = false;

  // For the names of zones.
  bool is_full = false;
  bool is_generic = false;
  std::shared_ptr<ZoneNames> zone_names = {};

  std::string text = {};  // a literal, or what stands for an offset of zero, or the prefix of one
  Texts names = {};       // of the field's values, from first_name() on
  std::vector<DayPeriod> periods = {};

  int first_name() const { return field == Field::Era || field == Field::HalfOfDay ? 0 : 1; }
};

struct TimePattern {
  std::vector<TimeElement> elements;
  WeekRule weeks;

  std::size_t weight() const;
};

// From the first four arguments: the pattern, the language, and the tables of dates and of zones.
TimePattern time_pattern_argument(const Call& call);

}  // namespace kiln::tweakflow
