// Hands what the walker has seen to the passes.
#pragma once

#include "compiler/tiers/steps.h"

namespace kiln::tiers {

// Marks the blocks that never ran as cold, and the calls that had only one callee. `id_of` gives none for a
// function that is not the program's own.
void write_profile(const ir::Program& program, const Steps& steps, ir::Function& function,
                   const std::function<ir::FunctionId(std::uintptr_t)>& id_of);

}  // namespace kiln::tiers
