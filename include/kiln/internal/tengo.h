/* What the fast paths of Tengo's operators use. Internal. */
#ifndef KILN_INTERNAL_TENGO_H
#define KILN_INTERNAL_TENGO_H

KL_API const struct kl_language kl_tengo_language;

KL_API kl_word kl_tengo_concat_int(kl_context* k, kl_word string, kl_word number);
KL_API kl_word kl_tengo_concat_char(kl_context* k, kl_word string, kl_word code_point);

/* The slots of tengo::Iteration for maps. */
KL_API KL_PURE kl_word kl_tengo_map_start(kl_word map);
KL_API KL_PURE kl_word kl_tengo_map_end(kl_word cursor);
KL_API KL_PURE kl_word kl_tengo_map_seek(kl_word map, kl_word cursor, kl_word position);

/* For the formulas of the module text. */
KL_API KL_PURE kl_word kl_tengo_has_prefix(kl_word string, kl_word prefix);
KL_API KL_PURE kl_word kl_tengo_has_suffix(kl_word string, kl_word suffix);
KL_API KL_PURE kl_word kl_tengo_index_of(kl_word string, kl_word part);

/* For the formulas of the module math. */
KL_API KL_PURE double kl_tengo_max(double left, double right);
KL_API KL_PURE double kl_tengo_min(double left, double right);
#ifndef __cplusplus
KL_API double acos(double);
KL_API double acosh(double);
KL_API double asin(double);
KL_API double asinh(double);
KL_API double atan(double);
KL_API double atanh(double);
KL_API double cbrt(double);
KL_API double ceil(double);
KL_API double cos(double);
KL_API double cosh(double);
KL_API double erf(double);
KL_API double erfc(double);
KL_API double exp(double);
KL_API double exp2(double);
KL_API double expm1(double);
KL_API double fabs(double);
KL_API double floor(double);
KL_API double log(double);
KL_API double log10(double);
KL_API double log1p(double);
KL_API double log2(double);
KL_API double logb(double);
KL_API double sin(double);
KL_API double sinh(double);
KL_API double sqrt(double);
KL_API double tan(double);
KL_API double tanh(double);
KL_API double tgamma(double);
KL_API double trunc(double);
KL_API double atan2(double, double);
KL_API double copysign(double, double);
KL_API double fmod(double, double);
KL_API double hypot(double, double);
KL_API double pow(double, double);
KL_API double remainder(double, double);
#endif

#endif
