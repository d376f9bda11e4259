// Finds calls that cannot do what their author meant. Only tools ask, since this reads the library's
// descriptions.
#pragma once

#include <vector>

#include "compiler/tengo/parse/syntax.h"
#include "runtime/execution/report.h"

namespace kiln::tengo {

// A known function with the wrong number of arguments, and an `append` whose result is dropped. The syntax
// must be resolved.
std::vector<Report> find_doubtful_calls(const Syntax& syntax);

}  // namespace kiln::tengo
