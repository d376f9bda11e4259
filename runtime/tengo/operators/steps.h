// A budget of work that does not depend on the clock. A program that was compiled to count takes one step for
// each round of a loop and each call of a function.
#pragma once

#include <cstdint>

#include "runtime/execution/native.h"

namespace kiln::tengo {

// A context's state.
struct Steps {
  std::int64_t left = INT64_MAX;
};

KILN_DECLARE_NATIVE(tengo_take_step);

}  // namespace kiln::tengo
