// Numbers, exactly.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>

namespace kiln {

// From memory of any alignment, such as a host's struct.
template <class T>
T read_scalar(const void* data) {
  T scalar;
  std::memcpy(&scalar, data, sizeof scalar);
  return scalar;
}

// Neither operand is rounded, and NaN is above every int.
int compare_int_with_float(std::int64_t left, double right);

void append_int(std::string& out, std::int64_t number);

inline constexpr std::size_t max_int_digits = 20;

// How many bytes an int takes as text, the sign included. The number of bits tells the number of digits to
// within one, since 1233 / 4096 is about log10(2).
inline std::size_t count_digits(std::int64_t number) {
  static constexpr std::array<std::uint64_t, 20> powers_of_ten = [] {
    std::array<std::uint64_t, 20> powers = {1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
    return powers;
  }();
  const std::uint64_t magnitude = (number < 0 ? -static_cast<std::uint64_t>(number) : number) | 1;
  const std::size_t fewest = std::bit_width(magnitude) * 1233 >> 12;
  return fewest + (magnitude >= powers_of_ten[fewest] ? 1 : 0) + (number < 0 ? 1 : 0);
}

// Writes that many, which is at most max_int_digits, and returns their end.
char* write_int(char* out, std::int64_t number);

}  // namespace kiln
