// Parsing has two stages: each element of the pattern fills a field, and then the fields settle on a time.
// Error messages quote the text left over, so how much a failing element consumes is part of the behaviour.
#include "lib/tengo/times/parse.h"

#include <span>

#include "runtime/tengo/time/time_pattern.h"
#include "runtime/text/ascii.h"
#include "runtime/text/hex.h"
#include "runtime/text/strconv.h"

namespace kiln::tengo {
namespace {

constexpr int absent = -1;

struct Fields {
  int year = 0;
  int month = absent;
  int day = absent;
  int day_of_year = absent;
  int hour = 0;
  int minute = 0;
  int second = 0;
  int nanosecond = 0;
  bool morning = false;
  bool afternoon = false;
  bool utc = false;
  std::optional<std::int32_t> offset;
  std::string_view zone_name;
};

std::size_t run_length(std::string_view text, bool (*belongs)(char)) {
  return ascii::take_while(text, belongs).size();
}

bool starts_with_fraction(std::string_view text) {
  return text.size() >= 2 && (text[0] == '.' || text[0] == ',') && ascii::is_digit(text[1]);
}

// Digits with an optional sign. Callers pass at most nine.
bool to_number(std::string_view text, int& number) {
  const strconv::Parsed<std::int64_t> parsed = strconv::parse_int(text, 10);
  number = static_cast<int>(parsed.value);
  return parsed.error == strconv::NumberError::None;
}

// The length of a leading "+3" or "-11", or zero.
std::size_t signed_hours_length(std::string_view text) {
  if (!text.starts_with('+') && !text.starts_with('-')) return 0;
  const std::size_t digits = run_length(text.substr(1), ascii::is_digit);
  return digits > 0 && strconv::parse_int(text.substr(1, digits), 10).value <= 23 ? digits + 1 : 0;
}

// There is no list of abbreviations, so this goes by their looks. Zero means that there is none.
std::size_t zone_name_length(std::string_view text) {
  if (text.size() < 3) return 0;
  if (text.starts_with("ChST") || text.starts_with("MeST")) return 4;
  if (text.starts_with("GMT")) return 3 + signed_hours_length(text.substr(3));
  const std::size_t capitals = run_length(text, ascii::is_upper);
  if (capitals == 0) return signed_hours_length(text);
  if (capitals == 3 || text.substr(0, capitals) == "WITA") return capitals;
  return (capitals == 4 || capitals == 5) && text[capitals - 1] == 'T' ? capitals : 0;
}

// Each function tells whether the text fitted.
struct FieldReader {
  std::string_view text;
  Fields fields;
  std::string_view out_of_range;  // The name of a field that was well formed but impossible.

  std::string_view take(std::size_t size) {
    const std::string_view taken = text.substr(0, size);
    text.remove_prefix(taken.size());
    return taken;
  }

  // A space in the pattern matches any number of spaces.
  bool literal(std::string_view expected) {
    for (std::size_t i = 0; i < expected.size(); ++i) {
      if (expected[i] != ' ') {
        if (!text.starts_with(expected[i])) return false;
        take(1);
      } else if (i == 0 || expected[i - 1] != ' ') {
        if (!text.empty() && text[0] != ' ') return false;
        take(text.find_first_not_of(' '));
      }
    }
    return true;
  }

  bool number(std::string_view spelling, std::size_t most_digits, int& field) {
    for (const char letter : spelling) {
      if (letter == '_' && text.starts_with(' ')) take(1);
    }
    const std::size_t digits = run_length(text.substr(0, most_digits), ascii::is_digit);
    return digits >= (spelling[0] == '0' ? most_digits : 1) && to_number(take(digits), field);
  }

  bool number_in_range(std::string_view spelling, int& field, int least, int most, std::string_view name) {
    if (!number(spelling, 2, field)) return false;
    if (field < least || field > most) out_of_range = name;
    return out_of_range.empty();
  }

  // Gives the position from one, or zero.
  int name(std::string_view spelling, std::span<const std::string_view> names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::string_view candidate = spelling.size() == 3 ? names[i].substr(0, 3) : names[i];
      if (!ascii::equals_ignoring_case(text.substr(0, candidate.size()), candidate)) continue;
      take(candidate.size());
      return static_cast<int>(i) + 1;
    }
    return 0;
  }

