// Numbers, exactly.
#pragma once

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

// Writes at most max_int_digits bytes, and returns their end.
char* write_int(char* out, std::int64_t number);
// How many bytes that takes, the sign included.
std::size_t count_digits(std::int64_t number);

}  // namespace kiln
