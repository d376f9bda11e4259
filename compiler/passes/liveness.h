// Removing what has no use.
#pragma once

#include <functional>

#include "compiler/ir/ir.h"

namespace kiln::passes {

// Keeps the instructions that are not removable, and the instructions and block parameters that those need.
void remove_unused(ir::Function& function, const std::function<bool(const ir::Instruction&)>& is_removable);

}  // namespace kiln::passes
