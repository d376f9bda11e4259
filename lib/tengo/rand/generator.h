// Pseudo-random numbers that repeat, for any seed, the sequence of Go's math/rand.
//
// The source is Mitchell and Reeds's lagged Fibonacci generator, x[n] = x[n - 607] + x[n - 273]. The normal
// and exponential distributions use the ziggurat method of Marsaglia and Tsang.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace kiln::tengo {

class Generator {
 public:
  explicit Generator(std::int64_t seed = 1);

  // From 0 to 2^63 - 1.
  std::int64_t next() {
    if (position_ == long_lag) refill();
    return static_cast<std::int64_t>(state_[position_++] << 1 >> 1);
  }

  // From 0 up to but not including `bound`, which must be positive.
  std::int64_t below(std::int64_t bound) { return below(bound, 63); }
  // The same as shuffling draws it, with fewer bits.
  std::int64_t index_below(std::int32_t bound) { return below(bound, 31); }

  double uniform();
  double normal();
  double exponential();

  void fill(std::span<char> bytes);

 private:
  static constexpr std::size_t long_lag = 607;
  static constexpr std::size_t short_lag = 273;

  void refill();
  std::int64_t below(std::int64_t bound, int bits);

  std::array<std::uint64_t, long_lag> state_;  // The last 607 numbers, oldest first.
  std::size_t position_ = long_lag;            // How many of them were handed out.
  std::uint64_t spare_bytes_ = 0;              // What `fill` left of its last number.
  int spare_count_ = 0;
};

}  // namespace kiln::tengo
