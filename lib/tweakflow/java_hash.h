// The hash codes that Java gives Tweakflow's values. Scripts can see them, and they seed math.rand.
#pragma once

#include <cstdint>

#include "runtime/execution/context.h"

namespace kiln::tweakflow {

std::int32_t java_hash(Context& k, Value value);

}  // namespace kiln::tweakflow
