// Tweakflow's operators on values of any type.
#pragma once

#include <optional>

#include "runtime/execution/context.h"

namespace kiln::tweakflow {

// `==` and `===`.
bool loosely_equal(Context& k, Value left, Value right);
bool strictly_equal(Context& k, Value left, Value right);

// In a list or dict, by a key that is not nil and is cast as the container needs.
std::optional<Value> look_up(Context& k, Value container, Value key);

// A dict without those keys, which are cast to strings unless they are nil.
Value omit(Context& k, Value dict, Values keys);

// `container[key]`.
Value access(Context& k, Value container, Value key);

}  // namespace kiln::tweakflow
