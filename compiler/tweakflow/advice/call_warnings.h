// Finds calls that are bound to fail.
#pragma once

#include <vector>

#include "compiler/tweakflow/resolve/analysis.h"
#include "runtime/execution/report.h"

namespace kiln::tweakflow {

// A known function with more arguments than it has parameters, or with a name that is none of them.
std::vector<Report> find_doubtful_calls(const Analysis& analysis);

}  // namespace kiln::tweakflow
