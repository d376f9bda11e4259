// A shape is the type of a small map: its keys, in order. A program has one for each literal; a context makes
// more as keys are added, and keeps them until it closes. No key of a shape spells an int.
#pragma once

#include <bit>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "runtime/string/string.h"

namespace kiln {

inline constexpr std::size_t max_grown_shape_keys = 32;

extern const Type empty_shape;

inline const String& key_of(const Type& shape, std::size_t index) {
  return *static_cast<const String*>(shape.keys[index]);
}

constexpr unsigned cache_offset_of(std::size_t shape_number) {
  return shape_number % KL_CACHE_WAYS * sizeof(kl_cache);
}

// A glance at a key: its length, and its first and last bytes. It tells most keys of a shape apart.
inline std::uint32_t glance_at(std::string_view key) {
  if (key.empty()) return 0;
  const std::uint32_t seen = key.size() << 16 | static_cast<unsigned char>(key.front()) << 8 |
                             static_cast<unsigned char>(key.back());
  return seen * 0x9E3779B1U;
}

inline std::uint8_t fingerprint_of(std::string_view key) { return glance_at(key) >> 24; }

// A shape's index is the fingerprints of its keys, padded to a multiple of eight.
std::string make_key_index(std::span<const std::string_view> keys);

// Compares eight fingerprints at once, so that which key it is costs no branch. The result has the top bit of
// each byte that agrees, and perhaps of some after it.
inline std::uint64_t match_fingerprints(const Type& shape, unsigned first, std::string_view key) {
  static_assert(std::endian::native == std::endian::little);
  constexpr std::uint64_t ones = 0x0101010101010101;
  std::uint64_t differences = 0;
  std::memcpy(&differences, shape.key_index + first, sizeof differences);
  differences ^= fingerprint_of(key) * ones;
  return (differences - ones) & ~differences & ones << 7;
}

// The key's position, or -1.
[[gnu::always_inline]] inline int find_key(const Type& shape, std::string_view key) {
  for (unsigned first = 0; first < shape.key_count; first += 8) {
    for (std::uint64_t matches = match_fingerprints(shape, first, key); matches != 0;
         matches &= matches - 1) {
      const unsigned position = first + std::countr_zero(matches) / 8;
      if (position < shape.key_count && same_text(key_of(shape, position).view(), key))
        return static_cast<int>(position);
    }
  }
  return -1;
}

// A computed key may be the name of a field, or the first of a million words. So it gets a smaller share of
// the shapes, and cannot crowd out the keys that a script spells out.
enum class KeyOrigin { Constant, Computed };

// The shape with one more key, which it must not have yet. Null if the map should become a table instead:
// the key is unfit, or the shape is large, or the context has made many.
const Type* shape_with(Context& k, const Type& shape, std::string_view key, KeyOrigin origin);

// How many values to make room for in a map that has come to a shape which shape_with() gave.
std::size_t likely_key_count(const Type& shape);

}  // namespace kiln
