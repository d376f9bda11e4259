// The library `decimals`.
#include "lib/tweakflow/decimals.h"

#include <cmath>
#include <limits>

#include "lib/tweakflow/library.h"
#include "runtime/text/ascii.h"

namespace kiln::tweakflow {
namespace {

const Decimal& decimal_of(Value value) { return value.as<Decimal>(); }

[[gnu::noinline]] Rounding rounding_named(Context& k, std::string_view name) {
  static constexpr std::string_view names[] = {"up",      "down",      "ceiling",   "floor",
                                               "half_up", "half_down", "half_even", "unnecessary"};
  for (std::size_t i = 0; i < std::size(names); ++i) {
    if (ascii::equals_ignoring_case(name, names[i])) return static_cast<Rounding>(i);
  }
  raise_illegal(k,
                "the rounding mode must be up, down, ceiling, floor, half_up, half_down, half_even or "
                "unnecessary, not " +
                    quoted(name));
}

}  // namespace

Rounding rounding_argument(const Call& call, std::size_t index) {
  const std::string_view name = text_of(required(call, index, "rounding_mode"));
  if (same_text(name, "half_up")) return Rounding::HalfUp;
  return same_text(name, "half_even") ? Rounding::HalfEven : rounding_named(call.k, name);
}

Value exact_decimal(Context& k, double number) {
  if (number == 0) return make_decimal(k, decimal_of_long(0));
  constexpr int bits = std::numeric_limits<double>::digits;
  int exponent = 0;
  const auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(number, &exponent), bits));
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(mantissa));
  exponent += zeros - bits;
  const Value power =
      power_of_decimal(k, exponent < 0 ? decimal_of_long(5, 1) : decimal_of_long(2), std::abs(exponent));
  return multiply_decimals(k, decimal_of_long(mantissa >> zeros), decimal_of(power));
}

KILN_TWEAKFLOW_FUNCTION(decimals, ulp, or_nil(Tag::Decimal)) {
  return has_nil(call) ? Value() : make_decimal(call.k, decimal_of_long(1, decimal_of(call[0]).scale));
}

KILN_TWEAKFLOW_FUNCTION(decimals, scale, or_nil(Tag::Int)) {
  return has_nil(call) ? Value() : Value::integer(decimal_of(call[0]).scale);
}

KILN_TWEAKFLOW_FUNCTION(decimals, with_scale, or_nil(Tag::Decimal)) {
  if (call[0].is_undefined()) return {};
  const std::int64_t scale = required(call, 1, "scale").as_int();
  const Rounding mode = rounding_argument(call, 2);
  if (mode != Rounding::Unnecessary) return with_scale(call.k, decimal_of(call[0]), scale, mode);
  // Scripts check amounts in this way and catch the error, so it should not take an exception.
  const Value cut = with_scale(call.k, decimal_of(call[0]), scale, Rounding::Down);
  return compare_decimals(call.k, decimal_of(cut), decimal_of(call[0])) == 0 ? cut : reject_rounding(call.k);
}

KILN_TWEAKFLOW_FUNCTION(decimals, round, or_nil(Tag::Decimal)) {
  if (call[0].is_undefined()) return {};
  const std::int64_t digits = required(call, 1, "digits").as_int();
  const Rounding mode = rounding_argument(call, 2);
  if (digits < 0 || !std::in_range<std::int32_t>(digits))
    raise_illegal(call.k, "digits must be from 0 to 2147483647, not " + std::to_string(digits));
  // Rounding 999 up gives one digit too many, which takes a second round.
  Value number = call[0];
  while (digits > 0) {
    const std::int64_t excess = precision_of(call.k, decimal_of(number)) - digits;
    if (excess <= 0) break;
    number = with_scale(call.k, decimal_of(number), decimal_of(number).scale - excess, mode);
  }
  return number;
}

KILN_TWEAKFLOW_FUNCTION(decimals, plain, or_nil(Tag::String)) {
  if (has_nil(call)) return {};
  const Decimal& number = decimal_of(call[0]);
  const std::int64_t scale = number.is_zero() ? std::max(number.scale, 0) : number.scale;
  std::string text = unscaled_digits(call.k, number);
  check_string_size(call.k, text.size() + std::abs(scale));
  if (scale < 0) text.append(-scale, '0');
  if (scale >= std::ssize(text)) text.insert(0, scale + 1 - text.size(), '0');
  if (scale > 0) text.insert(text.size() - scale, ".");
  return make_string(call.k, number.sign() < 0 ? "-" + text : text);
}

KILN_TWEAKFLOW_FUNCTION(decimals, strip_trailing_zeros, or_nil(Tag::Decimal)) {
  return has_nil(call) ? Value()
                       : strip_zeros(call.k, decimal_of(call[0]), std::numeric_limits<std::int32_t>::min());
}

KILN_TWEAKFLOW_FUNCTION(decimals, divide, or_nil(Tag::Decimal)) {
  if (call[0].is_undefined() || call[1].is_undefined()) return {};
  const std::int64_t scale = call[2].is_undefined() ? decimal_of(call[0]).scale : call[2].as_int();
  return divide_to_scale(call.k, decimal_of(call[0]), decimal_of(call[1]), scale, rounding_argument(call, 3));
}

KILN_TWEAKFLOW_FUNCTION(decimals, divide_integral, or_nil(Tag::Decimal)) {
  return has_nil(call) ? Value() : divide_integral(call.k, decimal_of(call[0]), decimal_of(call[1]));
}

KILN_TWEAKFLOW_FUNCTION(decimals, from_double_exact, or_nil(Tag::Decimal)) {
  if (has_nil(call)) return {};
  if (!std::isfinite(call[0].as_float())) raise_illegal(call.k, "NaN and the infinities have no decimal");
  return exact_decimal(call.k, call[0].as_float());
}

constexpr const Native* decimals_members[] = {&kl_tweakflow_decimals_ulp,
                                              &kl_tweakflow_decimals_scale,
                                              &kl_tweakflow_decimals_with_scale,
                                              &kl_tweakflow_decimals_round,
                                              &kl_tweakflow_decimals_plain,
                                              &kl_tweakflow_decimals_strip_trailing_zeros,
                                              &kl_tweakflow_decimals_divide,
                                              &kl_tweakflow_decimals_divide_integral,
                                              &kl_tweakflow_decimals_from_double_exact};
extern constinit const NativeList decimals_natives = decimals_members;

}  // namespace kiln::tweakflow
