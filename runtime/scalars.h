// Numbers, exactly.
#pragma once

#include <cstdint>
#include <string>

namespace kiln {

// Neither operand is rounded, and NaN is above every int.
int compare_int_with_float(std::int64_t left, double right);

void append_int(std::string& out, std::int64_t number);

inline constexpr std::size_t max_int_digits = 20;

// Writes at most max_int_digits bytes, and returns their end.
char* write_int(char* out, std::int64_t number);

}  // namespace kiln
