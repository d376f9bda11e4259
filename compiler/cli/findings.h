// What can be said of a script without running it, for `kiln check` and the language server.
#pragma once

#include <vector>

#include "compiler/options.h"
#include "runtime/execution/report.h"

namespace kiln::cli {

struct Findings {
  std::vector<Report> errors;
  std::vector<Report> warnings;
};

// Throws OverBudget.
Findings examine(const Input& input, const CompileOptions& options);

}  // namespace kiln::cli
