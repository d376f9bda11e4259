// The passes, in order. Each of these gives a new program, whose main function is the root.
#pragma once

#include "compiler/passes/region.h"

namespace kiln::passes {

ir::Program optimize(ir::Program& source, const Region& region);

// Just what the main function reaches: every value stays tagged and every operation goes to its fallback.
ir::Program leave_unoptimized(ir::Program& source);

}  // namespace kiln::passes
