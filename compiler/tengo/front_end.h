// Tengo source to IR.
#pragma once

#include <functional>

#include "compiler/ir/ir.h"
#include "compiler/options.h"
#include "runtime/execution/report.h"

namespace kiln::tengo {

std::vector<std::string_view> standard_modules();

// Parses and resolves all the files, and throws CompileError. A function is lowered when it is first
// required, and `find_warnings` too works only when it is called.
ir::Program lower(Sources& sources, const Input& input, const CompileOptions& options,
                  std::function<std::vector<Report>()>& find_warnings);

}  // namespace kiln::tengo
