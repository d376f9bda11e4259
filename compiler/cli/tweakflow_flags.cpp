#include "compiler/cli/tweakflow_flags.h"

#include <filesystem>

#include "runtime/tweakflow/command_line.h"

namespace kiln::cli {
namespace {

tweakflow::EntryPoint run_entry(const CommandLine& line) {
  return {tweakflow::EntryPoint::Kind::Run, line.has("main") ? line.text("main") : "main.main"};
}

}  // namespace

Syntax& add_load_path(Syntax& syntax) {
  return syntax.values("load-path,I", "DIR", "Tweakflow: find modules here, not in the working directory");
}

Syntax& add_program_flags(Syntax& syntax) {
  return add_load_path(syntax).value("main,m", "LIB.VAR",
                                     "Tweakflow: the function to call (default: main.main)");
}

void reject_tweakflow_flags(const CommandLine& line, const CompileOptions& options) {
  if (options.language == SourceLanguage::Tengo && (line.has("main") || line.has("load-path")))
    throw UsageError("-m and -I are for Tweakflow: a file that ends in .tf, or --lang tweakflow");
}

CompileOptions program_options(const CommandLine& line, const Syntax& syntax) {
  CompileOptions options =
      compile_options(line, line.operands.empty() ? only_operand(line, syntax) : line.operands[0]);
  if (options.language == SourceLanguage::Tengo) {
    only_operand(line, syntax);
    reject_tweakflow_flags(line, options);
    return options;
  }
  options.tweakflow.entry = run_entry(line);
  options.tweakflow.modules.assign(line.operands.begin() + 1, line.operands.end());
  return options;
}

void take_run_flags(const CommandLine& line, Arguments& script_arguments, CompileOptions& options) {
  const tweakflow::CommandLine after =
      tweakflow::read_command_line(script_arguments, tweakflow::BareWords::AreModules);
  if (!after.fault.empty()) {
    throw UsageError(
        after.fault +
        "\nAfter a Tweakflow file come: MODULE... -m LIB.VAR, -a TEXT, -ea EXPR, -I DIR, --escape-result"
        "\nkiln's own options, such as --timeout, come before it.");
  }
  options.tweakflow.entry = run_entry(line);
  if (!after.main.empty()) options.tweakflow.entry.text = after.main;
  options.tweakflow.modules = after.modules;
  for (const std::string& folder : after.load_path) options.tweakflow.load_path.push_back(folder);
  script_arguments.assign(after.escapes_result ? 1 : 0, "--escape-result");
  for (const auto& [text, is_expression] : after.arguments) {
    script_arguments.insert(script_arguments.end(), {is_expression ? "-ea" : "-a", text});
    if (is_expression) options.tweakflow.entry.argument_expressions.push_back(text);
  }
}

Input read_main_input(const std::string& path, const CompileOptions& options) {
  std::error_code error;
  for (const std::filesystem::path directory : options.tweakflow.load_path) {
    if (path != "-" && exists(directory / path, error)) return read_input(directory / path);
  }
  return read_input(path);
}

}  // namespace kiln::cli
