// Arithmetic on ints, floats and chars. It needs no context, so the compiler folds constants with it too.
#pragma once

#include <optional>

#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {

// Nothing if there is no such operation, or if it divides an int by zero.
std::optional<Value> compute(Operator op, Value left, Value right);

}  // namespace kiln::tengo
