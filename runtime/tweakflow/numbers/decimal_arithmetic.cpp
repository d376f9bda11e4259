// Operations on decimals. Each tries 128-bit magnitudes first, and turns to GMP if they would overflow.
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

constexpr std::int32_t quotient_scale = 20;
constexpr std::int64_t max_exponent = 999'999'999;

std::int32_t clamp_scale(std::int64_t scale) {
  using Limits = std::numeric_limits<std::int32_t>;
  return static_cast<std::int32_t>(std::clamp<std::int64_t>(scale, Limits::min(), Limits::max()));
}

[[noreturn, gnu::noinline]] void reject_scale(Context& k, std::int64_t scale) {
  raise_error(k, code::illegal_argument, "the scale " + std::to_string(scale) + " does not fit in 32 bits");
}

std::int32_t checked_scale(Context& k, std::int64_t scale) {
  if (scale != static_cast<std::int32_t>(scale)) reject_scale(k, scale);
  return static_cast<std::int32_t>(scale);
}

void check_divisor(Context& k, const Decimal& divisor) {
  if (divisor.is_zero()) raise_error(k, code::division_by_zero, "division by zero");
}

// The integer × 10^zeros, if that is not too large.
BigInteger widened(Context& k, const Decimal& number, std::int64_t zeros) {
  if (!number.is_zero())
    expect_digits(k, static_cast<double>(estimate_precision(number) - 1 + std::max<std::int64_t>(zeros, 0)));
  return BigInteger(number, zeros);
}

// The magnitudes of left × 10^shift and right, or of left and right × 10^-shift.
struct Aligned {
  Aligned(const Decimal& left_number, const Decimal& right_number, std::int64_t shift)
      : left(magnitude_of(left_number)),
        right(magnitude_of(right_number)),
        fits(is_small(left_number) && is_small(right_number) && try_append_zeros(left, shift) &&
             try_append_zeros(right, -shift)) {}

  Magnitude left;
  Magnitude right;
  bool fits;
};

std::int64_t scale_difference(const Decimal& left, const Decimal& right) {
  return std::int64_t{right.scale} - left.scale;
}

[[gnu::noinline]] int compare_magnitudes(Context& k, const Decimal& left, const Decimal& right) {
  const std::int64_t shift = scale_difference(left, right);
  if (const Aligned small(left, right, shift); small.fits) return three_way(small.left, small.right);
  // Only numbers of about the same size are aligned, which bounds the work.
  const std::int64_t more_digits = estimate_precision(left) + shift - estimate_precision(right);
  if (std::abs(more_digits) > 1) return more_digits > 0 ? 1 : -1;
  if (shift != 0) expect_room(k, std::max(estimate_precision(left), estimate_precision(right)));
  return three_way(mpz_cmpabs(BigInteger(left, shift).get(), BigInteger(right, -shift).get()), 0);
}

[[gnu::noinline]] Value add_or_subtract_any(Context& k, const Decimal& left, const Decimal& right,
                                            bool subtracts) {
  const std::int32_t scale = std::max(left.scale, right.scale);
  const std::int64_t shift = scale_difference(left, right);
  if (const Aligned small(left, right, shift); small.fits) {
    const bool left_is_negative = left.size < 0;
    const bool right_is_negative = (right.size < 0) != subtracts;
    if (left_is_negative != right_is_negative) {
      return small.left >= small.right
                 ? make_small_decimal(k, small.left - small.right, left_is_negative, scale)
                 : make_small_decimal(k, small.right - small.left, right_is_negative, scale);
    }
    if (const Magnitude sum = small.left + small.right; sum >= small.left)
      return make_small_decimal(k, sum, left_is_negative, scale);
  }
  BigInteger result;
  (subtracts ? mpz_sub : mpz_add)(result.set(), widened(k, left, shift).get(),
                                  widened(k, right, -shift).get());
  return result.to_decimal(k, scale);
}

constexpr std::int64_t largest_shift = 18;

// The integer of a tiny decimal, with up to `largest_shift` zeros added. A negative count adds none.
inline __int128 with_zeros(const Decimal& number, std::int64_t zeros) {
  const auto factor =
      static_cast<std::int64_t>(powers_of_ten[std::max<std::int64_t>(zeros, 0)]) * number.size;
  return static_cast<__int128>(number.limbs[0]) * factor;
}

