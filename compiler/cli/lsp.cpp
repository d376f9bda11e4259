// `kiln lsp`: a language server for editors.
#include "compiler/cli/lsp/server.h"
#include "compiler/cli/tweakflow_flags.h"
#include "runtime/system/process.h"

namespace kiln::cli {

int lsp_command(const Arguments& arguments) {
  Syntax syntax{
      "kiln lsp [OPTIONS]",
      "Serves an editor through the Language Server Protocol, on standard input and output.\n"
      "It runs no script.",
      R"(printf 'Content-Length: 42\r\n\r\n{"id":1,"method":"initialize","params":{}}' | kiln lsp | cat)"};
  syntax.values("set", "NAME=JSON", "Tengo: a global that the scripts get from their host")
      .values("global,g", "MODULE", "Tweakflow: load this global module too")
      .flag("stdio", "has no effect; some editors pass it");
  const CommandLine line = add_load_path(syntax).parse(arguments);
  if (!line.operands.empty())
    throw UsageError(std::string("the editor names the files\nusage: ") + syntax.usage);
  CompileOptions options = compile_options(line, "");
  options.tweakflow.modules = line.list("global");
  int status = 0;
  on_large_stack([&](kl_bits) { status = lsp::serve(options); });
  return status;
}

}  // namespace kiln::cli
