// Datetime literals, read and written: 2017-03-17T16:04:02.5+01:00@Europe/Berlin.
#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "runtime/text/ascii.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

// The parts as they are written. Those that were left out are empty.
struct Literal {
  std::string_view year_sign, year, month, day, hour, minute, second, fraction;
  std::string_view offset_sign, offset_hour, offset_minute, zone;
  std::size_t length = 0;
};

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  std::size_t position() const { return position_; }

  bool skip(char wanted) {
    std::string_view found;
    return take_one({&wanted, 1}, found);
  }
  bool take_one(std::string_view choices, std::string_view& found) {
    if (position_ == text_.size() || choices.find(text_[position_]) == std::string_view::npos) return false;
    found = text_.substr(position_++, 1);
    return true;
  }
  bool take_digits(std::string_view& digits) {
    const std::string_view rest = text_.substr(position_);
    digits = {rest.begin(), std::find_if_not(rest.begin(), rest.end(), ascii::is_digit)};
    position_ += digits.size();
    return !digits.empty();
  }

 private:
  std::string_view text_;
  std::size_t position_ = 0;
};

bool is_word_start(char c) { return ascii::is_letter(c) || c == '_'; }
bool is_word_part(char c) { return is_word_start(c) || ascii::is_digit(c) || c == '?'; }

// Of a zone's name without backticks: a word, or a path whose first word has only letters.
std::size_t bare_zone_length(std::string_view text) {
  const auto end_of = [&](std::size_t from, bool (*belongs)(char)) -> std::size_t {
    return std::find_if_not(text.begin() + from, text.end(), belongs) - text.begin();
  };
  std::size_t end = end_of(0, is_word_start);
  if (end == 0) return 0;
  while (end + 1 < text.size() && text[end] == '/' && is_word_part(text[end + 1]))
    end = end_of(end + 1, is_word_part);
  return end_of(end, is_word_part);
}

void scan_zone(std::string_view text, Literal& literal) {
  if (text.starts_with("@`")) {
    const std::size_t close = text.find('`', 3);
    if (close == std::string_view::npos) return;
    literal.zone = text.substr(2, close - 2);
    literal.length += close + 1;
  } else if (text.starts_with('@')) {
    literal.zone = text.substr(1, bare_zone_length(text.substr(1)));
    if (!literal.zone.empty()) literal.length += literal.zone.size() + 1;
  }
}

// Takes as much as fits. The length is zero if not even a date does.
Literal scan_literal(std::string_view text) {
  Literal literal;
  // A part that breaks off half way is not the literal's.
  const auto take_part = [&](auto scan) {
    Literal longer = literal;
    Scanner in(text.substr(literal.length));
    if (!scan(in, longer)) return false;
    literal = longer;
    literal.length += in.position();
    return true;
  };
  const auto date = [](Scanner& in, Literal& to) {
    in.take_one("+-", to.year_sign);
    return in.take_digits(to.year) && to.year.size() <= 10 && in.skip('-') && in.take_digits(to.month) &&
           in.skip('-') && in.take_digits(to.day) && in.skip('T');
  };
  const auto clock = [](Scanner& in, Literal& to) {
    return in.take_digits(to.hour) && in.skip(':') && in.take_digits(to.minute) && in.skip(':') &&
           in.take_digits(to.second);
  };
  if (!take_part(date) || !take_part(clock)) return literal;
  take_part([](Scanner& in, Literal& to) { return in.skip('.') && in.take_digits(to.fraction); });
  take_part([](Scanner& in, Literal& to) {
    return in.take_one("Z", to.offset_sign) ||
           (in.take_one("+-", to.offset_sign) && in.take_digits(to.offset_hour) && in.skip(':') &&
            in.take_digits(to.offset_minute));
  });
  scan_zone(text.substr(literal.length), literal);
  return literal;
}

int number_of(std::string_view digits) {
  int number = 0;
  std::from_chars(digits.begin(), digits.end(), number);
  return number;
}

// What a literal says, short of looking up its zone.
struct Reading {
  std::string fault;
  std::int64_t local_seconds = 0;
  std::int32_t nanoseconds = 0;
  std::optional<std::int32_t> offset;
  std::string zone;
};

