// math.formatter.
#include <cmath>

#include "lib/tweakflow/decimals.h"
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/math/number_pattern.h"
#include "lib/tweakflow/recent_results.h"
#include "runtime/calendar/civil.h"
#include "runtime/execution/scratch.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

struct Formatter : NumberPattern {
  Rounding rounding;
  bool always_shows_point;
};

// The number 0.text × 10^point. The text does not end in a zero.
struct Digits {
  Digits(Context& k, const Decimal& number, int shift)
      : text(unscaled_digits(k, number)), point(size() - number.scale + shift) {
    trim();
  }

  std::int64_t size() const { return std::ssize(text); }
  char at(std::int64_t index) const { return index >= 0 && index < size() ? text[index] : '0'; }
  void trim() {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.empty()) point = 0;
  }

  std::string text;
  std::int64_t point;
};

class Writer {
 public:
  Writer(Context& k, const Formatter& format) : k_(k), format_(format), out_(k) {}

  Value write(Value number) {
    if (number.is(Tag::Float) && std::isnan(number.as_float())) return make_string(k_, format_.symbols.nan);
    if (number.is(Tag::Float)) {
      real_ = number.as_float() * format_.multiplier();
      is_negative_ = std::signbit(real_);
    } else {
      is_negative_ = number.is(Tag::Int) ? number.as_int() < 0 : number.as<Decimal>().sign() < 0;
    }
    const Affixes& affixes = is_negative_ ? format_.negative : format_.positive;
    out_.text += affixes.prefix;
    if (std::isinf(real_)) {
      out_.text += format_.symbols.infinity;
    } else if (format_.least_exponent_digits > 0) {
      write_scientific(digits_of(number));
    } else {
      write_plain(digits_of(number));
    }
    out_.text += affixes.suffix;
    return out_.string();
  }

 private:
  Digits digits_of(Value number) const {
    if (number.is(Tag::Float)) return {k_, decimal_of_double(real_), 0};
    if (number.is(Tag::Int)) return {k_, decimal_of_long(number.as_int()), format_.shift};
    return {k_, number.as<Decimal>(), format_.shift};
  }

  // Compares what follows the first `kept` digits with a half.
  int half_order(const Digits& digits, std::int64_t kept) const {
    if (digits.at(kept) != '5') return three_way(digits.at(kept), '5');
    if (digits.size() > kept + 1) return 1;
    if (real_ == 0) return 0;
    // Java forgets that the digits of a double which fits a long are exact, and takes its ties for more.
    if (std::fabs(real_) < 0x1p63 && real_ == std::trunc(real_)) return 1;
    // A double that prints as a tie seldom is one.
    return compare_decimals(k_, exact_decimal(k_, std::fabs(real_)).as<Decimal>(),
                            decimal_of_double(std::fabs(real_)));
  }

  void round(Digits& digits, std::int64_t kept) const {
    if (digits.text.empty() || kept >= digits.size()) return;
    const bool goes_up = rounds_away(k_, format_.rounding, is_negative_, digits.at(kept - 1) % 2 != 0,
                                     half_order(digits, kept));
    digits.text.resize(std::max<std::int64_t>(kept, 0));
    if (!goes_up) return digits.trim();
    digits.text.erase(digits.text.find_last_not_of('9') + 1);
    if (digits.text.empty()) {
      digits.text = "1";
      digits.point += 1 - std::min<std::int64_t>(kept, 0);
    } else {
      ++digits.text.back();
    }
  }

  void write_digit(char digit) {
    if (format_.symbols.zero == '0') {
      out_.text += digit;
    } else {
      utf8::append(out_.text, format_.symbols.zero + (digit - '0'));
    }
    out_.check();
  }

  void write_plain(Digits digits) {
    round(digits, digits.point + format_.most_fraction_digits);
    const std::int64_t fraction = std::max(format_.least_fraction_digits, digits.size() - digits.point);
    const std::int64_t whole =
        std::max({format_.least_whole_digits, digits.point, std::int64_t{fraction == 0}});
    for (std::int64_t left = whole; left > 0; --left) {
      if (left < whole && format_.group_size > 0 && left % format_.group_size == 0)
        out_.text += format_.symbols.grouping_separator;
      write_digit(digits.at(digits.point - left));
    }
    if (fraction > 0 || format_.always_shows_point) out_.text += format_.symbols.decimal_separator;
    for (std::int64_t i = 0; i < fraction; ++i) write_digit(digits.at(digits.point + i));
  }

  void write_scientific(Digits digits) {
    const std::int64_t period = format_.most_whole_digits;
    round(digits, period + format_.most_fraction_digits);
    // A pattern such as ##0.0E0 asks for exponents that are multiples of three.
    const bool is_periodic = period > 1 && period > format_.least_whole_digits;
    std::int64_t whole = format_.least_whole_digits;
    if (is_periodic) whole = digits.text.empty() ? 1 : calendar::floor_modulo(digits.point - 1, period) + 1;
    const std::int64_t total =
        std::max({digits.size(), whole, format_.least_whole_digits + format_.least_fraction_digits});
    for (std::int64_t i = 0; i < whole; ++i) write_digit(digits.at(i));
    if (total > whole || format_.always_shows_point) out_.text += format_.symbols.decimal_separator;
    for (std::int64_t i = whole; i < total; ++i) write_digit(digits.at(i));

    const std::int64_t exponent = digits.text.empty() ? 0 : digits.point - whole;
    out_.text.append(format_.symbols.exponent).append(exponent < 0 ? format_.symbols.minus : "");
    const std::string exponent_digits = std::to_string(std::abs(exponent));
    for (auto i = std::ssize(exponent_digits); i < format_.least_exponent_digits; ++i) write_digit('0');
    for (const char digit : exponent_digits) write_digit(digit);
  }

  Context& k_;
  const Formatter& format_;
  Scratch out_;
  double real_ = 0;  // the number, if it is a double
  bool is_negative_ = false;
};

Value make_number_formatter(const Call& call) {
  Formatter format = {number_pattern_argument(call), rounding_argument(call, 2),
                      required(call, 3, "always_show_decimal_separator").as_bool()};
  const std::size_t weight = format.weight();
  return hold(call.k, std::move(format), weight);
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(math, compile_formatter, Tag::Host) {
  return remembered(call, call.arguments, make_number_formatter);
}

KILN_TWEAKFLOW_FUNCTION(math, format, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  if (!call[1].is(any_numeric))
    raise_illegal(call.k, "only numbers can be formatted, not a " + type_name(call[1]));
  return Writer(call.k, held<Formatter>(call[0])).write(call[1]);
}

constexpr const Native* number_formatter_members[] = {&kl_tweakflow_math_compile_formatter,
                                                      &kl_tweakflow_math_format};
extern constinit const NativeList number_formatter_natives = number_formatter_members;

}  // namespace kiln::tweakflow
