#include "compiler/backend/backend_error.h"
#include "compiler/cli/tweakflow_flags.h"
#include "runtime/process.h"

namespace kiln::cli {

int check_command(const Arguments& arguments) {
  Syntax syntax{"kiln check [OPTIONS] FILE...", "Reports the errors that scripts have before they run.",
                "kiln check rules/*.tengo"};
  syntax.values("global-module,g", "MODULE", "Tweakflow: load this module too");
  const CommandLine line = add_load_path(add_settings(add_compile_options(syntax))).parse(arguments);
  if (line.operands.empty()) only_operand(line, syntax);
  int status = 0;
  for (const std::string& path : line.operands) {
    try {
      CompileOptions options = compile_options(line, path);
      options.tweakflow.modules = line.list("global-module");
      on_large_stack([&](kl_bits) { check(read_main_input(path, options), options); });
    } catch (const CompileError& error) {
      print_reports(error);
      status = 1;
    } catch (const backend::BackendError& error) {
      print_error(std::string("kiln: ") + error.what() + "\n");
      status = 1;
    }
  }
  return status;
}

}  // namespace kiln::cli
