// The module math, on the C library. Where Go defines a special case differently, Go's holds.
#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numbers>

#include "lib/tengo/module.h"
#include "runtime/text/strconv.h"

// After abi.h, which they build on.
#include "kiln/internal/math.h"
#include "kiln/internal/tengo.h"

double kl_tengo_max(double left, double right) {
  if (left == HUGE_VAL || right == HUGE_VAL) return HUGE_VAL;
  if (std::isunordered(left, right)) return NAN;
  return left > right || (left == right && std::signbit(right)) ? left : right;
}

double kl_tengo_min(double left, double right) {
  return std::isunordered(left, right) && left != -HUGE_VAL && right != -HUGE_VAL
             ? NAN
             : -kl_tengo_max(-left, -right);
}

namespace kiln::tengo {
namespace {

double only_float(const Call& call) {
  expect_count(call, 1);
  return float_argument(call, 0);
}

Value apply(const Call& call, double (*function)(double)) {
  return Value::floating(function(only_float(call)));
}

Value apply_to_two(const Call& call, double (*function)(double, double)) {
  expect_count(call, 2);
  const double first = float_argument(call, 0);
  return Value::floating(function(first, float_argument(call, 1)));
}

// These take time in proportion to the order, and cannot be interrupted.
Value apply_bessel(const Call& call, double (*function)(int, double)) {
  constexpr int highest_order = 1 << 24;
  expect_count(call, 2);
  const std::int64_t order = int_argument(call, 0);
  const double point = float_argument(call, 1);
  if (order < -highest_order || order > highest_order) {
    raise(call.k, "order of a Bessel function is beyond " + std::to_string(highest_order));
  }
  return Value::floating(function(static_cast<int>(order), point));
}

// The C library gives some of these zeros a sign.
double bessel_j(int order, double x) { return std::isinf(x) || (x == 0 && order != 0) ? 0 : jn(order, x); }
double bessel_y(int order, double x) { return x == HUGE_VAL ? 0 : yn(order, x); }

double ten_to(std::int64_t exponent) { return strconv::parse_float("1e" + std::to_string(exponent)).value; }

constexpr Formula of_one(const char* text, Tag result = Tag::Float) { return {text, {any_number}, result}; }
constexpr Formula of_two(const char* text) { return {text, {any_number, any_number}, Tag::Float}; }

}  // namespace

#define KILN_MATH_1(name, c_name)                                                  \
  KILN_TENGO_FUNCTION(math, name, Tag::Float, .formula = of_one(#c_name "($0)")) { \
    return apply(call, c_name);                                                    \
  }
#define KILN_MATH_2(name, c_name)                                                      \
  KILN_TENGO_FUNCTION(math, name, Tag::Float, .formula = of_two(#c_name "($0, $1)")) { \
    return apply_to_two(call, c_name);                                                 \
  }

KILN_MATH_1(abs, fabs)
KILN_MATH_1(acos, kl_acos)
KILN_MATH_1(acosh, kl_acosh)
KILN_MATH_1(asin, kl_asin)
KILN_MATH_1(asinh, kl_asinh)
KILN_MATH_1(atan, kl_atan)
KILN_MATH_1(atanh, kl_atanh)
KILN_MATH_1(cbrt, kl_cbrt)
KILN_MATH_1(ceil, ceil)
KILN_MATH_1(cos, kl_cos)
KILN_MATH_1(cosh, kl_cosh)
KILN_MATH_1(erf, kl_erf)
KILN_MATH_1(erfc, kl_erfc)
KILN_MATH_1(exp, kl_exp)
KILN_MATH_1(exp2, kl_exp2)
KILN_MATH_1(expm1, kl_expm1)
KILN_MATH_1(floor, floor)
KILN_MATH_1(gamma, kl_tgamma)
KILN_MATH_1(log, kl_log)
KILN_MATH_1(log10, kl_log10)
KILN_MATH_1(log1p, kl_log1p)
KILN_MATH_1(log2, kl_log2)
KILN_MATH_1(logb, kl_logb)
KILN_MATH_1(sin, kl_sin)
KILN_MATH_1(sinh, kl_sinh)
KILN_MATH_1(sqrt, sqrt)
KILN_MATH_1(tan, kl_tan)
KILN_MATH_1(tanh, kl_tanh)
KILN_MATH_1(trunc, trunc)
KILN_MATH_2(atan2, kl_atan2)
KILN_MATH_2(copysign, kl_copysign)
KILN_MATH_2(mod, fmod)
KILN_MATH_2(hypot, kl_hypot)
KILN_MATH_2(remainder, kl_remainder)

KILN_TENGO_FUNCTION(math, pow, Tag::Float, .formula = of_two("KL_POW($0, $1)")) {
  return apply_to_two(call, kl_pow);
}

KILN_TENGO_FUNCTION(math, max, Tag::Float,
                    .formula = of_two("($0 > $1 ? $0 : $1 > $0 ? $1 : kl_tengo_max($0, $1))")) {
  return apply_to_two(call, kl_tengo_max);
}

KILN_TENGO_FUNCTION(math, min, Tag::Float,
                    .formula = of_two("($0 < $1 ? $0 : $1 < $0 ? $1 : kl_tengo_min($0, $1))")) {
  return apply_to_two(call, kl_tengo_min);
}

KILN_TENGO_FUNCTION(math, dim, Tag::Float) {
  return apply_to_two(call, [](double left, double right) { return left - right <= 0 ? 0 : left - right; });
}

KILN_TENGO_FUNCTION(math, nextafter, Tag::Float) {
  return apply_to_two(call,
                      [](double from, double to) { return from == to ? from : std::nextafter(from, to); });
}

KILN_TENGO_FUNCTION(math, j0, Tag::Float) { return apply(call, j0); }
KILN_TENGO_FUNCTION(math, j1, Tag::Float) { return Value::floating(bessel_j(1, only_float(call))); }
KILN_TENGO_FUNCTION(math, jn, Tag::Float) { return apply_bessel(call, bessel_j); }
KILN_TENGO_FUNCTION(math, y0, Tag::Float) { return apply(call, y0); }
KILN_TENGO_FUNCTION(math, y1, Tag::Float) { return apply(call, y1); }
KILN_TENGO_FUNCTION(math, yn, Tag::Float) { return apply_bessel(call, bessel_y); }

KILN_TENGO_FUNCTION(math, ilogb, Tag::Int) {
  const double number = only_float(call);
  if (number == 0) return Value::integer(INT32_MIN);
  return Value::integer(std::isfinite(number) ? std::ilogb(number) : INT32_MAX);
}

KILN_TENGO_FUNCTION(math, ldexp, Tag::Float) {
  expect_count(call, 2);
  const double fraction = float_argument(call, 0);
  return Value::floating(std::scalbln(fraction, int_argument(call, 1)));
}

// Go rounds twice here, and its results are kept.
KILN_TENGO_FUNCTION(math, pow10, Tag::Float) {
  const std::int64_t exponent = only_int(call);
  if (exponent < -323 || exponent > 308) return Value::floating(exponent < 0 ? 0 : HUGE_VAL);
  const double coarse = ten_to(exponent / 32 * 32);
  const double fine = ten_to(std::abs(exponent % 32));
  return Value::floating(exponent < 0 ? coarse / fine : coarse * fine);
}

KILN_TENGO_FUNCTION(math, inf, Tag::Float) {
  return Value::floating(only_int(call) < 0 ? -HUGE_VAL : HUGE_VAL);
}

KILN_TENGO_FUNCTION(math, nan, Tag::Float) {
  expect_count(call, 0);
  return Value::floating(NAN);
}

KILN_TENGO_FUNCTION(math, is_inf, Tag::Bool) {
  expect_count(call, 2);
  const double number = float_argument(call, 0);
  const std::int64_t sign = int_argument(call, 1);
  return Value::boolean((sign >= 0 && number == HUGE_VAL) || (sign <= 0 && number == -HUGE_VAL));
}

KILN_TENGO_FUNCTION(math, is_nan, Tag::Bool, .formula = of_one("!($0 <= 0 || $0 > 0)", Tag::Bool)) {
  return Value::boolean(std::isnan(only_float(call)));
}

KILN_TENGO_FUNCTION(math, signbit, Tag::Bool) { return Value::boolean(kl_copysign(1, only_float(call)) < 0); }

constexpr const Native* math_functions[] = {
    &kl_tengo_math_abs,    &kl_tengo_math_acos,   &kl_tengo_math_acosh,     &kl_tengo_math_asin,
    &kl_tengo_math_asinh,  &kl_tengo_math_atan,   &kl_tengo_math_atan2,     &kl_tengo_math_atanh,
    &kl_tengo_math_cbrt,   &kl_tengo_math_ceil,   &kl_tengo_math_copysign,  &kl_tengo_math_cos,
    &kl_tengo_math_cosh,   &kl_tengo_math_dim,    &kl_tengo_math_erf,       &kl_tengo_math_erfc,
    &kl_tengo_math_exp,    &kl_tengo_math_exp2,   &kl_tengo_math_expm1,     &kl_tengo_math_floor,
    &kl_tengo_math_gamma,  &kl_tengo_math_hypot,  &kl_tengo_math_ilogb,     &kl_tengo_math_inf,
    &kl_tengo_math_is_inf, &kl_tengo_math_is_nan, &kl_tengo_math_j0,        &kl_tengo_math_j1,
    &kl_tengo_math_jn,     &kl_tengo_math_ldexp,  &kl_tengo_math_log,       &kl_tengo_math_log10,
    &kl_tengo_math_log1p,  &kl_tengo_math_log2,   &kl_tengo_math_logb,      &kl_tengo_math_max,
    &kl_tengo_math_min,    &kl_tengo_math_mod,    &kl_tengo_math_nan,       &kl_tengo_math_nextafter,
    &kl_tengo_math_pow,    &kl_tengo_math_pow10,  &kl_tengo_math_remainder, &kl_tengo_math_signbit,
    &kl_tengo_math_sin,    &kl_tengo_math_sinh,   &kl_tengo_math_sqrt,      &kl_tengo_math_tan,
    &kl_tengo_math_tanh,   &kl_tengo_math_trunc,  &kl_tengo_math_y0,        &kl_tengo_math_y1,
    &kl_tengo_math_yn};

constexpr NativeConstant constants[] = {
    {"e", Value::floating(std::numbers::e)},
    {"pi", Value::floating(std::numbers::pi)},
    {"phi", Value::floating(std::numbers::phi)},
    {"sqrt2", Value::floating(std::numbers::sqrt2)},
    {"sqrtE", Value::floating(1.6487212707001281468)},
    {"sqrtPi", Value::floating(1.7724538509055160273)},
    {"sqrtPhi", Value::floating(1.2720196495140689643)},
    {"ln2", Value::floating(std::numbers::ln2)},
    {"log2E", Value::floating(std::numbers::log2e)},
    {"ln10", Value::floating(std::numbers::ln10)},
    {"log10E", Value::floating(std::numbers::log10e)},
    {"maxFloat32", Value::floating(FLT_MAX)},
    {"smallestNonzeroFloat32", Value::floating(FLT_TRUE_MIN)},
    {"maxFloat64", Value::floating(DBL_MAX)},
    {"smallestNonzeroFloat64", Value::floating(DBL_TRUE_MIN)},
    {"maxInt", Value::integer(INT64_MAX)},
    {"minInt", Value::integer(INT64_MIN)},
    {"maxInt8", Value::integer(INT8_MAX)},
    {"minInt8", Value::integer(INT8_MIN)},
    {"maxInt16", Value::integer(INT16_MAX)},
    {"minInt16", Value::integer(INT16_MIN)},
    {"maxInt32", Value::integer(INT32_MAX)},
    {"minInt32", Value::integer(INT32_MIN)},
    {"maxInt64", Value::integer(INT64_MAX)},
    {"minInt64", Value::integer(INT64_MIN)},
};

constinit const NativeModule math_module = {"math", one_list<math_functions>, constants};

}  // namespace kiln::tengo