// Amounts of money are tiny, and have about the same scale. Their sum cannot overflow.
[[gnu::always_inline]] inline Value add_or_subtract(Context& k, const Decimal& left, const Decimal& right,
                                                    bool subtracts) {
  const std::int64_t shift = scale_difference(left, right);
  if (!is_tiny(left) || !is_tiny(right) || std::abs(shift) > largest_shift)
    return add_or_subtract_any(k, left, right, subtracts);
  const __int128 other = with_zeros(right, -shift);
  const __int128 sum = with_zeros(left, shift) + (subtracts ? -other : other);
  return make_small_decimal(k, sum < 0 ? -sum : sum, sum < 0, std::max(left.scale, right.scale));
}

[[gnu::noinline]] Value multiply_large(Context& k, const Decimal& left, const Decimal& right,
                                       std::int32_t scale) {
  expect_digits(k, static_cast<double>(estimate_precision(left) + estimate_precision(right) - 3));
  BigInteger product;
  mpz_mul(product.set(), BigInteger(left).get(), BigInteger(right).get());
  return product.to_decimal(k, scale);
}

// The quotient, if it ends within a few digits, as percentages and halves do.
std::optional<Decimal> short_quotient(const Decimal& left, const Decimal& right, std::int32_t largest_scale) {
  constexpr int extra_digits = 4;
  const std::int64_t scale = extra_digits - scale_difference(left, right);
  std::uint64_t dividend = 0;
  if (std::abs(left.size) != 1 || std::abs(right.size) != 1 || scale < 0 || scale > largest_scale ||
      __builtin_mul_overflow(left.limbs[0], powers_of_ten[extra_digits], &dividend) ||
      dividend % right.limbs[0] != 0)
    return std::nullopt;
  return small_decimal(dividend / right.limbs[0], left.size != right.size, static_cast<std::int32_t>(scale));
}

[[gnu::noinline]] Value divide_large(Context& k, const Decimal& left, const Decimal& right,
                                     std::int64_t shift, std::int32_t scale, Rounding mode) {
  const int sign = left.sign() * right.sign();
  // Once the quotient is below a tenth, a larger divisor rounds no differently.
  const BigInteger divisor = widened(k, right, std::min(-shift, estimate_precision(left) + 1));
  BigInteger quotient;
  BigInteger rest;
  mpz_tdiv_qr(quotient.set(), rest.set(), widened(k, left, shift).get(), divisor.get());
  if (mpz_sgn(rest.get()) != 0) {
    mpz_mul_2exp(rest.set(), rest.get(), 1);
    if (rounds_away(k, mode, sign < 0, mpz_odd_p(quotient.get()), mpz_cmpabs(rest.get(), divisor.get()))) {
      (sign < 0 ? mpz_sub_ui : mpz_add_ui)(quotient.set(), quotient.get(), 1);
    }
  }
  return quotient.to_decimal(k, scale);
}

Value strip_tiny(Context& k, const Decimal& number, std::int64_t least_scale) {
  std::uint64_t magnitude = number.limbs[0];
  std::int64_t scale = number.scale;
  for (; scale > least_scale && magnitude % 10 == 0; --scale) magnitude /= 10;
  return make_small_decimal(k, magnitude, number.size < 0, checked_scale(k, scale));
}

Value strip_small(Context& k, const Decimal& number, std::int64_t least_scale) {
  Magnitude magnitude = magnitude_of(number);
  std::int64_t scale = number.scale;
  for (const int step : {16, 16, 8, 4, 2, 1}) {
    // 2^n divides 10^n, which rules out most numbers without a division.
    if (scale - step < least_scale || magnitude % (1U << step) != 0 || magnitude % powers_of_ten[step] != 0)
      continue;
    magnitude /= powers_of_ten[step];
    scale -= step;
  }
  return make_small_decimal(k, magnitude, number.size < 0, checked_scale(k, scale));
}

