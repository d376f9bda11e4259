#include "compiler/backend/backend_error.h"
#include "compiler/cli/script.h"
#include "runtime/process.h"

namespace kiln::cli {

int check_command(const Arguments& arguments) {
  Syntax syntax{"kiln check [OPTIONS] FILE...", "Reports the errors that scripts have before they run.",
                "kiln check rules/*.tengo"};
  const CommandLine line = add_settings(add_compile_options(syntax)).parse(arguments);
  if (line.operands.empty()) only_operand(line, syntax);
  int status = 0;
  for (const std::string& path : line.operands) {
    try {
      on_large_stack([&](kl_bits) { check(read_input(path), compile_options(line, path)); });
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