  bool year_of_century() {
    if (text.size() < 2 || !to_number(text.substr(0, 2), fields.year)) return false;
    take(2);
    fields.year += fields.year >= 69 ? 1900 : 2000;
    return true;
  }

  bool half_day(std::string_view spelling) {
    if (text.size() < 2) return false;
    const std::string_view found = take(2);
    if (found == spelling) return fields.afternoon = true;
    return fields.morning = found == (spelling == "PM" ? "AM" : "am");
  }

  // `size` counts the point.
  bool fraction_of_size(std::size_t size) {
    if (text.size() < size) return false;
    const std::string_view found = take(size).substr(0, 10);
    if ((found[0] != '.' && found[0] != ',') || !to_number(found.substr(1), fields.nanosecond)) return false;
    for (std::size_t i = found.size(); i < 10; ++i) fields.nanosecond *= 10;
    if (fields.nanosecond < 0) out_of_range = "fractional second";
    return out_of_range.empty();
  }

  bool optional_fraction(std::size_t most_digits) {
    return !starts_with_fraction(text) ||
           fraction_of_size(1 + run_length(text.substr(1, most_digits), ascii::is_digit));
  }

  // Seconds may bring a fraction that the pattern does not mention.
  bool second(std::string_view spelling, std::string_view rest_of_pattern) {
    if (!number_in_range(spelling, fields.second, 0, 59, "second")) return false;
    return take_pattern_step(rest_of_pattern).element.field == TimeField::Fraction ||
           optional_fraction(std::string_view::npos);
  }

  bool offset(std::string_view spelling) {
    if (spelling[0] == 'Z' && text.starts_with('Z')) {
      take(1);
      return fields.utc = true;
    }
    if (text.size() < spelling.size()) return false;
    for (std::size_t i = 0; i < spelling.size(); ++i) {
      if (spelling[i] == ':' && text[i] != ':') return false;
    }
    const std::string_view found = take(spelling.size());
    const std::size_t stride = spelling.find(':') == std::string_view::npos ? 2 : 3;
    int seconds = 0;
    for (std::size_t start = 1; start < 1 + 3 * stride; start += stride) {
      int part = 0;
      if (start < found.size() && !to_number(found.substr(start, 2), part)) return false;
      seconds = seconds * 60 + part;
    }
    fields.offset = found[0] == '-' ? -seconds : seconds;
    return found[0] == '-' || found[0] == '+';
  }

  bool zone_name() {
    if (text.starts_with("UTC")) {
      take(3);
      return fields.utc = true;
    }
    fields.zone_name = take(zone_name_length(text));
    return !fields.zone_name.empty();
  }

