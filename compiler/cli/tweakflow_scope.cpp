#include "compiler/cli/tweakflow_scope.h"

#include <unistd.h>

#include <algorithm>

#include "compiler/source/embedded.h"
#include "compiler/tweakflow/resolve/loader.h"
#include "runtime/tweakflow/text/spelling.h"

namespace kiln::cli {

std::vector<std::string> standard_libraries() {
  Sources sources;
  const CompileOptions options;
  tweakflow::Loader loader(sources, options);
  std::vector<std::string> names;
  for (const auto& [name, binding] : loader.load_bundled("std")->exports) names.emplace_back(name);
  std::ranges::sort(names);
  return names;
}

Input standard_scope(const std::vector<std::string>& provided) {
  std::string head;
  for (const std::string& name : standard_libraries())
    head += "import " + identifier(name) + " from 'std';\n";
  std::string variables;
  for (const std::string& name : provided) {
    head += "alias `--set`." + identifier(name) + " as " + identifier(name) + ";\n";
    variables += "provided " + identifier(name) + ";\n";
  }
  return {"", "std.tf", head + (variables.empty() ? "" : "library `--set` {\n" + variables + "}\n")};
}

Input read_module(const std::string& path, const CompileOptions& options) {
  const std::string file = path.ends_with(".tf") ? path : path + ".tf";
  if (file == "std.tf") return standard_scope();
  // The other bundled files are parts of std, whose division is internal.
  if (file == "std/spec.tf" || file == "std/doc/markdown_transformer.tf")
    return {"", file, std::string(embedded_file("lib/tweakflow/" + file))};
  return read_main_input(path == "-" || access(path.c_str(), F_OK) == 0 ? path : file, options);
}

Compilation analyze_expression(const Input& scope, std::string expression, CompileOptions options) {
  options.tweakflow.entry = {tweakflow::EntryPoint::Kind::Expression, std::move(expression)};
  return analyze(scope, options);
}

std::string identifier(std::string_view name) { return "`" + std::string(name) + "`"; }

std::string string_literal(std::string_view text) {
  std::string literal;
  tweakflow::append_string_literal(literal, text);
  return literal;
}

std::string source_of(const Span& span) { return span.file->text.substr(span.begin, span.end - span.begin); }

}  // namespace kiln::cli
