/* The functions of the C library, under names that C compilers do not know. A compiler would compute
 * `sinh(6.88)` itself, and might get another last digit than the library does. Internal. */
#ifndef KILN_INTERNAL_MATH_H
#define KILN_INTERNAL_MATH_H

#ifdef __TINYC__
#define KL_CONST
#else
#define KL_CONST __attribute__((const))
#endif

KL_API KL_CONST double kl_acos(double);
KL_API KL_CONST double kl_acosh(double);
KL_API KL_CONST double kl_asin(double);
KL_API KL_CONST double kl_asinh(double);
KL_API KL_CONST double kl_atan(double);
KL_API KL_CONST double kl_atanh(double);
KL_API KL_CONST double kl_cbrt(double);
KL_API KL_CONST double kl_cos(double);
KL_API KL_CONST double kl_cosh(double);
KL_API KL_CONST double kl_erf(double);
KL_API KL_CONST double kl_erfc(double);
KL_API KL_CONST double kl_exp(double);
KL_API KL_CONST double kl_exp2(double);
KL_API KL_CONST double kl_expm1(double);
KL_API KL_CONST double kl_log(double);
KL_API KL_CONST double kl_log10(double);
KL_API KL_CONST double kl_log1p(double);
KL_API KL_CONST double kl_log2(double);
KL_API KL_CONST double kl_logb(double);
KL_API KL_CONST double kl_sin(double);
KL_API KL_CONST double kl_sinh(double);
KL_API KL_CONST double kl_tan(double);
KL_API KL_CONST double kl_tanh(double);
KL_API KL_CONST double kl_tgamma(double);
KL_API KL_CONST double kl_atan2(double, double);
KL_API KL_CONST double kl_copysign(double, double);
KL_API KL_CONST double kl_hypot(double, double);
KL_API KL_CONST double kl_pow(double, double);
KL_API KL_CONST double kl_remainder(double, double);

#endif
