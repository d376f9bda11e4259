// math.formatter.
#include <cmath>

#include "lib/tweakflow/decimals.h"
#include "lib/tweakflow/library.h"
#include "lib/tweakflow/math/number_pattern.h"
#include "lib/tweakflow/recent_results.h"
#include "runtime/calendar/civil.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/text/text_builder.h"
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

// The number units × 10^-scale.
struct Amount {
  std::int64_t units;
  std::int64_t scale;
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
    out_.add(affixes.prefix);
    if (std::isinf(real_)) {
      out_.add(format_.symbols.infinity);
    } else if (format_.least_exponent_digits > 0) {
      write_scientific(digits_of(number));
    } else if (const std::optional<Amount> amount = rounded_amount(number)) {
      write_amount(*amount);
    } else {
      write_plain(digits_of(number));
    }
    out_.add(affixes.suffix);
    return out_.string();
  }

 private:
  // Most numbers can be rounded by the machine's arithmetic, without a look at their digits.
  std::optional<Amount> rounded_amount(Value number) const {
    constexpr std::int64_t largest_scale = 18;
    const std::int64_t kept = format_.most_fraction_digits;
    if (kept > largest_scale) return std::nullopt;
    if (number.is(Tag::Float)) {
      // Below 10^11, neither the product nor the digits that the double prints with are off by 10^-4.
      const double scaled =
          std::fabs(real_) * static_cast<double>(static_cast<std::int64_t>(powers_of_ten[kept]));
      const bool is_to_nearest =
          format_.rounding >= Rounding::HalfUp && format_.rounding <= Rounding::HalfEven;
      if (!is_to_nearest || scaled >= 1e11) return std::nullopt;
      const auto below = static_cast<std::int64_t>(scaled);
      const double past_half = scaled - static_cast<double>(below) - 0.5;
      if (std::fabs(past_half) < 1e-3) return std::nullopt;
      return Amount{below + (past_half > 0 ? 1 : 0), kept};
    }
    const Decimal exact = number.is(Tag::Int) ? decimal_of_long(number.as_int()) : number.as<Decimal>();
    const std::int64_t scale = std::int64_t{exact.scale} - format_.shift;
    const auto units = static_cast<std::int64_t>(exact.limbs[0]);
    if (!is_tiny(exact) || units < 0 || scale < 0 || scale > largest_scale) return std::nullopt;
    if (scale <= kept) return Amount{units, scale};
    const auto unit = static_cast<std::int64_t>(powers_of_ten[scale - kept]);
    const std::int64_t lost = units % unit;
    const bool goes_up = lost != 0 && rounds_away(k_, format_.rounding, is_negative_, units / unit % 2 != 0,
                                                  three_way(2 * lost, unit));
    return Amount{units / unit + (goes_up ? 1 : 0), kept};
  }

  void write_amount(Amount amount) {
    char text[max_int_digits];
    std::string_view digits(text, write_long(text, amount.units));
    const std::int64_t point = amount.units == 0 ? 0 : std::ssize(digits) - amount.scale;
    while (digits.ends_with('0')) digits.remove_suffix(1);
    write_rounded(digits, point);
  }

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
    k_.poll();
    if (format_.symbols.zero == '0') {
      out_.add(digit);
    } else {
      out_.add_code_point(format_.symbols.zero + (digit - '0'));
    }
  }

  [[gnu::noinline]] void write_plain(Digits digits) {
    round(digits, digits.point + format_.most_fraction_digits);
    write_rounded(digits.text, digits.point);
  }

  // The arguments are as in Digits.
  void write_rounded(std::string_view digits, std::int64_t point) {
    const std::int64_t fraction = std::max(format_.least_fraction_digits, std::ssize(digits) - point);
    const std::int64_t whole = std::max({format_.least_whole_digits, point, std::int64_t{fraction == 0}});
    std::int64_t next = point - whole;
    const auto write_digits = [&](std::int64_t count) {
      for (; count > 0; --count, ++next)
        write_digit(static_cast<std::size_t>(next) < digits.size() ? digits[next] : '0');
    };
    write_digits(format_.group_size > 0 && whole > format_.group_size ? (whole - 1) % format_.group_size + 1
                                                                      : whole);
    while (next < point) {
      out_.add(format_.symbols.grouping_separator);
      write_digits(format_.group_size);
    }
    if (fraction > 0 || format_.always_shows_point) out_.add(format_.symbols.decimal_separator);
    write_digits(fraction);
  }

  [[gnu::noinline]] void write_scientific(Digits digits) {
    const std::int64_t period = format_.most_whole_digits;
    round(digits, period + format_.most_fraction_digits);
    // A pattern such as ##0.0E0 asks for exponents that are multiples of three.
    const bool is_periodic = period > 1 && period > format_.least_whole_digits;
    std::int64_t whole = format_.least_whole_digits;
    if (is_periodic) whole = digits.text.empty() ? 1 : calendar::floor_modulo(digits.point - 1, period) + 1;
    const std::int64_t total =
        std::max({digits.size(), whole, format_.least_whole_digits + format_.least_fraction_digits});
    for (std::int64_t i = 0; i < whole; ++i) write_digit(digits.at(i));
    if (total > whole || format_.always_shows_point) out_.add(format_.symbols.decimal_separator);
    for (std::int64_t i = whole; i < total; ++i) write_digit(digits.at(i));

    const std::int64_t exponent = digits.text.empty() ? 0 : digits.point - whole;
    out_.add(format_.symbols.exponent);
    if (exponent < 0) out_.add(format_.symbols.minus);
    const std::string exponent_digits = std::to_string(std::abs(exponent));
    for (auto i = std::ssize(exponent_digits); i < format_.least_exponent_digits; ++i) write_digit('0');
    for (const char digit : exponent_digits) write_digit(digit);
  }

  Context& k_;
  const Formatter& format_;
  TextBuilder out_;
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
