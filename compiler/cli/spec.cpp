// `kiln spec`: finds Tweakflow's spec modules, and compiles and runs each in turn.
#include "compiler/cli/spec.h"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "compiler/cli/tweakflow_flags.h"
#include "compiler/tiers/engine.h"
#include "compiler/tweakflow/diagnostics.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

namespace fs = std::filesystem;
using spec::Reporter;

Arguments find_modules(const Arguments& paths) {
  Arguments modules;
  for (const std::string& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      modules.push_back(path);
      continue;
    }
    for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
         entry.increment(error)) {
      if (entry->path().native().ends_with(".spec.tf")) modules.push_back(entry->path());
    }
    if (error) throw backend::BackendError("cannot search " + path + ": " + error.message());
  }
  std::sort(modules.begin(), modules.end());
  return modules;
}

// Takes out each `-ro KEY VALUE`, whose shape the option parser does not know. True if colour is wanted.
bool take_reporter_options(Arguments& arguments) {
  bool colorize = wants_color(STDOUT_FILENO);
  for (auto next = arguments.begin(); next != arguments.end();) {
    if (*next != "-ro" && *next != "--reporter-option") {
      ++next;
      continue;
    }
    if (arguments.end() - next < 3) throw UsageError(*next + " takes a key and a value");
    if (next[1] != "color" && next[1] != "tty")
      throw UsageError("the reporter options are color and tty, not '" + next[1] + "'");
    if (next[2] != "true" && next[2] != "false" && next[2] != "auto")
      throw UsageError(next[1] + " is true, false or auto, not '" + next[2] + "'");
    if (next[1] == "color" && next[2] != "auto") colorize = next[2] == "true";
    next = arguments.erase(next, next + 3);
  }
  return colorize;
}

Reporter::Style style_of(const CommandLine& line) {
  const std::string name = line.has("reporter") ? line.text("reporter") : "doc";
  if (name != "doc" && name != "dot") throw UsageError("the reporters are doc and dot, not '" + name + "'");
  return name == "doc" ? Reporter::Style::Doc : Reporter::Style::Dot;
}

// No place in the source is to blame for that.
bool lacks_spec(const Report& report) {
  return report.code == tweakflow::code::unresolved_reference && report.trace.empty();
}

}  // namespace

bool run_spec_file(const std::string& path, CompileOptions options, const spec::Selection& selection,
                   spec::Listener& reporter, kl_bits floor) {
  options.language = SourceLanguage::Tweakflow;
  options.tweakflow.entry = {tweakflow::EntryPoint::Kind::Value, "spec.spec"};
  const auto start = Reporter::Clock::now();
  try {
    tiers::Engine loaded(analyze(read_main_input(path, options), options),
                         {.is_interruptible = selection.time_limit.has_value()});
    return spec::run_module({path, Reporter::Clock::now() - start, loaded.program()}, selection, reporter,
                            floor);
  } catch (const CompileError& error) {
    const Report& report = error.reports.at(0);
    if (!lacks_spec(report)) reporter.error({spec::module_problem_title, path, "", render(report, false)});
  } catch (const backend::BackendError& error) {
    reporter.error({spec::module_problem_title, path, "", error.what()});
  }
  return true;
}

int spec_command(const Arguments& all_arguments) {
  Syntax syntax{"kiln spec [OPTIONS] PATH...",
                "Runs the specs of Tweakflow modules. Folders are searched for *.spec.tf.",
                "kiln spec -r dot -f rounding ."};
  add_compile_limits(add_load_path(syntax))
      .values("filter,f", "TEXT", "run only specs whose full name contains this")
      .values("tag,t", "TAG", "run the specs with this tag, instead of those with none")
      .flag("untagged", "with --tag, also run the specs with none")
      .values("global,g", "MODULE", "load this global module too")
      .value("reporter,r", "NAME", "doc (a tree of names, the default) or dot")
      .flag("color", "colour the report, even if it does not go to a terminal")
      .flag("no-opt", "skip kiln's optimisations")
      .flag("tty", "has no effect; Tweakflow's own runner takes it")
      .values("effect,e", "CLASS", "only Tweakflow's ExampleEffects: clock, print and rand are always there");
  Arguments arguments = all_arguments;
  const bool colorize = take_reporter_options(arguments);
  const CommandLine line = syntax.parse(arguments);
  if (line.operands.empty()) only_operand(line, syntax);
  for (const std::string& effects : line.list("effect")) {
    if (!effects.ends_with("ExampleEffects"))
      throw UsageError("kiln cannot load the Java class " + effects +
                       "; its effects are clock, print and rand");
  }

  CompileOptions options = compile_options(line, line.operands[0]);
  options.tweakflow.modules = line.list("global");
  const spec::Selection selection = {line.list("filter"), line.list("tag"),
                                     !line.has("tag") || line.has("untagged")};
  Reporter reporter(style_of(line), colorize || line.has("color"), print);

  const Arguments modules = find_modules(line.operands);
  reporter.start(modules.size());
  on_large_stack([&](kl_bits floor) {
    for (const std::string& path : modules) {
      if (!run_spec_file(path, options, selection, reporter, floor)) break;
    }
  });
  reporter.finish();
  return reporter.has_failed() ? 1 : 0;
}

}  // namespace kiln::cli
