// `kiln emit`: writes the C of an executable or a library, or the IR.
#include "compiler/emit/emit.h"

#include <filesystem>

#include "compiler/backend/files.h"
#include "compiler/cli/depfile.h"
#include "compiler/cli/tweakflow_flags.h"
#include "compiler/emit/library.h"
#include "compiler/ir/printer.h"
#include "compiler/passes/pipeline.h"
#include "compiler/source/spelling.h"

namespace kiln::cli {
namespace {

using passes::Pass;

std::string pass_names() {
  std::string names;
  for (int i = 0; Pass(i) != Pass::Count; ++i) names.append(i == 0 ? "" : ", ").append(name_of(Pass(i)));
  return names;
}

std::optional<Pass> last_pass(const CommandLine& line) {
  if (!line.has("stop-after")) return std::nullopt;
  if (!line.has("ir")) throw UsageError("--stop-after goes with --ir");
  if (line.has("no-opt")) throw UsageError("--stop-after does not go with --no-opt, which runs no pass");
  const std::string& name = line.text("stop-after");
  SpellingGuess guess(name);
  for (int i = 0; Pass(i) != Pass::Count; ++i) {
    if (name == name_of(Pass(i))) return Pass(i);
    guess.consider(name_of(Pass(i)));
  }
  const std::string hint = guess.hint();
  throw UsageError("there is no pass '" + name + (hint.empty() ? "'" : "'; " + hint) +
                   "\nthe passes are: " + pass_names());
}

}  // namespace

int emit_command(const Arguments& arguments) {
  Syntax syntax{"kiln emit [OPTIONS] FILE [MODULE...]", "Writes a script as C, for your own build.",
                "echo 'import(\"fmt\").println(\"hello\")' | kiln emit - -o hello.c\n"
                "  cc -O2 hello.c $(pkg-config --cflags --libs kiln-runtime) -o hello && ./hello"};
  syntax.value("output,o", "OUT", "the file to write (default: standard output)")
      .flag("ir", "write kiln's IR instead of C")
      .value("stop-after", "PASS",
             ("with --ir, run no pass after this one (one of: " + pass_names() + ")").c_str())
      .flag("lib", "write a library, as `kiln lib` would build it; with -o, NAME.h goes beside OUT")
      .value("name", "NAME", "the library's name (default: the file's name)");
  const CommandLine line = add_depfile(add_program_flags(add_compile_options(syntax))).parse(arguments);
  if (line.has("name") && !line.has("lib")) throw UsageError("--name goes with --lib");
  if (line.has("main") && line.has("lib"))
    throw UsageError("-m does not go with --lib: a library has no main function");
  const std::optional<Pass> stop_after = last_pass(line);
  const CompileOptions options =
      line.has("lib") ? library_options(line, only_operand(line, syntax)) : program_options(line, syntax);
  const bool writes_file = line.has("output") && line.text("output") != "-";
  if (line.has("depfile") && !writes_file)
    throw UsageError("--depfile needs -o, to name the target of its rule");
  const Input input = read_main_input(line.operands[0], options);
  const Compilation compilation = compile(analyze(input, options), stop_after);
  const std::string name = line.has("lib") ? library_name_of(line, input) : "";
  emit::LibrarySource source;
  if (line.has("ir")) {
    source.code.text = ir::print(compilation.program);
  } else if (line.has("lib")) {
    source = emit::emit_library(compilation.program, name, false);
  } else {
    source.code = emit::emit_c(compilation.program,
                               {.is_self_contained = false, .has_line_marks = true, .has_main = true});
  }
  const std::string& text = source.code.text;
  if (!writes_file) {
    print(text);
    return 0;
  }
  protect_sources(line.text("output"), input, compilation);
  if (!source.header.empty()) {
    const std::string header = std::filesystem::path(line.text("output")).replace_filename(name + ".h");
    if (header == line.text("output"))
      throw UsageError("-o names the C file, and " + header + " is the header that goes beside it");
    protect_sources(header, input, compilation);
    backend::write_file_atomically(header, source.header);
  }
  write_depfile(line, line.text("output"), input, compilation);
  backend::write_file_atomically(line.text("output"), text);
  return 0;
}

}  // namespace kiln::cli
