#include "lib/tweakflow/time/time_pattern.h"

#include <charconv>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/locale/tables.h"
#include "runtime/text/ascii.h"

namespace kiln::tweakflow {
namespace {

using Kind = TimeElement::Kind;
using Sign = TimeElement::Sign;

constexpr int widest_number = 19;
constexpr std::size_t longest_pattern = 1 << 16;

TimeElement number(Field field, int least, int most, Sign sign = Sign::Never) {
  return {.kind = Kind::Number, .field = field, .least_digits = least, .most_digits = most, .sign = sign};
}

// One letter is as wide as needed, and two are two digits.
TimeElement small_number(Field field, int count) {
  return count == 1 ? number(field, 1, widest_number, Sign::IfNegative) : number(field, 2, 2);
}

TimeElement year(Field field, int count) {
  if (count == 2) return {.kind = Kind::TwoDigitYear, .field = field, .least_digits = 2, .most_digits = 2};
  return number(field, count, widest_number, count < 4 ? Sign::IfNegative : Sign::IfNegativeOrWide);
}

// By the count of `X`: +01[30], +0130, +01:30, +0130[15], +01:30[:15].
TimeElement offset(int count, const char* zero) {
  return {.kind = Kind::Offset,
          .least_parts = count == 1 ? 1 : 2,
          .most_parts = count < 4 ? 2 : 3,
          .has_colons = count == 3 || count == 5,
          .text = zero};
}

class PatternReader {
 public:
  PatternReader(Context& k, std::string_view text, Locale locale, std::string_view dates,
                std::string_view zones)
      : k_(k), text_(text), rest_(text), locale_(std::move(locale)), dates_(dates, locale_), zones_(zones) {}

  TimePattern read() {
    if (text_.size() > longest_pattern) reject("it is too long");
    int open_sections = 0;
    while (!rest_.empty()) {
      const char next = rest_[0];
      if (ascii::is_letter(next)) {
        add(read_field());
        continue;
      }
      rest_.remove_prefix(1);
      if (next == '{' || next == '}' || next == '#')
        reject(std::string("the character ") + next + " is reserved");
      if (next == '[' || next == ']') {
        open_sections += next == '[' ? 1 : -1;
        if (open_sections < 0) reject("a ] has no [");
        add({next == '[' ? Kind::OpenOptional : Kind::CloseOptional});
      } else {
        add({.kind = Kind::Literal, .text = next == '\'' ? read_quoted() : std::string(1, next)});
      }
    }
    for (; open_sections > 0; --open_sections) add({Kind::CloseOptional});
    return {std::move(elements_), week_rule()};
  }

 private:
  [[noreturn]] void reject(const std::string& reason) const {
    raise_illegal(k_, "invalid datetime pattern " + quoted(text_) + ": " + reason);
  }

  WeekRule week_rule() const {
    const std::string& region = locale_.region_override.empty() ? locale_.region : locale_.region_override;
    // Java takes a language without a region to be spoken in America.
    const Texts row = dates_.common_row(region.empty() ? "US" : region);
    WeekRule rule = row.empty() ? WeekRule{1, 1} : WeekRule{row[0][0] - '0', row[1][0] - '0'};
    constexpr std::string_view weekdays = "mon tue wed thu fri sat sun";
    if (const std::size_t at = weekdays.find(locale_.first_weekday);
        locale_.first_weekday.size() == 3 && at % 4 == 0)
      rule.first_weekday = static_cast<int>(at / 4) + 1;
    return rule;
  }

  std::string read_quoted() {
    std::string literal;
    while (true) {
      const std::size_t quote = rest_.find('\'');
      if (quote == std::string_view::npos) reject("a quote is not closed");
      literal += rest_.substr(0, quote);
      rest_.remove_prefix(quote + 1);
      if (!rest_.starts_with('\'')) return literal.empty() ? "'" : literal;
      literal += '\'';
      rest_.remove_prefix(1);
    }
  }

  void add(TimeElement element) {
    const bool is_numeric = element.most_digits > 0 && element.padding == 0;
    const bool is_fixed = element.least_digits == element.most_digits && element.sign == Sign::Never;
    if (is_numeric && is_fixed && first_number_) {
      elements_[*first_number_].reserved_digits += element.most_digits;
    } else {
      if (is_numeric && first_number_) elements_[*first_number_].reserved_digits = 0;
      first_number_ = is_numeric ? std::optional(elements_.size()) : std::nullopt;
    }
    elements_.push_back(std::move(element));
  }

  int read_run() {
    const std::size_t count = std::min(rest_.find_first_not_of(rest_[0]), rest_.size());
    rest_.remove_prefix(count);
    return static_cast<int>(count);
  }

  TimeElement read_field() {
    const int padding = rest_[0] == 'p' ? read_run() : 0;
    if (rest_.empty() || !ascii::is_letter(rest_[0])) reject("p must be followed by the letters to pad");
    const char letter = rest_[0];
    const int count = read_run();
    std::optional<TimeElement> element = field(letter, count);
    if (!element) reject(quoted(std::string(count, letter)) + " means nothing");
    element->padding = padding;
    return *element;
  }

  // Up to three letters are the short name, four the full one, and five the narrow one.
  std::optional<TimeElement> name(Field field, char letter, int count) const {
    if (count > 5) return std::nullopt;
    return TimeElement{
        .kind = Kind::Name, .field = field, .names = dates_.row(std::string(std::max(count, 3), letter))};
  }

  // The first two periods of the day are its halves.
  TimeElement half_of_day() const {
    Texts names = dates_.row("BBBB");
    names.resize(2);
    return {.kind = Kind::Name, .field = Field::HalfOfDay, .names = std::move(names)};
  }

