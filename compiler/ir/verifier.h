// Checks that a program is well formed, so that a fault in a pass shows there and not in the generated code.
#pragma once

#include "compiler/ir/ir.h"

namespace kiln::ir {

// Expects ordered blocks. Throws std::logic_error, which names the function and the fault.
void verify(const Program& program);
void verify(const Program& program, const Function& function);

}  // namespace kiln::ir
