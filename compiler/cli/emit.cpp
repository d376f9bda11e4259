#include "compiler/emit/emit.h"

#include "compiler/backend/files.h"
#include "compiler/cli/tweakflow_flags.h"
#include "compiler/ir/printer.h"

namespace kiln::cli {

int emit_command(const Arguments& arguments) {
  Syntax syntax{"kiln emit [OPTIONS] FILE [MODULE...]", "Writes a script as C, for your own build.",
                "echo 'import(\"fmt\").println(\"hello\")' | kiln emit - -o hello.c\n"
                "  cc -O2 hello.c $(pkg-config --cflags --libs kiln-runtime) -o hello && ./hello"};
  syntax.value("output,o", "OUT", "the file to write (default: standard output)")
      .flag("ir", "write kiln's IR instead of C");
  const CommandLine line = add_depfile(add_program_flags(add_compile_options(syntax))).parse(arguments);
  const CompileOptions options = program_options(line, syntax);
  if (line.has("depfile") && !line.has("output"))
    throw UsageError("--depfile needs -o, to name the target of its rule");
  const Input input = read_main_input(line.operands[0], options);
  const Compilation compilation = compile_script(input, options);
  const std::string text =
      line.has("ir") ? ir::print(compilation.program)
                     : emit::emit_c(compilation.program,
                                    {.is_self_contained = false, .has_line_marks = true, .has_main = true})
                           .text;
  if (!line.has("output") || line.text("output") == "-") {
    print(text);
    return 0;
  }
  protect_sources(line.text("output"), input, compilation);
  write_depfile(line, line.text("output"), input, compilation);
  backend::write_file_atomically(line.text("output"), text);
  return 0;
}

}  // namespace kiln::cli