  TimeElement day_period(bool is_narrow) const {
    const Texts names = dates_.row(is_narrow ? "BBBBB" : "BBBB");
    const Texts hours = dates_.row("hours");
    const auto minutes = [](std::string_view digits) {
      int hour = 0;
      std::from_chars(digits.begin(), digits.end(), hour);
      return hour * 60;
    };
    TimeElement element = {Kind::DayPeriod};
    for (std::size_t i = 0; i < names.size(); ++i) {
      const Texts ends = split_texts(text_at(hours, i), '-');
      if (!names[i].empty() && !ends.empty())
        element.periods.push_back({minutes(ends[0]), minutes(ends[1]), names[i]});
    }
    return element;
  }

  TimeElement prefixed_offset(bool is_full) const {
    return {.kind = Kind::PrefixedOffset, .is_full = is_full, .text = std::string(dates_.row("O")[0])};
  }

  TimeElement zone_name(bool is_full, bool is_generic) const {
    return {.kind = Kind::ZoneName,
            .is_full = is_full,
            .is_generic = is_generic,
            .zone_names = ZoneNames::of(k_, zones_, locale_)};
  }

  std::optional<TimeElement> field(char letter, int count) const {
    const auto up_to = [&](int most, const TimeElement& element) {
      return count <= most ? std::optional(element) : std::nullopt;
    };
    const auto unsigned_number = [&](Field field) {
      return up_to(widest_number, number(field, count, widest_number));
    };
    switch (letter) {
      case 'G': return name(Field::Era, letter, count);
      case 'u': return up_to(widest_number, year(Field::Year, count));
      case 'y': return up_to(widest_number, year(Field::YearOfEra, count));
      case 'Y': return up_to(widest_number, year(Field::WeekBasedYear, count));
      case 'Q':
      case 'q': return count < 3 ? small_number(Field::Quarter, count) : name(Field::Quarter, letter, count);
      case 'M':
      case 'L': return count < 3 ? small_number(Field::Month, count) : name(Field::Month, letter, count);
      case 'w': return up_to(2, number(Field::WeekOfYear, count, 2));
      case 'W': return up_to(1, number(Field::WeekOfMonth, 1, 1));
      case 'd': return up_to(2, small_number(Field::DayOfMonth, count));
      case 'D':
        return up_to(3, count == 1 ? small_number(Field::DayOfYear, 1) : number(Field::DayOfYear, count, 3));
      case 'F': return up_to(1, small_number(Field::DayOfAlignedWeek, 1));
      case 'g':
        return up_to(widest_number, number(Field::ModifiedJulianDay, count, widest_number, Sign::IfNegative));
      case 'E': return name(Field::Weekday, letter, count);
      case 'e':
      case 'c':
        if (count > 2) return name(Field::Weekday, letter == 'c' ? 'c' : 'E', count);
        return up_to(letter == 'c' ? 1 : 2, number(Field::LocalWeekday, count, count));
      case 'a': return up_to(1, half_of_day());
      case 'B': return up_to(count < 4 ? 1 : 5, day_period(count == 5));
      case 'H': return up_to(2, small_number(Field::Hour, count));
      case 'k': return up_to(2, small_number(Field::ClockHour, count));
      case 'K': return up_to(2, small_number(Field::HourOfHalf, count));
      case 'h': return up_to(2, small_number(Field::ClockHourOfHalf, count));
      case 'm': return up_to(2, small_number(Field::Minute, count));
      case 's': return up_to(2, small_number(Field::Second, count));
      case 'S':
        return up_to(9, {.kind = Kind::Fraction,
                         .field = Field::Nanosecond,
                         .least_digits = count,
                         .most_digits = count});
      case 'n': return unsigned_number(Field::Nanosecond);
      case 'A': return unsigned_number(Field::MillisecondOfDay);
      case 'N': return unsigned_number(Field::NanosecondOfDay);
      case 'V': return count == 1 ? std::nullopt : up_to(2, {Kind::ZoneId});
      case 'z': return up_to(4, zone_name(count == 4, false));
      case 'v': return up_to(count == 4 ? 4 : 1, zone_name(count == 4, true));
      case 'O': return up_to(count == 4 ? 4 : 1, prefixed_offset(count == 4));
      case 'X': return up_to(5, offset(count, "Z"));
      case 'x': return up_to(5, offset(count, count == 1 ? "+00" : count % 2 == 0 ? "+0000" : "+00:00"));
      case 'Z':
        return up_to(5, count < 4 ? offset(2, "+0000") : count == 4 ? prefixed_offset(true) : offset(5, "Z"));
      default: return std::nullopt;
    }
  }

  Context& k_;
  std::string_view text_;
  std::string_view rest_;
  Locale locale_;
  LocalTable dates_;
  std::string_view zones_;
  std::vector<TimeElement> elements_;
  std::optional<std::size_t> first_number_;  // of the run of numbers that the last element belongs to
};

}  // namespace

std::size_t TimePattern::weight() const {
  std::size_t bytes = elements.size() * sizeof(TimeElement);
  for (const TimeElement& element : elements)
    bytes += element.text.size() + element.names.size() * sizeof(std::string_view) +
             element.periods.size() * sizeof(DayPeriod);
  return bytes;
}

TimePattern time_pattern_argument(const Call& call) {
  const std::string_view text = text_of(required(call, 0, "pattern"));
  const std::string_view tag = text_of(required(call, 1, "lang"));
  return PatternReader(call.k, text, Locale::of(tag), text_of(call[2]), table_in(call[3])).read();
}

}  // namespace kiln::tweakflow
