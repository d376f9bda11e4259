// The one implementation of each inexact function, for generated code and natives alike.
#include <cmath>

#include "kiln/internal/abi.h"

// After abi.h, which it builds on.
#include "kiln/internal/math.h"

double kl_acos(double x) { return std::acos(x); }
double kl_acosh(double x) { return std::acosh(x); }
double kl_asin(double x) { return std::asin(x); }
double kl_asinh(double x) { return std::asinh(x); }
double kl_atan(double x) { return std::atan(x); }
double kl_atanh(double x) { return std::atanh(x); }
double kl_cos(double x) { return std::cos(x); }
double kl_cosh(double x) { return std::cosh(x); }
double kl_erf(double x) { return std::erf(x); }
double kl_erfc(double x) { return std::erfc(x); }
double kl_exp(double x) { return std::exp(x); }
double kl_exp2(double x) { return std::exp2(x); }
double kl_expm1(double x) { return std::expm1(x); }
double kl_log(double x) { return std::log(x); }
double kl_log10(double x) { return std::log10(x); }
double kl_log1p(double x) { return std::log1p(x); }
double kl_log2(double x) { return std::log2(x); }
double kl_logb(double x) { return std::logb(x); }
double kl_sin(double x) { return std::sin(x); }
double kl_sinh(double x) { return std::sinh(x); }
double kl_tan(double x) { return std::tan(x); }
double kl_tanh(double x) { return std::tanh(x); }
double kl_atan2(double x, double y) { return std::atan2(x, y); }
double kl_hypot(double x, double y) { return std::hypot(x, y); }
double kl_remainder(double x, double y) { return std::remainder(x, y); }

// The next two need more precision than a double has. A long double has 64 bits on x86 and 113 on arm64, so
// they keep the rounding error of each product instead, which fma() gives exactly on every processor.

// The C library's root of 27 is not 3. A step of Newton's method mends that.
double kl_cbrt(double x) {
  if (x == 0 || !std::isfinite(x)) return x;
  // Near 1, the errors are too large to underflow and the cube is too small to overflow.
  const int thirds = std::ilogb(x) / 3;
  x = std::ldexp(x, -3 * thirds);
  const double root = std::cbrt(x);
  const double square = root * root;
  const double excess = std::fma(square, root, -x) + std::fma(root, root, -square) * root;
  return std::ldexp(root - excess / (3 * square), thirds);
}

// The C library misses factorials from 12! on.
double kl_tgamma(double x) {
  if (x < 1 || x > 171 || x != std::floor(x)) return std::tgamma(x);
  double factorial = 1;
  double error = 0;
  for (int factor = 2; factor < x; ++factor) {
    const double product = factorial * factor;
    error = error * factor + std::fma(factorial, factor, -product);
    factorial = product;
  }
  return factorial + error;
}

// A NaN counts as positive, since its sign depends on the processor and on how a compiler orders operands.
double kl_copysign(double x, double y) { return std::isnan(y) ? std::fabs(x) : std::copysign(x, y); }

// A square is a product, so that KL_POW can write it in place.
double kl_pow(double x, double y) { return y == 2 ? x * x : std::pow(x, y); }
