// Tweakflow's own flags, as kiln's commands take them.
#pragma once

#include "compiler/cli/script.h"

namespace kiln::cli {

// -I, which compile_options() reads.
Syntax& add_load_path(Syntax& syntax);

// For `build` and `emit`: -I, -m, and further modules after the file.
Syntax& add_program_flags(Syntax& syntax);
CompileOptions program_options(const CommandLine& line, const Syntax& syntax);

// For `run`: takes what is meant for the compiler out of the words that follow the file.
void take_run_flags(Arguments& script_arguments, CompileOptions& options);

// The main file is looked up on the load path, if there is one.
Input read_main_input(const std::string& path, const CompileOptions& options);

}  // namespace kiln::cli
