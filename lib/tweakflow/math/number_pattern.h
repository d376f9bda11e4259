// Patterns for numbers, such as `#,##0.00;(#)`, as Java's DecimalFormat reads them.
#pragma once

#include <cstdint>
#include <string>

#include "runtime/execution/native.h"

namespace kiln::tweakflow {

struct NumberSymbols {
  std::string decimal_separator = ".";
  std::string grouping_separator = ",";
  std::string minus = "-";
  char32_t zero = '0';
  std::string exponent = "E";
  std::string infinity = "∞";
  std::string nan = "NaN";
};

// What stands before and after the digits.
struct Affixes {
  std::string prefix;
  std::string suffix;

  bool operator==(const Affixes&) const = default;
};

struct NumberPattern {
  NumberSymbols symbols;
  Affixes positive;
  Affixes negative;
  std::int64_t least_whole_digits = 0;
  std::int64_t most_whole_digits = 0;  // counts only with an exponent
  std::int64_t least_fraction_digits = 0;
  std::int64_t most_fraction_digits = 0;
  std::int64_t least_exponent_digits = 0;  // 0: no exponent
  std::int64_t group_size = 0;             // 0: no groups
  int shift = 0;                           // of the point: 2 for per cent, 3 for per mille

  double multiplier() const { return shift == 0 ? 1 : shift == 2 ? 100 : 1000; }
  std::size_t weight() const;
};

// From the first two arguments: the pattern, and a dict of symbols or nil.
NumberPattern number_pattern_argument(const Call& call);

}  // namespace kiln::tweakflow
