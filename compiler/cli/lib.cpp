// `kiln lib`: makes a C library.
#include <filesystem>

#include "compiler/backend/library.h"
#include "compiler/cli/depfile.h"
#include "compiler/cli/progress.h"
#include "compiler/cli/tweakflow_flags.h"

namespace kiln::cli {

std::string library_name_of(const CommandLine& line, const Input& input) {
  if (!line.has("name")) return emit::library_name(std::filesystem::path(input.name).stem().string());
  const std::string& name = line.text("name");
  if (emit::library_name(name) != name)
    throw UsageError("--name takes a name that is free in C, such as '" + emit::library_name(name) +
                     "', not '" + name + "'");
  return name;
}

CompileOptions library_options(const CommandLine& line, const std::string& path) {
  CompileOptions options = compile_options(line, path);
  reject_tweakflow_flags(line, options);
  options.exposure = Exposure::Host;
  options.as_module = true;
  return options;
}

int lib_command(const Arguments& arguments) {
  Syntax syntax{
      "kiln lib [OPTIONS] FILE",
      "Makes a C library of a module: NAME.h, libNAME.a, libNAME.so and NAME.pc. Honours CC, CFLAGS, LDFLAGS "
      "and AR.",
      "echo 'export {twice: func(x) { return 2 * x }}' | kiln lib - --name demo -o demo && ls demo"};
  syntax.value("output,o", "DIR", "the folder for the four files (default: the working directory)")
      .value("name", "NAME", "starts the names of the files and functions (default: the file's name)");
  const CommandLine line = add_depfile(add_load_path(add_compile_options(syntax))).parse(arguments);
  const std::string& path = only_operand(line, syntax);
  const CompileOptions options = library_options(line, path);
  const Input input = read_main_input(path, options);
  const std::string name = library_name_of(line, input);
  Progress progress(translating(input.name));
  const Compilation compilation = compile(input, options);

  const std::string folder = line.has("output") ? line.text("output") : ".";
  for (const std::string& file : {name + ".h", name + ".pc", "lib" + name + ".a", "lib" + name + ".so"})
    protect_sources(std::filesystem::path(folder) / file, input, compilation);
  const emit::LibrarySource source = emit::emit_library(compilation.program, name, true);
  progress.move_on(compiling_c());
  backend::build_library(source, name, folder, compilation.sources.budget());
  write_depfile(line, std::filesystem::path(folder) / (name + ".h"), input, compilation);
  return 0;
}

}  // namespace kiln::cli
