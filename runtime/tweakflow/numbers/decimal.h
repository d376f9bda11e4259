// Decimals of any size, which behave as Java's BigDecimal does. Each is an integer and a scale, and stands
// for the integer × 10^-scale; so 1.0 and 1.00 are equal, but print differently.
//
// The integer lies inside the object, in the form that GMP reads. Up to 38 digits fit in the two limbs that
// every decimal has, and are worked on with the machine's arithmetic. Such a decimal can also live on the
// stack, so that a long or a double joins an operation without an allocation. Results are always new objects.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/execution/context.h"

namespace kiln::tweakflow {

// Bounds GMP's steps, which cannot be interrupted, and stays far below the sizes at which it aborts.
inline constexpr std::int64_t max_decimal_digits = 10'000'000;

extern const Type decimal_type;

struct Decimal : Object {
  std::int32_t scale;
  std::int32_t size;       // the limbs in use, negated if the number is negative
  std::uint64_t limbs[2];  // least significant first; unused ones are zero, and further ones follow

  int sign() const { return size < 0 ? -1 : size > 0 ? 1 : 0; }
  bool is_zero() const { return size == 0; }
};

enum class Rounding { Up, Down, Ceiling, Floor, HalfUp, HalfDown, HalfEven, Unnecessary };

// Whether a magnitude that lost digits goes up by one. `half_order` compares what it lost, which is not zero,
// with a half. Raises ROUNDING_NECESSARY if the mode allows no loss.
bool rounds_away(Context& k, Rounding mode, bool is_negative, bool is_odd, int half_order);
// Leaves that error in the context, as fail_with_error does.
Value reject_rounding(Context& k);

// ---- Conversions ----

inline Decimal decimal_of_long(std::int64_t number, std::int32_t scale = 0) {
  const auto bits = static_cast<std::uint64_t>(number);
  return {{&decimal_type}, scale, number < 0 ? -1 : number > 0 ? 1 : 0, {number < 0 ? -bits : bits, 0}};
}
// The number that the double prints as. It must be finite.
Decimal decimal_of_double(double number);
// A copy on the heap.
Value make_decimal(Context& k, const Decimal& number);

// Reads [+-]digits[.digits][E[+-]digits], where digits on one side of the point are enough. The text of a
// literal must have lost its underscores and its suffix. Fails if the scale would not fit in 32 bits.
std::optional<Value> parse_decimal(Context& k, std::string_view text);
bool is_decimal_text(std::string_view text);

// Without a suffix. Has an exponent if the scale is negative, or the number is below 10^-6.
void append_decimal(Context& k, std::string& out, const Decimal& number);
// The digits of the integer, without a sign.
std::string unscaled_digits(Context& k, const Decimal& number);

// Drops the fraction, and stops at the ends of the range.
std::int64_t decimal_to_long(Context& k, const Decimal& number);
double decimal_to_double(Context& k, const Decimal& number);
// What core.hash gives.
std::int32_t java_hash(Context& k, const Decimal& number);

// ---- Arithmetic. A zero divisor raises DIVISION_BY_ZERO, and too large a result ILLEGAL_ARGUMENT. ----

// By value: -1, 0 or 1.
int compare_decimals(Context& k, const Decimal& left, const Decimal& right);

Value negate_decimal(Context& k, const Decimal& number);
Value add_decimals(Context& k, const Decimal& left, const Decimal& right);
Value subtract_decimals(Context& k, const Decimal& left, const Decimal& right);
Value multiply_decimals(Context& k, const Decimal& left, const Decimal& right);
Value remainder_of_decimals(Context& k, const Decimal& left, const Decimal& right);
// Raises ILLEGAL_ARGUMENT unless the exponent is from 0 to 999999999.
Value power_of_decimal(Context& k, const Decimal& base, std::int64_t exponent);

// The scale of what `/` gives depends on which operands were decimals before the others were converted.
enum class DecimalOperands { Both, Left, Right };
Value divide_decimals(Context& k, const Decimal& left, const Decimal& right, DecimalOperands operands);

Value divide_to_scale(Context& k, const Decimal& left, const Decimal& right, std::int64_t scale,
                      Rounding mode);
// The whole part of the quotient.
Value divide_integral(Context& k, const Decimal& left, const Decimal& right);
Value with_scale(Context& k, const Decimal& number, std::int64_t scale, Rounding mode);
// Drops zeros at the end for as long as the scale is above `least_scale`.
Value strip_zeros(Context& k, const Decimal& number, std::int64_t least_scale);
// The number of digits in the integer; zero has one.
std::int64_t precision_of(Context& k, const Decimal& number);

}  // namespace kiln::tweakflow