Reading read_literal(std::string_view text) {
  const Literal literal = scan_literal(text);
  if (literal.length == 0 || literal.length != text.size())
    return {.fault = "a datetime looks like 2017-03-17T16:04:02+01:00@Europe/Berlin"};
  if (literal.year.size() < 4 || literal.year.size() > 9)
    return {.fault = "the year must have from four to nine digits"};
  if (literal.fraction.size() > 9) return {.fault = "the fraction of a second can have at most nine digits"};

  const calendar::Date date = {number_of(literal.year) * (literal.year_sign == "-" ? -1 : 1),
                               number_of(literal.month), number_of(literal.day)};
  const struct {
    const char* name;
    std::string_view digits;
    int least, most;
  } parts[] = {
      {"month", literal.month, 1, 12},
      {"day of the month", literal.day, 1, calendar::days_in_month(date.year, date.month)},
      {"hour", literal.hour, 0, 23},
      {"minute", literal.minute, 0, 59},
      {"second", literal.second, 0, 59},
      {"hour of the offset", literal.offset_hour, 0, 18},
      {"minute of the offset", literal.offset_minute, 0, number_of(literal.offset_hour) == 18 ? 0 : 59}};
  for (const auto& [name, digits, least, most] : parts) {
    if (digits.size() <= 2 && number_of(digits) >= least && number_of(digits) <= most) continue;
    return {.fault = std::string("the ") + name + " must be from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", in one or two digits"};
  }

  Reading reading;
  reading.local_seconds = calendar::days_from_civil(date) * calendar::seconds_per_day +
                          number_of(literal.hour) * 3600 + number_of(literal.minute) * 60 +
                          number_of(literal.second);
  reading.nanoseconds = number_of(std::string(literal.fraction).append(9 - literal.fraction.size(), '0'));
  const int offset = (number_of(literal.offset_hour) * 3600 + number_of(literal.offset_minute) * 60) *
                     (literal.offset_sign == "-" ? -1 : 1);
  if (!literal.offset_sign.empty()) reading.offset = offset;
  reading.zone = !literal.zone.empty() ? std::string(literal.zone)
                 : offset == 0         ? "UTC"
                                       : "UTC" + offset_name(offset);
  return reading;
}

std::optional<std::string> fault_in_zone(const Reading& reading, const calendar::Zone* zone) {
  if (zone == nullptr) return "there is no time zone '" + reading.zone + "'";
  if (!reading.offset) return std::nullopt;
  const calendar::Candidates offsets = calendar::candidates_for(*zone, reading.local_seconds);
  if (offsets.count == 0) return "the clocks of " + zone->name + " skipped this time";
  if (*reading.offset == offsets.offset_before || *reading.offset == offsets.offset_after)
    return std::nullopt;
  return "the offset of " + zone->name + " at this time is " + offset_name(offsets.offset_before) + ", not " +
         offset_name(*reading.offset);
}

Value fail_as_invalid(Context& k, std::string_view fault) {
  return fail_with_error(k, code::invalid_datetime, {"invalid datetime: ", fault});
}

}  // namespace

void append_padded(std::string& out, std::uint64_t number, std::size_t width) {
  if (width == 2 && number < 100) {
    out += static_cast<char>('0' + number / 10);
    out += static_cast<char>('0' + number % 10);
    return;
  }
  char digits[20];
  const std::size_t count = std::to_chars(digits, std::end(digits), number).ptr - digits;
  if (count < width) out.append(width - count, '0');
  out.append(digits, count);
}

std::string offset_name(std::int32_t offset) {
  if (offset == 0) return "Z";
  std::string name = offset < 0 ? "-" : "+";
  const int size = std::abs(offset);
  append_padded(name, size / 3600, 2);
  append_padded(name += ':', size / 60 % 60, 2);
  if (size % 60 != 0) append_padded(name += ':', size % 60, 2);
  return name;
}

std::size_t datetime_literal_length(std::string_view text) { return scan_literal(text).length; }

std::optional<std::string> datetime_literal_fault(std::string_view literal) {
  const Reading reading = read_literal(literal);
  if (!reading.fault.empty()) return reading.fault;
  const std::optional<calendar::Zone> zone = zone_named(reading.zone);
  return fault_in_zone(reading, zone ? &*zone : nullptr);
}

Value parse_datetime(Context& k, std::string_view literal) {
  const Reading reading = read_literal(literal);
  if (!reading.fault.empty()) return fail_as_invalid(k, reading.fault);
  const calendar::Zone* zone = find_zone(k, reading.zone);
  if (const auto fault = fault_in_zone(reading, zone)) return fail_as_invalid(k, *fault);
  return datetime_at_local(k, reading.local_seconds, reading.nanoseconds, *zone, reading.offset);
}

void append_datetime(std::string& out, const DateTime& time) {
  const calendar::Date date = time.date();
  if (date.year < 0 || date.year > 9999) out += date.year < 0 ? '-' : '+';
  append_padded(out, std::abs(date.year), 4);
  append_padded(out += '-', date.month, 2);
  append_padded(out += '-', date.day, 2);
  append_padded(out += 'T', time.second_of_day() / 3600, 2);
  append_padded(out += ':', time.second_of_day() / 60 % 60, 2);
  append_padded(out += ':', time.second_of_day() % 60, 2);
  if (time.nanoseconds != 0) {
    append_padded(out += '.', time.nanoseconds, 9);
    out.erase(out.find_last_not_of('0') + 1);
  }
  const std::string& zone = time.zone->name;
  const char* quote = bare_zone_length(zone) == zone.size() ? "" : "`";
  out.append(offset_name(time.offset)).append("@").append(quote).append(zone).append(quote);
}

}  // namespace kiln::tweakflow
