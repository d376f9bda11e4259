#include "lib/tengo/rand/generator.h"

#include <cmath>
#include <cstdlib>

#include "lib/tengo/rand/tables.h"

namespace kiln::tengo {
namespace {

// Park and Miller's generator, which spreads a seed over the state.
struct Seeder {
  static constexpr std::int64_t modulus = 2'147'483'647;
  std::uint64_t state;

  explicit Seeder(std::int64_t seed) : state((seed % modulus + modulus) % modulus) {
    if (state == 0) state = 89'482'311;
    for (int i = 0; i < 20; ++i) next();
  }

  std::uint64_t next() { return state = state * 48'271 % modulus; }
};

// Whether a random point in the ragged end of a layer lies under the curve. Go does this in single precision.
bool is_under_curve(std::span<const float> heights, std::size_t layer, double share, double curve) {
  const float height = heights[layer] + static_cast<float>(share) * (heights[layer - 1] - heights[layer]);
  return height < static_cast<float>(curve);
}

}  // namespace

Generator::Generator(std::int64_t seed) {
  Seeder seeder(seed);
  for (std::size_t i = 0; i < long_lag; ++i) {
    std::uint64_t word = 0;
    for (int part = 0; part < 3; ++part) word = word << 20 ^ seeder.next();
    // Go walks its state backwards, from the middle.
    state_[(2 * long_lag - short_lag - 1 - i) % long_lag] = word ^ rand_tables::seed_masks[i];
  }
}

void Generator::refill() {
  for (std::size_t i = 0; i < short_lag; ++i) state_[i] += state_[i + long_lag - short_lag];
  for (std::size_t i = short_lag; i < long_lag; ++i) state_[i] += state_[i - short_lag];
  position_ = 0;
}

std::int64_t Generator::below(std::int64_t bound, int bits) {
  // A number from the last, incomplete round of `bound` would favour small results.
  while (true) {
    const std::uint64_t number = next() >> (63 - bits);
    const std::uint64_t remainder = number % bound;
    if (number - remainder + bound <= std::uint64_t{1} << bits) return static_cast<std::int64_t>(remainder);
  }
}

double Generator::uniform() {
  while (true) {
    const double number = static_cast<double>(next()) * 0x1p-63;
    if (number < 1) return number;
  }
}

double Generator::normal() {
  using namespace rand_tables;
  while (true) {
    const std::int64_t draw = static_cast<std::int32_t>(next() >> 31);
    const std::size_t layer = draw & 127;
    const double x = static_cast<double>(draw) * normal_widths[layer];
    if (std::abs(draw) < normal_limits[layer]) return x;
    if (layer > 0) {
      if (is_under_curve(normal_heights, layer, uniform(), std::exp(-0.5 * x * x))) return x;
      continue;
    }
    double excess = 0;
    do {
      excess = -std::log(uniform()) * (1 / normal_tail);
    } while (-2 * std::log(uniform()) < excess * excess);
    return std::copysign(normal_tail + excess, x);
  }
}

double Generator::exponential() {
  using namespace rand_tables;
  while (true) {
    const auto draw = static_cast<std::uint32_t>(next() >> 31);
    const std::size_t layer = draw & 255;
    const double x = static_cast<double>(draw) * exponential_widths[layer];
    if (draw < exponential_limits[layer]) return x;
    if (layer == 0) return exponential_tail - std::log(uniform());
    if (is_under_curve(exponential_heights, layer, uniform(), std::exp(-x))) return x;
  }
}

void Generator::fill(std::span<char> bytes) {
  for (char& byte : bytes) {
    if (spare_count_ == 0) {
      spare_bytes_ = next();
      spare_count_ = 7;
    }
    byte = static_cast<char>(spare_bytes_);
    spare_bytes_ >>= 8;
    --spare_count_;
  }
}

}  // namespace kiln::tengo
