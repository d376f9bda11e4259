// Finds the defaults of parameters that fail, without running the program.
#pragma once

#include "compiler/tweakflow/parse/syntax.h"

namespace kiln::tweakflow {

// Throws CompileError if the resolved default fails, or cannot be cast to the parameter's type. It judges
// literals, casts and arithmetic; any other default is left to the start of the program.
void check_default(const Node& parameter);

}  // namespace kiln::tweakflow
