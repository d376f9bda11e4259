// The operators on numbers. A decimal operand makes the operation decimal, unless the other is not finite.
#include <cmath>

#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/numbers/decimal.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/operators/numbers.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

constexpr TagSet number_or_nil = any_numeric | Tag::Undefined;
constexpr TagSet long_or_nil = Tag::Int | Tag::Undefined;

[[gnu::cold]] void reject_operands(const Call& call, std::string_view verb) {
  fail_with_error(call.k, code::cast_error,
                  {"cannot ", verb, " types ", type_name(call[0]), " and ", type_name(call[1])});
}

// Whether there is nothing to compute: an operand is nil, or is no number, which fails.
inline bool lacks_number(const Call& call, std::string_view verb) {
  const TagSet tags = call[0].tag | call[1].tag;
  if (!tags.within(number_or_nil)) reject_operands(call, verb);
  return !tags.within(any_numeric);
}

Value reject_zero(Context& k) { return fail_with_error(k, code::division_by_zero, {"division by zero"}); }

bool are_longs(const Call& call) { return call[0].is(Tag::Int) && call[1].is(Tag::Int); }
inline bool is_decimal(const Call& call) { return is_decimal_pair(call[0], call[1]); }
Value wrap(std::uint64_t bits) { return Value::integer(static_cast<std::int64_t>(bits)); }

template <class Operation>
Value combine(const Call& call, std::string_view verb,
              Value (*on_decimals)(Context&, const Decimal&, const Decimal&), Operation operation) {
  if (call[0].is(Tag::Decimal) && call[1].is(Tag::Decimal))
    return on_decimals(call.k, call[0].as<Decimal>(), call[1].as<Decimal>());
  if (lacks_number(call, verb)) return {};
  if (is_decimal(call)) return on_decimals(call.k, *AsDecimal(call[0]), *AsDecimal(call[1]));
  if (are_longs(call)) return wrap(operation(kl_bits(call[0].word), kl_bits(call[1].word)));
  return Value::floating(operation(as_double_operand(call[0]), as_double_operand(call[1])));
}

template <class Operation>
Value combine_bits(const Call& call, Operation operation) {
  if (!are_longs(call)) return {};
  return wrap(operation(kl_bits(call[0].word), kl_bits(call[1].word)));
}

bool is_infinite(Value number) { return number.is(Tag::Float) && std::isinf(number.as_float()); }

}  // namespace

KILN_NATIVE(tweakflow_add, "+", .result = number_or_nil, .reach = Reach::Reads) {
  return combine(call, "add", add_decimals, [](auto left, auto right) { return left + right; });
}

KILN_NATIVE(tweakflow_subtract, "-", .result = number_or_nil, .reach = Reach::Reads) {
  return combine(call, "subtract", subtract_decimals, [](auto left, auto right) { return left - right; });
}

KILN_NATIVE(tweakflow_multiply, "*", .result = number_or_nil, .reach = Reach::Reads) {
  return combine(call, "multiply", multiply_decimals, [](auto left, auto right) { return left * right; });
}

KILN_NATIVE(tweakflow_divide, "/", .result = number_or_nil - Tag::Int, .reach = Reach::Reads) {
  if (lacks_number(call, "divide")) return {};
  if (is_decimal(call)) {
    const AsDecimal divisor(call[1]);
    if ((*divisor).is_zero()) return reject_zero(call.k);
    const DecimalOperands operands = !call[0].is(Tag::Decimal)  ? DecimalOperands::Right
                                     : call[1].is(Tag::Decimal) ? DecimalOperands::Both
                                                                : DecimalOperands::Left;
    return divide_decimals(call.k, *AsDecimal(call[0]), *divisor, operands);
  }
  if (call[0].is(Tag::Decimal) && is_infinite(call[1])) return make_decimal(call.k, decimal_of_long(0));
  return Value::floating(as_double_operand(call[0]) / as_double_operand(call[1]));
}