Value strip_large(Context& k, const Decimal& number, std::int64_t least_scale) {
  BigInteger integer(number);
  std::int64_t scale = number.scale;
  // There are no more zeros than factors of two.
  const std::int64_t most =
      std::clamp<std::int64_t>(scale - least_scale, 0, std::int64_t(mpz_scan1(integer.get(), 0)));
  least_scale = scale - most;
  for (auto step = std::int64_t(std::bit_floor(std::uint64_t(most))); step > 0; step /= 2) {
    if (scale - step < least_scale || step >= std::int64_t(mpz_sizeinbase(integer.get(), 10))) continue;
    expect_room(k, estimate_precision(number));
    BigInteger quotient;
    BigInteger rest;
    mpz_tdiv_qr(quotient.set(), rest.set(), integer.get(), power_of_ten(step).get());
    if (mpz_sgn(rest.get()) != 0) continue;
    mpz_swap(integer.set(), quotient.set());
    scale -= step;
  }
  return integer.to_decimal(k, checked_scale(k, scale));
}

// The same number, at the scale nearest to the wanted one that loses nothing.
Value approach_scale(Context& k, const Decimal& number, std::int32_t wanted) {
  return number.scale < wanted ? with_scale(k, number, wanted, Rounding::Unnecessary)
                               : strip_zeros(k, number, wanted);
}

}  // namespace

bool rounds_away(Context& k, Rounding mode, bool is_negative, bool is_odd, int half_order) {
  switch (mode) {
    case Rounding::Up: return true;
    case Rounding::Down: return false;
    case Rounding::Ceiling: return !is_negative;
    case Rounding::Floor: return is_negative;
    case Rounding::HalfUp: return half_order >= 0;
    case Rounding::HalfDown: return half_order > 0;
    case Rounding::HalfEven: return half_order > 0 || (half_order == 0 && is_odd);
    case Rounding::Unnecessary: break;
  }
  reject_rounding(k);
  throw Unwind();
}

[[gnu::noinline]] Value reject_rounding(Context& k) {
  return fail_with_error(k, code::rounding_necessary,
                         {"the result needs rounding, but the rounding mode is 'unnecessary'"});
}

int compare_decimals(Context& k, const Decimal& left, const Decimal& right) {
  if (left.sign() != right.sign() || left.is_zero()) return three_way(left.sign(), right.sign());
  const std::int64_t shift = scale_difference(left, right);
  if (is_tiny(left) && is_tiny(right) && std::abs(shift) <= largest_shift)
    return three_way(with_zeros(left, shift), with_zeros(right, -shift));
  return left.sign() * compare_magnitudes(k, left, right);
}

Value negate_decimal(Context& k, const Decimal& number) {
  const Value result = make_decimal(k, number);
  result.as<Decimal>().size = -number.size;
  return result;
}

Value add_decimals(Context& k, const Decimal& left, const Decimal& right) {
  return add_or_subtract(k, left, right, false);
}

Value subtract_decimals(Context& k, const Decimal& left, const Decimal& right) {
  return add_or_subtract(k, left, right, true);
}

Value multiply_decimals(Context& k, const Decimal& left, const Decimal& right) {
  const std::int64_t exact_scale = std::int64_t{left.scale} + right.scale;
  const std::int32_t scale = left.is_zero() ? clamp_scale(exact_scale) : checked_scale(k, exact_scale);
  if (is_tiny(left) && is_tiny(right))
    return make_small_decimal(k, Magnitude{left.limbs[0]} * right.limbs[0], (left.size ^ right.size) < 0,
                              scale);
  Magnitude small = 0;
  if (is_small(left) && is_small(right) &&
      !__builtin_mul_overflow(magnitude_of(left), magnitude_of(right), &small)) {
    return make_small_decimal(k, small, (left.size < 0) != (right.size < 0), scale);
  }
  return multiply_large(k, left, right, scale);
}

Value remainder_of_decimals(Context& k, const Decimal& left, const Decimal& right) {
  const Value quotient = divide_integral(k, left, right);
  return subtract_decimals(k, left, multiply_decimals(k, quotient.as<Decimal>(), right).as<Decimal>());
}

