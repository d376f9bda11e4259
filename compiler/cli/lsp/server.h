// The Language Server Protocol, on standard input and output.
#pragma once

#include "compiler/options.h"

namespace kiln::lsp {

// Serves one editor, and gives the exit status. It recurses as the front ends do: see on_large_stack.
int serve(const CompileOptions& options);

}  // namespace kiln::lsp
