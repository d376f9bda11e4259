// `kiln repl`: hands what is typed to the repl of one language, an input at a time.
#include <unistd.h>

#include "compiler/backend/backend_error.h"
#include "compiler/cli/repl/line_reader.h"
#include "compiler/cli/repl/repl.h"
#include "compiler/cli/session.h"
#include "compiler/cli/tweakflow_flags.h"

namespace kiln::cli {
namespace {

// Errors go where results go, as in the REPLs of both references.
void answer(Repl& repl, const std::string& text) {
  const bool colorize = wants_color(STDOUT_FILENO);
  try {
    repl.answer(text);
  } catch (const CompileError& error) {
    for (const Report& report : error.reports) print(render(report, colorize));
  } catch (const ScriptFailed& failure) {
    // After Ctrl-C, the terminal has echoed ^C on the current line.
    print((failure.was_cancelled ? "\n" : "") + render(failure.report, colorize));
  } catch (const backend::BackendError& error) {
    print(std::string(error.what()) + "\n");
  }
}

void converse(Repl& repl, LineReader& reader) {
  std::string text;
  for (bool has_ended = false; !has_ended;) {
    const Line line = reader.read(repl.prompt(text));
    has_ended = line.kind == Line::Kind::End;
    text += line.text;
    if (line.kind == Line::Kind::Cancelled || text.find_first_not_of(" \t\r\n") == std::string::npos)
      text.clear();
    if (text.empty() || (!has_ended && repl.is_unfinished(text))) continue;
    answer(repl, text);
    text.clear();
  }
}

}  // namespace

int repl_command(const Arguments& arguments) {
  Syntax syntax{"kiln repl [OPTIONS] [MODULE...]",
                "Evaluates one input after another; in Tweakflow, within the first module's scope.\n"
                "Tab completes a name, Ctrl-C stops a script, and Ctrl-D leaves.",
                R"(printf 'price: 40\nprice + 2\n' | kiln repl --lang tweakflow)"};
  const CommandLine line = add_load_path(add_compile_options(syntax)).parse(arguments);
  const CompileOptions options = compile_options(line, line.operands.empty() ? "" : line.operands[0]);
  reject_tweakflow_flags(line, options);
  const bool is_tengo = options.language == SourceLanguage::Tengo;
  if (is_tengo && !line.operands.empty()) {
    throw UsageError("the Tengo REPL loads no files; at its prompt, enter name := import(\"" +
                     line.operands[0] + "\")");
  }
  const std::unique_ptr<Repl> repl =
      is_tengo ? open_tengo_repl(options) : open_tweakflow_repl(options, line.operands);
  if (is_interactive()) {
    print(is_tengo ? "kiln " KILN_VERSION
                     ", Tengo. `help` describes the library, and `exit` or Ctrl-D leaves.\n"
                   : "kiln " KILN_VERSION ", Tweakflow. \\? gives help, and \\q leaves.\n");
  }
  converse(*repl, *open_line_reader(is_tengo ? "tengo" : "tweakflow",
                                    [&](std::string_view scope) { return repl->names_in(scope); }));
  return 0;
}

}  // namespace kiln::cli
