// What the library `decimals` shares with `math`.
#pragma once

#include "runtime/execution/native.h"
#include "runtime/tweakflow/numbers/decimal.h"

namespace kiln::tweakflow {

// A name such as "half_up", in either case.
Rounding rounding_argument(const Call& call, std::size_t index);

// The very number that a finite double is, not the one that it prints as.
Value exact_decimal(Context& k, double number);

}  // namespace kiln::tweakflow
