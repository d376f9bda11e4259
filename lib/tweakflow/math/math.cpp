// The library `math`, but for its formatter and parser.
#include <cmath>

#include "lib/tweakflow/java_hash.h"
#include "lib/tweakflow/java_random.h"
#include "lib/tweakflow/library.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/values/metamethods.h"

// After abi.h, which it builds on.
#include "kiln/internal/math.h"

namespace kiln::tweakflow {
namespace {

Value number_or_nil(Context& k, Value value) {
  if (!value.is(or_nil(any_numeric))) raise_illegal(k, "a number is needed, not a " + type_name(value));
  return value;
}

bool is_nan(Value value) { return value.is(Tag::Float) && std::isnan(value.as_float()); }

// Neither is nil or NaN.
int compare_numbers(Context& k, Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return three_way(left.as_int(), right.as_int());
  if (right.is(Tag::Decimal) && !left.is(Tag::Decimal)) return -compare_numbers(k, right, left);
  if (!left.is(Tag::Decimal)) {
    const auto real = [](Value number) {
      return number.is(Tag::Int) ? static_cast<double>(number.as_int()) : number.as_float();
    };
    return three_way(real(left), real(right));
  }
  const auto& decimal = left.as<Decimal>();
  if (right.is(Tag::Decimal)) return compare_decimals(k, decimal, right.as<Decimal>());
  if (right.is(Tag::Int)) return compare_decimals(k, decimal, decimal_of_long(right.as_int()));
  if (std::isinf(right.as_float())) return right.as_float() < 0 ? 1 : -1;
  return compare_decimals(k, decimal, decimal_of_double(right.as_float()));
}

// The first of the smallest (-1) or largest (1) items.
Value extreme(const Call& call, int direction) {
  if (has_nil(call)) return {};
  Value best;
  for (const Value item : items_of(call.k, call[0])) {
    call.k.poll();
    if (item.is(Tag::Int) && best.is(Tag::Int)) {
      best.word = direction < 0 ? std::min(best.word, item.word) : std::max(best.word, item.word);
      continue;
    }
    if (number_or_nil(call.k, item).is_undefined() || is_nan(item)) return {};
    if (best.is_undefined() || compare_numbers(call.k, item, best) == direction) best = item;
  }
  return best;
}

Value add_step(const Call& call, int step) {
  const Value number = number_or_nil(call.k, call[0]);
  switch (number.tag) {
    case Tag::Int:
      return Value::integer(static_cast<std::int64_t>(static_cast<std::uint64_t>(number.word) + step));
    case Tag::Float: return Value::floating(number.as_float() + step);
    case Tag::Decimal: return add_decimals(call.k, number.as<Decimal>(), decimal_of_long(step));
    default: return {};
  }
}

Value apply(const Call& call, double (*function)(double)) {
  return has_nil(call) ? Value() : Value::floating(function(call[0].as_float()));
}

}  // namespace

#define KILN_MATH_FUNCTION(name, c_name)                                           \
  KILN_TWEAKFLOW_FUNCTION(math, name, or_nil(Tag::Float),                          \
                          .formula = {#c_name "($0)", {Tag::Float}, Tag::Float}) { \
    return apply(call, c_name);                                                    \
  }

KILN_MATH_FUNCTION(ceil, ceil)
KILN_MATH_FUNCTION(floor, floor)
KILN_MATH_FUNCTION(sqrt, sqrt)
KILN_MATH_FUNCTION(sin, kl_sin)
KILN_MATH_FUNCTION(cos, kl_cos)
KILN_MATH_FUNCTION(tan, kl_tan)
KILN_MATH_FUNCTION(asin, kl_asin)
KILN_MATH_FUNCTION(acos, kl_acos)
KILN_MATH_FUNCTION(atan, kl_atan)
KILN_MATH_FUNCTION(log, kl_log)
KILN_MATH_FUNCTION(log10, kl_log10)

// Negative zero stays as it is.
KILN_TWEAKFLOW_FUNCTION(math, abs, or_nil(any_numeric),
                        .formula = {"($0 < 0 ? -$0 : $0)", {Tag::Float}, Tag::Float}) {
  const Value number = number_or_nil(call.k, call[0]);
  if (number.is(Tag::Float) && number.as_float() < 0) return Value::floating(-number.as_float());
  if (number.is(Tag::Decimal) && number.as<Decimal>().sign() < 0)
    return negate_decimal(call.k, number.as<Decimal>());
  if (!number.is(Tag::Int)) return number;
  if (number.as_int() == std::numeric_limits<std::int64_t>::min()) {
    raise_error(call.k, code::number_out_of_bounds, "the magnitude of the smallest long is not a long");
  }
  return Value::integer(std::abs(number.as_int()));
}

KILN_TWEAKFLOW_FUNCTION(math, inc, or_nil(any_numeric),
                        .formula = {"(kl_word)((kl_bits)$0 + 1)", {Tag::Int}, Tag::Int}) {
  return add_step(call, 1);
}
KILN_TWEAKFLOW_FUNCTION(math, dec, or_nil(any_numeric),
                        .formula = {"(kl_word)((kl_bits)$0 - 1)", {Tag::Int}, Tag::Int}) {
  return add_step(call, -1);
}

// Nil comes first, then NaN, then the other numbers.
KILN_TWEAKFLOW_FUNCTION(math, compare, Tag::Int,
                        .formula = {"(kl_word)(($0 > $1) - ($0 < $1))", {Tag::Int, Tag::Int}, Tag::Int}) {
  const auto rank = [&](Value value) {
    return number_or_nil(call.k, value).is_undefined() ? 0 : is_nan(value) ? 1 : 2;
  };
  const int left = rank(call[0]);
  const int right = rank(call[1]);
  return Value::integer(left == 2 && right == 2 ? compare_numbers(call.k, call[0], call[1])
                                                : three_way(left, right));
}

KILN_TWEAKFLOW_FUNCTION(math, min, or_nil(any_numeric)) { return extreme(call, -1); }
KILN_TWEAKFLOW_FUNCTION(math, max, or_nil(any_numeric)) { return extreme(call, 1); }

// Ties go up. Adding a half first would round twice.
KILN_TWEAKFLOW_FUNCTION(math, round, or_nil(Tag::Int)) {
  if (has_nil(call)) return {};
  const double below = std::floor(call[0].as_float());
  return Value::integer(truncate_to_long(call[0].as_float() - below >= 0.5 ? below + 1 : below));
}

KILN_TWEAKFLOW_FUNCTION(math, is_nan, Tag::Bool, .formula = {"($0 != $0)", {Tag::Float}, Tag::Bool}) {
  return Value::boolean(is_nan(call[0]));
}

KILN_TWEAKFLOW_FUNCTION(math, is_finite, Tag::Bool, .formula = {"($0 - $0 == 0)", {Tag::Float}, Tag::Bool}) {
  const Value number = number_or_nil(call.k, call[0]);
  return Value::boolean(number.is(Tag::Float) ? std::isfinite(number.as_float()) : !number.is_undefined());
}

KILN_TWEAKFLOW_FUNCTION(math, bit_count, or_nil(Tag::Int)) {
  return has_nil(call) ? Value()
                       : Value::integer(std::popcount(static_cast<std::uint64_t>(call[0].as_int())));
}

KILN_TWEAKFLOW_FUNCTION(math, factorial, or_nil(Tag::Decimal)) {
  if (has_nil(call)) return {};
  const std::int64_t number = call[0].as_int();
  if (number < 0) raise_illegal(call.k, "a negative number has no factorial: " + std::to_string(number));
  // Stirling's estimate.
  const auto size = static_cast<double>(number);
  if (number > 2) expect_digits(call.k, size * (std::log10(size) - std::log10(std::exp(1.0))));
  BigInteger product;
  mpz_fac_ui(product.set(), number);
  return product.to_decimal(call.k, 0);
}

KILN_TWEAKFLOW_FUNCTION(math, rand, Tag::Float) {
  return Value::floating(JavaRandom(java_hash(call.k, call[0])).next_double());
}

KILN_TWEAKFLOW_FUNCTION(math, rands, or_nil(Tag::List)) {
  if (call[0].is_undefined()) return {};
  const std::int64_t count = call[0].as_int();
  if (count < 0) raise_illegal(call.k, "count cannot be negative: " + std::to_string(count));
  check_list_length(call.k, count);
  JavaRandom random(java_hash(call.k, call[1]));
  ListBuilder draws(call.k, count);
  for (std::int64_t i = 0; i < count; ++i) {
    call.k.poll();
    draws.push(Value::floating(random.next_double()));
  }
  return draws.finish();
}

constexpr const Native* math_members[] = {
    &kl_tweakflow_math_ceil,      &kl_tweakflow_math_floor,     &kl_tweakflow_math_sqrt,
    &kl_tweakflow_math_sin,       &kl_tweakflow_math_cos,       &kl_tweakflow_math_tan,
    &kl_tweakflow_math_asin,      &kl_tweakflow_math_acos,      &kl_tweakflow_math_atan,
    &kl_tweakflow_math_log,       &kl_tweakflow_math_log10,     &kl_tweakflow_math_abs,
    &kl_tweakflow_math_inc,       &kl_tweakflow_math_dec,       &kl_tweakflow_math_compare,
    &kl_tweakflow_math_min,       &kl_tweakflow_math_max,       &kl_tweakflow_math_round,
    &kl_tweakflow_math_is_nan,    &kl_tweakflow_math_is_finite, &kl_tweakflow_math_bit_count,
    &kl_tweakflow_math_factorial, &kl_tweakflow_math_rand,      &kl_tweakflow_math_rands};
extern constinit const NativeList math_natives = math_members;

}  // namespace kiln::tweakflow
