// Tweakflow's operators on values of any type.
#pragma once

#include <optional>

#include "runtime/execution/context.h"

namespace kiln::tweakflow {

// `==` and `===`.
bool loosely_equal(Context& k, Value left, Value right);
bool strictly_equal(Context& k, Value left, Value right);

// `<`, which raises CAST_ERROR for what cannot be ordered.
bool is_less(Context& k, Value left, Value right);

// In a list or dict, by a key that is not nil and is cast as the container needs.
std::optional<Value> look_up(Context& k, Value container, Value key);

// `container[key]`.
Value access(Context& k, Value container, Value key);

}  // namespace kiln::tweakflow
