// `kiln build`: makes an executable.
#include <filesystem>

#include "compiler/backend/system_compiler.h"
#include "compiler/cli/depfile.h"
#include "compiler/cli/progress.h"
#include "compiler/cli/tweakflow_flags.h"
#include "compiler/emit/emit.h"

namespace kiln::cli {

int build_command(const Arguments& arguments) {
  Syntax syntax{"kiln build [OPTIONS] FILE [MODULE...]",
                "Makes an executable that needs only the C library. Honours CC, CFLAGS and LDFLAGS.",
                R"(echo 'import("fmt").println("hello")' | kiln build - -o hello && ./hello)"};
  syntax.value("output,o", "OUT", "the executable (default: the file's name without its suffix)");
  syntax.flag("static", "link the C library too, for containers and older systems");
  const CommandLine line = add_depfile(add_program_flags(add_compile_options(syntax))).parse(arguments);
  const CompileOptions options = program_options(line, syntax);
  const Input input = read_main_input(line.operands[0], options);
  Progress progress(translating(input.name));
  const Compilation compilation = compile(input, options);
  const std::string output =
      line.has("output") ? line.text("output") : std::filesystem::path(input.name).stem().string();
  protect_sources(output, input, compilation);
  write_depfile(line, output, input, compilation);
  const emit::CSource source =
      emit::emit_c(compilation.program,
                   {.has_line_marks = backend::wants_debugging(), .has_main = true, .may_split = true});
  progress.move_on(compiling_c());
  backend::build_executable(source, output, compilation.sources.budget(),
                            line.has("static") ? backend::Linking::Static : backend::Linking::Dynamic);
  return 0;
}

}  // namespace kiln::cli
