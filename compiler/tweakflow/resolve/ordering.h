// The order in which variables that may refer to each other are evaluated.
#pragma once

#include <vector>

#include "compiler/tweakflow/parse/syntax.h"

namespace kiln::tweakflow {

// Puts each variable after those that it uses, and otherwise keeps their order. A cycle is an error unless it
// goes through a function; its variables are then marked as tangled. All that they use must be among them.
std::vector<Variable*> order_by_use(const std::vector<Variable*>& variables);

}  // namespace kiln::tweakflow