Value power_of_decimal(Context& k, const Decimal& base, std::int64_t exponent) {
  if (exponent < 0 || exponent > max_exponent) {
    raise_error(k, code::illegal_argument,
                "the exponent of a decimal must be from 0 to 999999999, not " + std::to_string(exponent));
  }
  const std::int64_t scale = base.scale * exponent;
  if (base.is_zero()) return make_small_decimal(k, exponent == 0 ? 1 : 0, false, clamp_scale(scale));
  const BigInteger integer(base);
  long bits = 0;
  const double leading = std::fabs(mpz_get_d_2exp(&bits, integer.get()));
  expect_digits(
      k, (std::log2(leading) + static_cast<double>(bits)) * std::log10(2.0) * static_cast<double>(exponent));
  BigInteger power;
  mpz_pow_ui(power.set(), integer.get(), exponent);
  return power.to_decimal(k, checked_scale(k, scale));
}

Value divide_to_scale(Context& k, const Decimal& left, const Decimal& right, std::int64_t wanted_scale,
                      Rounding mode) {
  const std::int32_t scale = checked_scale(k, wanted_scale);
  check_divisor(k, right);
  const std::int64_t shift = scale + scale_difference(left, right);
  const Aligned small(left, right, shift);
  if (!small.fits) return divide_large(k, left, right, shift, scale, mode);
  const bool is_negative = (left.size < 0) != (right.size < 0);
  Magnitude quotient = small.left / small.right;
  const Magnitude rest = small.left - quotient * small.right;
  if (rest != 0 && rounds_away(k, mode, is_negative, quotient % 2 != 0, three_way(rest, small.right - rest)))
    ++quotient;
  return make_small_decimal(k, quotient, is_negative, scale);
}

Value divide_decimals(Context& k, const Decimal& left, const Decimal& right, DecimalOperands operands) {
  const std::int32_t scale =
      operands == DecimalOperands::Both ? std::max(quotient_scale, left.scale) : quotient_scale;
  const std::int32_t least_scale = operands == DecimalOperands::Right ? 0 : left.scale;
  if (const std::optional<Decimal> exact = short_quotient(left, right, scale))
    return approach_scale(k, *exact, least_scale);
  return approach_scale(k, divide_to_scale(k, left, right, scale, Rounding::HalfUp).as<Decimal>(),
                        least_scale);
}

Value divide_integral(Context& k, const Decimal& left, const Decimal& right) {
  const std::int32_t scale = clamp_scale(-scale_difference(left, right));
  const auto& whole = divide_to_scale(k, left, right, 0, Rounding::Down).as<Decimal>();
  return whole.is_zero() ? make_small_decimal(k, 0, false, scale) : approach_scale(k, whole, scale);
}

// 10^n is 2^n × 5^n, so a shift leaves a divisor that fits in one limb, and mostly a dividend too.
Value with_scale(Context& k, const Decimal& number, std::int64_t scale, Rounding mode) {
  constexpr std::int64_t most_dropped = 27;
  const std::int64_t dropped = scale == static_cast<std::int32_t>(scale) ? number.scale - scale : -1;
  if (!is_small(number) || dropped < 0 || dropped > most_dropped)
    return divide_to_scale(k, number, decimal_of_long(1), scale, mode);
  const Magnitude unit = powers_of_ten[dropped];
  const auto fives = static_cast<std::uint64_t>(unit >> dropped);
  const Magnitude halved = magnitude_of(number) >> dropped;
  Magnitude kept = halved >> 64 == 0 ? static_cast<std::uint64_t>(halved) / fives : halved / fives;
  const Magnitude lost = magnitude_of(number) - kept * unit;
  if (lost != 0 && rounds_away(k, mode, number.size < 0, kept % 2 != 0, three_way(2 * lost, unit))) ++kept;
  return make_small_decimal(k, kept, number.size < 0, static_cast<std::int32_t>(scale));
}

Value strip_zeros(Context& k, const Decimal& number, std::int64_t least_scale) {
  if (number.is_zero())
    return make_small_decimal(k, 0, false, clamp_scale(std::max<std::int64_t>(least_scale, 0)));
  if (is_tiny(number)) return strip_tiny(k, number, least_scale);
  if (is_small(number)) return strip_small(k, number, least_scale);
  return strip_large(k, number, least_scale);
}

}  // namespace kiln::tweakflow
