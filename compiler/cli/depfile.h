// --depfile: a rule for make or ninja that names the output, and every file that went into it.
#pragma once

#include <string>

#include "compiler/cli/command_line.h"
#include "compiler/compile.h"

namespace kiln::cli {

Syntax& add_depfile(Syntax& syntax);
void write_depfile(const CommandLine& line, const std::string& output, const Input& input,
                   const Compilation& compilation);

}  // namespace kiln::cli
