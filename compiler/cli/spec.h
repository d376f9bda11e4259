// What `kiln spec` shares with `kiln test`.
#pragma once

#include "compiler/cli/spec/runner.h"
#include "compiler/options.h"

namespace kiln::cli {

// Compiles and runs one module's specs. False if no further module should run.
bool run_spec_file(const std::string& path, CompileOptions options, const spec::Selection& selection,
                   spec::Listener& listener, kl_bits floor);

}  // namespace kiln::cli
