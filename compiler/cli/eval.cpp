// `kiln eval`: prints the value of an expression.
#include "compiler/cli/echo.h"
#include "compiler/cli/session.h"
#include "compiler/cli/tweakflow_scope.h"

namespace kiln::cli {

int eval_command(const Arguments& arguments) {
  Syntax syntax{
      "kiln eval [OPTIONS] EXPRESSION",
      "Prints an expression's value. In Tengo, statements may come first; in Tweakflow, std is in scope.",
      R"(kiln eval --set 'sides=[3, 4]' 'import("math").hypot(sides...)')"};
  const CommandLine line = add_settings(add_compile_options(syntax)).parse(arguments);
  if (line.operands.size() != 1)
    throw UsageError(std::string("give one expression, in quotes\nusage: ") + syntax.usage);
  CompileOptions options = compile_options(line, "");
  const bool is_tengo = options.language == SourceLanguage::Tengo;
  if (is_tengo) options.echo = {&echo_native()};
  Session session(options.language);
  const Value program =
      session.load(is_tengo ? analyze({"", "eval", line.operands[0]}, options)
                            : analyze_expression(standard_scope(options.inputs), line.operands[0], options));
  try {
    session.run([&](Context& k) {
      apply_settings(k, settings_of(line));
      const Value result = call(k, program, {});
      if (!is_tengo) echo_plain(k, result);
    });
  } catch (ScriptFailed& failure) {
    explain_by_warnings(session.latest(), failure.report);
    throw;
  }
  return 0;
}

}  // namespace kiln::cli