KILN_NATIVE(tweakflow_integer_divide, "//", .result = long_or_nil, .reach = Reach::Reads) {
  if (lacks_number(call, "integer-divide")) return {};
  const std::int64_t left = cast(call.k, call[0], DataType::Long).word;
  const std::int64_t right = cast(call.k, call[1], DataType::Long).word;
  if (right == 0) return reject_zero(call.k);
  return right == -1 ? wrap(-kl_bits(left)) : Value::integer(left / right);
}

KILN_NATIVE(tweakflow_remainder, "%", .result = number_or_nil, .reach = Reach::Reads) {
  if (lacks_number(call, "divide")) return {};
  if (is_decimal(call)) {
    const AsDecimal divisor(call[1]);
    return (*divisor).is_zero() ? reject_zero(call.k)
                                : remainder_of_decimals(call.k, *AsDecimal(call[0]), *divisor);
  }
  if (are_longs(call)) {
    if (call[1].word == 0) return reject_zero(call.k);
    return Value::integer(call[1].word == -1 ? 0 : call[0].word % call[1].word);
  }
  if (!call[0].is(Tag::Float) && is_infinite(call[1])) return call[0];
  return Value::floating(std::fmod(as_double_operand(call[0]), as_double_operand(call[1])));
}

KILN_NATIVE(tweakflow_power, "**", .result = number_or_nil - Tag::Int, .reach = Reach::Reads) {
  if (lacks_number(call, "exponentiate")) return {};
  if (call[0].is(Tag::Decimal) && call[1].is(Tag::Int)) {
    return power_of_decimal(call.k, call[0].as<Decimal>(), call[1].word);
  }
  return Value::floating(kl_tweakflow_double_power(cast(call.k, call[0], DataType::Double).as_float(),
                                                   cast(call.k, call[1], DataType::Double).as_float()));
}

KILN_NATIVE(tweakflow_negate, "-", .result = number_or_nil, .reach = Reach::Reads) {
  switch (call[0].tag) {
    case Tag::Undefined: return {};
    case Tag::Int: return wrap(-kl_bits(call[0].word));
    case Tag::Float: return Value::floating(-call[0].as_float());
    case Tag::Decimal: return negate_decimal(call.k, call[0].as<Decimal>());
    default: raise_error(call.k, code::cast_error, "cannot negate type " + type_name(call[0]));
  }
}

KILN_NATIVE(tweakflow_bit_and, "&", .result = long_or_nil, .reach = Reach::Reads) {
  return combine_bits(call, [](kl_bits left, kl_bits right) { return left & right; });
}

KILN_NATIVE(tweakflow_bit_or, "|", .result = long_or_nil, .reach = Reach::Reads) {
  return combine_bits(call, [](kl_bits left, kl_bits right) { return left | right; });
}

KILN_NATIVE(tweakflow_bit_xor, "^", .result = long_or_nil, .reach = Reach::Reads) {
  return combine_bits(call, [](kl_bits left, kl_bits right) { return left ^ right; });
}

KILN_NATIVE(tweakflow_shift_left, "<<", .result = long_or_nil, .reach = Reach::Reads) {
  return combine_bits(call, [](kl_bits left, kl_bits right) { return left << (right & 63); });
}

KILN_NATIVE(tweakflow_shift_right, ">>", .result = long_or_nil, .reach = Reach::Reads) {
  return combine_bits(call, [](kl_bits left, kl_bits right) { return kl_word(left) >> (right & 63); });
}

KILN_NATIVE(tweakflow_shift_right_unsigned, ">>>", .result = long_or_nil, .reach = Reach::Reads) {
  return combine_bits(call, [](kl_bits left, kl_bits right) { return left >> (right & 63); });
}

}  // namespace kiln::tweakflow

// C makes 1 of these, and Java NaN.
double kl_tweakflow_double_power(double base, double exponent) {
  if (std::fabs(base) == 1 && !std::isfinite(exponent)) return std::nan("");
  return exponent == 2 ? base * base : std::pow(base, exponent);
}
