// Builds a generated library with the system's compiler and archiver.
#pragma once

#include <string>

#include "compiler/emit/library.h"

namespace kiln::backend {

// Whether the code compiles source while it runs. libtcc cannot go into a shared library.
bool needs_compiler(const emit::CSource& code);

// Writes NAME.h, libNAME.a, NAME.pc and, unless the code needs the compiler, libNAME.so. The folder is made
// if it is missing. Throws BackendError.
void build_library(const emit::LibrarySource& source, const std::string& name, const std::string& folder,
                   Budget& budget);

}  // namespace kiln::backend
