// math.parser.
#include <cmath>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/math/number_pattern.h"
#include "lib/tweakflow/recent_results.h"
#include "lib/tweakflow/text_cursor.h"
#include "runtime/text/utf8.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {
namespace {

struct Parser : NumberPattern {
  bool is_lenient;
  bool gives_decimals;
};

// The digits of these scripts are understood whatever the symbols say.
constexpr char32_t zeros[] = {'0',   0x660, 0x6F0, 0x7C0, 0x966, 0x9E6, 0xA66,  0xAE6,  0xB66,  0xBE6, 0xC66,
                              0xCE6, 0xD66, 0xDE6, 0xE50, 0xED0, 0xF20, 0x1040, 0x17E0, 0x1810, 0xFF10};

class Reader : TextCursor {
 public:
  Reader(Context& k, const Parser& format, std::string_view text)
      : TextCursor(text), k_(k), format_(format), text_(text) {}

  Value read() {
    const std::optional<Value> number = skip(format_.symbols.nan) ? Value::floating(NAN) : read_signed();
    if (!number) return {};
    if (!rest_.empty() && !format_.is_lenient) reject(quoted(rest_) + " is left over");
    return *number;
  }

 private:
  // Leaves the error in the context.
  std::nullopt_t reject(std::string_view reason) const {
    fail_with_error(k_, code::illegal_argument, {"cannot parse ", quoted(text_), " as a number: ", reason});
    return std::nullopt;
  }

  // Of the signs that are still possible, keeps those with the longest affix that is there.
  bool read_affix(std::string Affixes::*part) {
    const std::string& positive = format_.positive.*part;
    const std::string& negative = format_.negative.*part;
    const std::string& expected = may_be_positive_ ? positive : negative;
    const bool fits_positive = may_be_positive_ && rest_.starts_with(positive);
    const bool fits_negative = may_be_negative_ && rest_.starts_with(negative);
    if (!fits_positive && !fits_negative) {
      reject(quoted(expected) + " is missing");
      return false;
    }
    may_be_positive_ = fits_positive && (!fits_negative || positive.size() >= negative.size());
    may_be_negative_ = fits_negative && (!fits_positive || negative.size() >= positive.size());
    skip(may_be_positive_ ? positive : negative);
    return true;
  }

  bool read_digit(std::string& out) {
    if (rest_.empty()) return false;
    const auto [code_point, width] = utf8::decode(rest_, 0);
    char32_t digit = code_point - format_.symbols.zero;
    for (const char32_t* zero = zeros; digit > 9 && zero != std::end(zeros); ++zero)
      digit = code_point - *zero;
    if (digit > 9) return false;
    out += static_cast<char>('0' + digit);
    rest_.remove_prefix(width);
    return true;
  }

  // As a decimal is written.
  std::optional<std::string> read_digits() {
    std::string number;
    bool has_point = false;
    std::string_view after_digit = rest_;
    bool ends_in_separator = false;
    while (true) {
      if (read_digit(number)) {
        ends_in_separator = false;
      } else if (!has_point && skip(format_.symbols.decimal_separator)) {
        number += '.';
        has_point = true;
      } else if (const std::string_view before = rest_;
                 !has_point && format_.group_size > 0 && skip(format_.symbols.grouping_separator)) {
        ends_in_separator = true;
        after_digit = before;
      } else {
        break;
      }
    }
    if (number.empty() || number == ".") return reject("there are no digits");
    const std::string_view before_exponent = rest_;
    if (skip(format_.symbols.exponent)) {
      std::string exponent = skip(format_.symbols.minus) ? "E-" : "E";
      const std::size_t empty_size = exponent.size();
      while (read_digit(exponent)) k_.poll();
      if (exponent.size() > empty_size) number += exponent;
      if (exponent.size() == empty_size) rest_ = before_exponent;
    }
    if (ends_in_separator) rest_ = after_digit;
    return number;
  }

  std::optional<Value> read_signed() {
    if (!read_affix(&Affixes::prefix)) return std::nullopt;
    const bool is_infinite = skip(format_.symbols.infinity);
    const std::optional<std::string> digits = is_infinite ? "" : read_digits();
    if (!digits || !read_affix(&Affixes::suffix)) return std::nullopt;
    if (may_be_positive_ && may_be_negative_) return reject("the pattern does not tell its sign");
    if (is_infinite) return Value::floating(may_be_negative_ ? -HUGE_VAL : HUGE_VAL);
    const std::optional<Value> number = parse_decimal(k_, may_be_negative_ ? "-" + *digits : *digits);
    if (!number) return reject("its exponent is too large");
    return format_.gives_decimals ? shifted(number->as<Decimal>()) : long_or_double(number->as<Decimal>());
  }

  Value shifted(const Decimal& number) const {
    if (number.is_zero()) return make_decimal(k_, number);
    return strip_zeros(k_, multiply_decimals(k_, number, decimal_of_long(1, format_.shift)).as<Decimal>(),
                       number.scale);
  }

  Value long_or_double(const Decimal& number) const {
    if (number.is_zero() && may_be_negative_) return Value::floating(-0.0);
    const std::int64_t whole = decimal_to_long(k_, number);
    const auto divisor = static_cast<std::int64_t>(format_.multiplier());
    if (whole % divisor == 0 && compare_decimals(k_, number, decimal_of_long(whole)) == 0)
      return Value::integer(whole / divisor);
    const double real = decimal_to_double(k_, number) / format_.multiplier();
    const bool became_whole = divisor != 1 && static_cast<double>(truncate_to_long(real)) == real;
    return became_whole ? Value::integer(truncate_to_long(real)) : Value::floating(real);
  }

  Context& k_;
  const Parser& format_;
  std::string_view text_;
  bool may_be_positive_ = true;
  bool may_be_negative_ = true;
};

Value make_number_parser(const Call& call) {
  Parser format = {number_pattern_argument(call), required(call, 2, "lenient").as_bool(),
                   required(call, 3, "parse_decimal").as_bool()};
  const std::size_t weight = format.weight();
  return hold(call.k, std::move(format), weight);
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(math, compile_parser, Tag::Host) {
  return remembered(call, call.arguments, make_number_parser);
}

KILN_TWEAKFLOW_FUNCTION(math, parse, or_nil(any_numeric)) {
  return has_nil(call) ? Value() : Reader(call.k, held<Parser>(call[0]), text_of(call[1])).read();
}

constexpr const Native* number_parser_members[] = {&kl_tweakflow_math_compile_parser,
                                                   &kl_tweakflow_math_parse};
extern constinit const NativeList number_parser_natives = number_parser_members;

}  // namespace kiln::tweakflow
