// Where the values of `debug(...)` go.
#pragma once

#include <functional>

#include "runtime/execution/context.h"

namespace kiln::tweakflow {

// A context's state. Without a handler, the values are printed on a line of the context's output.
struct Debugging {
  std::function<void(Context&, Values)> handler;
};

}  // namespace kiln::tweakflow
