// Finds what an `import` names: a host's module, a standard one, or a file.
#pragma once

#include <string>

#include "compiler/options.h"
#include "compiler/tengo/parse/syntax.h"

namespace kiln::tengo {

// A native module, or else a source module.
struct FoundModule {
  const NativeModule* native = nullptr;
  std::string name;                  // as messages show it, and the same for every import of this module
  std::string path;                  // its own imports are looked up beside this file
  std::optional<std::string> bytes;  // nothing for a file, which read_module reads when it is first imported
};

// The same for files whose imports of one name find the same module: their folder, unless one is a link.
std::string home_of(const std::string& importer);

// Throws CompileError.
FoundModule find_module(const Node& import, const std::string& importer, const CompileOptions& options);
std::string read_module(const Node& import, FoundModule& module);

}  // namespace kiln::tengo
