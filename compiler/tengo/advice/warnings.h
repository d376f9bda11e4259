// Finds what is legal Tengo, but hardly what its author meant.
#pragma once

#include <vector>

#include "compiler/tengo/parse/syntax.h"
#include "runtime/execution/report.h"

namespace kiln::tengo {

// Reads of members that a module does not have, which give undefined. The syntax must be resolved.
std::vector<Report> find_missing_members(const Syntax& syntax);

}  // namespace kiln::tengo
