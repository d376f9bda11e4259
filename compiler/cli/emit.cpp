#include "compiler/emit/emit.h"

#include "compiler/backend/files.h"
#include "compiler/cli/script.h"
#include "compiler/ir/printer.h"

namespace kiln::cli {

int emit_command(const Arguments& arguments) {
  Syntax syntax{
      "kiln emit [OPTIONS] FILE", "Writes a script as C, for your own build.",
      "kiln emit report.tengo -o report.c && cc -O2 report.c $(pkg-config --cflags --libs kiln-runtime)"};
  syntax.value("output,o", "OUT", "the file to write (default: standard output)")
      .flag("ir", "write kiln's IR instead of C");
  const CommandLine line = add_compile_options(syntax).parse(arguments);
  const std::string& path = only_operand(line, syntax);
  const Input input = read_input(path);
  const Compilation compilation = compile_script(input, compile_options(line, path));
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
  backend::write_file_atomically(line.text("output"), text);
  return 0;
}

}  // namespace kiln::cli
