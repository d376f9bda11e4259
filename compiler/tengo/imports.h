// Finds what an `import` names: a host's module, a standard one, or a file.
#pragma once

#include <string>

#include "compiler/options.h"
#include "compiler/tengo/syntax.h"

namespace kiln::tengo {

// A native module, or else a source module.
struct FoundModule {
  const NativeModule* native = nullptr;
  std::string name;                  // as messages show it, and the same for every import of this module
  std::string directory;             // where its own imports are looked up
  std::optional<std::string> bytes;  // nothing for a file, which read_module reads when it is first imported
};

// Throws CompileError.
FoundModule find_module(const Node& import, const std::string& importer_directory,
                        const CompileOptions& options);
std::string read_module(const Node& import, FoundModule& module);

}  // namespace kiln::tengo
