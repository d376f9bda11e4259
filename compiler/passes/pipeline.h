// The passes, in order.
#pragma once

#include "compiler/ir/ir.h"

namespace kiln::passes {

// Without `optimize`, every value stays tagged and every operation goes to its fallback.
void run(ir::Program& program, bool optimize);

}  // namespace kiln::passes
