// The pipeline: source, front end, IR, passes. What comes out goes to emit/ and then to a back end. A program
// that runs in memory goes to tiers/ after the front end, and through the rest a piece at a time.
#pragma once

#include <functional>
#include <string_view>

#include "compiler/ir/ir.h"
#include "compiler/options.h"
#include "compiler/source/diagnostic.h"

namespace kiln {

namespace passes {
enum class Pass;
}

// The program's sites point into the sources.
struct Compilation {
  Sources sources;
  ir::Program program;
  std::function<std::vector<Report>()> find_warnings;
  // As the options had them.
  bool is_optimized;
  CompileLimits limits;
};

// By the suffix, in any case. What is not Tweakflow is Tengo.
SourceLanguage language_of(std::string_view path);

// A message if neither language has a standard module of that name.
std::optional<std::string> refuse_module_name(const std::string& name);

// Both throw CompileError and OverBudget, and may be called on a small stack.
// Runs the front end, which finds all errors. It may leave functions to be lowered when they are required.
Compilation analyze(const Input& input, const CompileOptions& options);
// Also runs the passes over the whole program. IR that has not been through all of them is only for reading.
Compilation compile(const Input& input, const CompileOptions& options);
Compilation compile(Compilation analyzed, std::optional<passes::Pass> last_pass = std::nullopt);

// All that decides what a program is compiled to, once the front end has found its files.
std::string fingerprint(const Sources& sources, const CompileOptions& options);

}  // namespace kiln
