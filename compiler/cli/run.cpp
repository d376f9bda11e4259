#include "compiler/backend/in_memory.h"
#include "compiler/cli/script.h"
#include "runtime/process.h"

namespace kiln::cli {

int run_command(const Arguments& arguments) {
  Syntax syntax{"kiln run [OPTIONS] FILE [ARGS...]",
                "Compiles a script in memory and runs it. A FILE of - is standard input.",
                "kiln run examples/tengo/word_count.tengo README.md", true};
  const CommandLine line = add_compile_options(syntax).parse(arguments);
  if (line.operands.empty()) only_operand(line, syntax);
  const std::string& path = line.operands[0];

  ProcessOptions process{.command_line = {"kiln"}};
  process.command_line.insert(process.command_line.end(), line.operands.begin(), line.operands.end());
  const backend::LoadedProgram loaded(
      emit::emit_c(compile_script(read_input(path), compile_options(line, path)).program, {}));
  return run_as_process(loaded.program(), process);
}

}  // namespace kiln::cli
