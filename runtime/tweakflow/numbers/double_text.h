// Doubles as Tweakflow prints them, which is how Java does: the shortest digits that read back the same.
#pragma once

#include <cstdint>
#include <string>

namespace kiln::tweakflow {

// The number `digits` × 10^`exponent`. The digits do not end in a zero, unless they are zero.
struct ShortestDigits {
  std::uint64_t digits;
  int exponent;
};

// Of a finite number, whatever its sign.
ShortestDigits shortest_digits(double number);

// Plain from 0.001 up to 9999999.0, else like 1.0E7; or NaN, Infinity, -Infinity.
void append_double(std::string& out, double number);

// Java's Double.hashCode.
std::int32_t java_hash(double number);

}  // namespace kiln::tweakflow