  bool element(const PatternElement& next, std::string_view rest_of_pattern) {
    using enum TimeField;
    const std::string_view spelling = next.spelling;
    switch (next.field) {
      case None: return true;
      case Year: return text.size() >= 4 && ascii::is_digit(text[0]) && to_number(take(4), fields.year);
      case YearOfCentury: return year_of_century();
      case Month: return number_in_range(spelling, fields.month, 1, 12, "month");
      case MonthName: fields.month = name(spelling, month_names); return fields.month != 0;
      case WeekdayName: return name(spelling, weekday_names) != 0;
      case Day: return number(spelling, 2, fields.day);
      case DayOfYear: return number(spelling, 3, fields.day_of_year);
      case Hour: return number_in_range(spelling, fields.hour, 0, 23, "hour");
      case HourOfHalfDay: return number_in_range(spelling, fields.hour, 0, 12, "hour");
      case HalfDay: return half_day(spelling);
      case Minute: return number_in_range(spelling, fields.minute, 0, 59, "minute");
      case Second: return second(spelling, rest_of_pattern);
      case Fraction: return spelling[1] == '0' ? fraction_of_size(spelling.size()) : optional_fraction(9);
      case Offset: return offset(spelling);
      case ZoneName: return zone_name();
    }
    return false;
  }
};

// Fills in the month and day, or says what is wrong with them.
std::string_view settle_date(Fields& fields) {
  if (fields.day_of_year != absent) {
    const calendar::Date date =
        calendar::civil_from_days(calendar::days_from_civil({fields.year, 1, fields.day_of_year}));
    if (date.year != fields.year) return "day-of-year out of range";
    if (fields.month != absent && fields.month != date.month) return "day-of-year does not match month";
    if (fields.day != absent && fields.day != date.day) return "day-of-year does not match day";
    fields.month = date.month;
    fields.day = date.day;
  }
  if (fields.month == absent) fields.month = 1;
  if (fields.day == absent) fields.day = 1;
  return fields.day < 1 || fields.day > calendar::days_in_month(fields.year, fields.month)
             ? "day out of range"
             : "";
}

// An abbreviation may have had several offsets; the one in force at that local time is best.
std::optional<std::int32_t> offset_named(const calendar::Zone& zone, std::string_view name,
                                         std::int64_t local_time) {
  std::optional<std::int32_t> first;
  for (const calendar::ZoneType& type : zone.types) {
    if (type.abbreviation != name) continue;
    const calendar::Period period = calendar::period_at(zone, local_time - type.offset);
    if (period.abbreviation == name) return period.offset;
    if (!first) first = type.offset;
  }
  return first;
}

Moment settle_moment(const Fields& fields, const calendar::Zone& local) {
  int hour = fields.hour;
  if (fields.morning && hour == 12) hour = 0;
  if (fields.afternoon && hour < 12) hour += 12;
  Moment moment = moment_from_date(
      {fields.year, fields.month, fields.day, hour, fields.minute, fields.second, fields.nanosecond}, {});
  const std::string_view name = fields.zone_name;
  if (fields.utc || (!fields.offset && name.empty())) return moment;

  if (fields.offset) {
    moment.seconds -= *fields.offset;
    const calendar::Period period = calendar::period_at(local, moment.seconds);
    const bool is_local = period.offset == *fields.offset && (name.empty() || name == period.abbreviation);
    moment.location = is_local ? Location{&local} : Location::fixed(name, *fields.offset);
  } else if (const auto offset = offset_named(local, name, moment.seconds)) {
    moment.seconds -= *offset;
    moment.location = {&local};
  } else {
    // As in Go, the fields count as UTC even when the name, like "GMT+3", has an offset to show.
    const std::int64_t hours = name.starts_with("GMT") ? strconv::parse_int(name.substr(3), 10).value : 0;
    moment.location = Location::fixed(name, static_cast<std::int32_t>(hours * 3600));
  }
  return moment;
}

}  // namespace

std::string quote_bytes(std::string_view text) {
  std::string quoted = "\"";
  for (const unsigned char byte : text) {
    if (byte < ' ' || byte >= 0x80) {
      hex::append_digits(quoted.append("\\x"), byte, 2);
      continue;
    }
    if (byte == '"' || byte == '\\') quoted += '\\';
    quoted += static_cast<char>(byte);
  }
  return quoted + '"';
}

TimeResult<Moment> parse_time(std::string_view pattern, std::string_view text, const calendar::Zone& local) {
  FieldReader reader{text};
  const auto failure = [&](const std::string& detail) -> TimeResult<Moment> {
    return {.error = "parsing time " + quote_bytes(text) + detail};
  };
  const auto mismatch = [&](std::string_view expected) {
    if (!reader.out_of_range.empty())
      return failure(": " + std::string(reader.out_of_range) + " out of range");
    return failure(" as " + quote_bytes(pattern) + ": cannot parse " + quote_bytes(reader.text) + " as " +
                   quote_bytes(expected));
  };
  for (std::string_view rest = pattern; !rest.empty();) {
    const PatternStep step = take_pattern_step(rest);
    if (!reader.literal(step.literal)) return mismatch(step.literal);
    if (!reader.element(step.element, rest)) return mismatch(step.element.spelling);
  }
  if (!reader.text.empty()) return failure(": extra text: " + quote_bytes(reader.text));
  const std::string_view problem = settle_date(reader.fields);
  if (!problem.empty()) return failure(": " + std::string(problem));
  return {settle_moment(reader.fields, local)};
}

}  // namespace kiln::tengo
