// Tweakflow's operators on values of any type.
#pragma once

#include <string>

#include "runtime/context.h"

namespace kiln::tweakflow {

// `==` and `===`.
bool loosely_equal(Context& k, Value left, Value right);
bool strictly_equal(Context& k, Value left, Value right);

// `<`, which raises CAST_ERROR for what cannot be ordered.
bool is_less(Context& k, Value left, Value right);

// `container[key]`.
Value access(Context& k, Value container, Value key);

}  // namespace kiln::tweakflow
