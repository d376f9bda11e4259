// The integer inside a decimal, in the two forms that it is worked on: a 128-bit magnitude, or GMP's.
#pragma once

#include <gmp.h>

#include <array>
#include <cstdlib>
#include <new>

#include "runtime/tweakflow/numbers/decimal.h"

namespace kiln::tweakflow {

static_assert(__GNU_MP_VERSION >= 6 && GMP_NUMB_BITS == 64);

using Magnitude = unsigned __int128;

inline constexpr auto powers_of_ten = [] {
  std::array<Magnitude, 39> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

// Whether the magnitude fits in one limb, or in two.
inline bool is_tiny(const Decimal& number) { return number.size >= -1 && number.size <= 1; }
inline bool is_small(const Decimal& number) { return number.size >= -2 && number.size <= 2; }
inline Magnitude magnitude_of(const Decimal& small) {
  return Magnitude{small.limbs[1]} << 64 | small.limbs[0];
}

inline Decimal small_decimal(Magnitude magnitude, bool is_negative, std::int32_t scale) {
  const auto low = static_cast<std::uint64_t>(magnitude);
  const auto high = static_cast<std::uint64_t>(magnitude >> 64);
  const int size = high != 0 ? 2 : low != 0 ? 1 : 0;
  return {{&decimal_type}, scale, is_negative ? -size : size, {low, high}};
}

[[gnu::always_inline]] inline Value make_small_decimal(Context& k, Magnitude magnitude, bool is_negative,
                                                       std::int32_t scale) {
  auto& result = k.heap.make<Decimal>(decimal_type);
  new (&result) Decimal(small_decimal(magnitude, is_negative, scale));
  return {Tag::Decimal, &result};
}

// Multiplies by 10^count, if the product fits. Otherwise the magnitude is spoilt.
inline bool try_append_zeros(Magnitude& magnitude, std::int64_t count) {
  if (count <= 0) return true;
  return count < std::ssize(powers_of_ten) &&
         !__builtin_mul_overflow(magnitude, powers_of_ten[count], &magnitude);
}

// Due before GMP is called, since it cannot survive a lack of memory or stack. Polls, and raises a failure
// unless there is enough of both to work on numbers of that many digits.
void expect_room(Context& k, std::int64_t digits);
// The same for a new number, which must also be within the limit.
void expect_digits(Context& k, double count);

class BigInteger {
 public:
  BigInteger() { mpz_init(owned_); }
  // The decimal's integer × 10^zeros. Without zeros it is read in place, so the decimal must stay alive.
  explicit BigInteger(const Decimal& number, std::int64_t zeros = 0);
  BigInteger(const BigInteger&) = delete;
  BigInteger& operator=(const BigInteger&) = delete;
  ~BigInteger() { mpz_clear(owned_); }

  mpz_srcptr get() const { return is_view_ ? view_ : owned_; }
  // For GMP to store a result in, which may be made from what get() gave earlier.
  mpz_ptr set() {
    is_view_ = false;
    return owned_;
  }

  Value to_decimal(Context& k, std::int32_t scale) const;

 private:
  mpz_t owned_;
  mpz_t view_{};
  bool is_view_ = false;
};

// 10^count.
inline BigInteger power_of_ten(std::int64_t count) {
  static constexpr Decimal one = {{&decimal_type}, 0, 1, {1, 0}};
  return BigInteger(one, count);
}

// The number of digits in the integer, or one more.
std::int64_t estimate_precision(const Decimal& number);

}  // namespace kiln::tweakflow
