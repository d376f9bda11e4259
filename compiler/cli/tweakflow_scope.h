// The modules in whose scope `eval`, `repl` and `doc` work.
#pragma once

#include "compiler/cli/tweakflow_flags.h"

namespace kiln::cli {

// The names that the module std exports, in order.
std::vector<std::string> standard_libraries();

// A module that has all of std in scope, and a provided variable for each of the names.
Input standard_scope(const std::vector<std::string>& provided = {});

// Finds a module as an import would: among the bundled ones first, and with or without its suffix.
Input read_module(const std::string& path, const CompileOptions& options);

// Compiles a program that gives the expression's value.
Compilation analyze_expression(const Input& scope, std::string expression, CompileOptions options);

// As source text.
std::string identifier(std::string_view name);
std::string string_literal(std::string_view text);
std::string source_of(const Span& span);

}  // namespace kiln::cli
