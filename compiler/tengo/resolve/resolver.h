// Parses a program with its imports, and works out which variable each name means and who captures it.
#pragma once

#include "compiler/options.h"
#include "compiler/tengo/parse/syntax.h"

namespace kiln::tengo {

// Gives the main file. Throws CompileError.
const Routine& resolve(Syntax& syntax, Sources& sources, const Input& input, const CompileOptions& options);

}  // namespace kiln::tengo
