// `kiln run`: compiles a script, in memory or through the cache, and runs it.
#include "compiler/backend/cache.h"
#include "compiler/backend/system_compiler.h"
#include "compiler/cli/amounts.h"
#include "compiler/cli/progress.h"
#include "compiler/cli/tweakflow_flags.h"
#include "compiler/tiers/engine.h"
#include "runtime/system/process.h"
#include "runtime/system/standard_output.h"

namespace kiln::cli {
namespace {

int run_in_memory(Compilation analyzed, ProcessOptions process) {
  // The process is about to end, and the system frees its memory faster than destructors would.
  static tiers::Engine* volatile engine = nullptr;
  engine = new tiers::Engine(std::move(analyzed),
                             {.is_interruptible = process.timeout_seconds.has_value(), .may_restart = true});
  process.explain = [](Report& failure) { explain_by_warnings(engine->compilation(), failure); };
  const int status = run_as_process(engine->program(), process);
  if (!engine->wants_restart() || status != 0) return status;
  standard_output::skip_as_much_again();
  return run_as_process(engine->program(), process);
}

int run_through_cache(const std::string& path, const CompileOptions& options, ProcessOptions process) {
  std::optional<Progress> progress(translating(path));
  std::optional<Compilation> compilation = analyze(read_main_input(path, options), options);
  const emit::EmitOptions emitting = {.has_line_marks = backend::wants_debugging(),
                                      .may_split = true,
                                      .is_interruptible = process.timeout_seconds.has_value()};
  const std::string key =
      fingerprint(compilation->sources, options) + (emitting.is_interruptible ? "interruptible" : "");
  const kl_program& program = backend::load_optimized(key, compilation->sources.budget(), [&] {
    compilation.emplace(compile(std::move(*compilation)));
    emit::CSource source = emit::emit_c(compilation->program, emitting);
    progress->move_on(compiling_c());
    return source;
  });
  progress.reset();
  process.explain = [&](Report& failure) { explain_by_warnings(*compilation, failure); };
  return run_as_process(program, process);
}

}  // namespace

int run_command(const Arguments& arguments) {
  Syntax syntax{"kiln run [OPTIONS] FILE [ARGS...]",
                "Compiles a script in memory and runs it. A FILE of - is standard input.\n"
                "After a Tweakflow file come further modules, -m and -I, -a TEXT and -ea EXPRESSION to pass\n"
                "arguments, and --escape-result to print a string in quotes.",
                R"(echo 'import("fmt").println(limit * 2)' | kiln run --set limit=21 --timeout 5 -)", true};
  syntax.flag("system-compiler,O", "compile with the system's C compiler, for speed, and cache the result")
      .value("timeout", "SECONDS", "stop the script after this long")
      .value("max-memory", "SIZE", "stop the script if its heap outgrows this, such as 64M");
  const CommandLine line = add_program_flags(add_settings(add_compile_options(syntax))).parse(arguments);
  if (line.operands.empty()) only_operand(line, syntax);
  const std::string& path = line.operands[0];

  CompileOptions options = compile_options(line, path);
  Arguments script_arguments(line.operands.begin() + 1, line.operands.end());
  reject_tweakflow_flags(line, options);
  if (options.language == SourceLanguage::Tweakflow) take_run_flags(line, script_arguments, options);

  ProcessOptions process{.command_line = {"kiln", path}};
  process.command_line.insert(process.command_line.end(), script_arguments.begin(), script_arguments.end());
  process.timeout_seconds = seconds_in(line, "timeout");
  process.max_memory = bytes_in(line, "max-memory");
  process.prepare = [settings = settings_of(line), &options](Context& k) {
    apply_settings(k, settings);
    k.state<CompileLimits>() = options.limits;
  };
  if (line.has("system-compiler")) return run_through_cache(path, options, std::move(process));
  return run_in_memory(analyze(read_main_input(path, options), options), std::move(process));
}

}  // namespace kiln::cli
