// Tweakflow's `core.eval`, the one library function that needs the compiler.
#include "compiler/tweakflow/evaluation.h"

#include <map>
#include <memory>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/compiler_stack.h"
#include "compiler/source/diagnostic.h"
#include "compiler/tiers/engine.h"
#include "compiler/tweakflow/front_end.h"
#include "lib/tweakflow/library.h"
#include "runtime/string/string.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {
namespace {

// Their functions and strings may be anywhere in the heap, so they last as long as the context.
struct EvaluatedPrograms {
  explicit EvaluatedPrograms(Context& k) : weights(k) {}

  RootedValues weights;  // make them count against the memory limit
  std::map<std::string, std::unique_ptr<tiers::Engine>, std::less<>> by_text;
};

std::unique_ptr<tiers::Engine> compile_expression(Context& k, std::string_view text, bool optimize) {
  CompileOptions options = {
      .language = SourceLanguage::Tweakflow, .optimize = optimize, .limits = k.state<CompileLimits>()};
  options.inputs.resize(k.global_count());
  options.tweakflow.entry = {EntryPoint::Kind::Expression, std::string(text)};
  options.tweakflow.allows_via = [](std::string_view) { return false; };
  std::unique_ptr<tiers::Engine> loaded;
  try {
    backend::on_compiler_stack(
        [&] {
          Sources sources;
          sources.budget().start(options.limits, &k);
          ir::Program program = lower(sources, {.name = "eval"}, options);
          loaded = std::make_unique<tiers::Engine>(
              Compilation{std::move(sources), std::move(program), nullptr, optimize, options.limits},
              tiers::EngineOptions{.is_interruptible = true});
        },
        backend::room_left(k));
  } catch (const OverBudget& error) {
    raise(k, error);
  } catch (const CompileError& error) {
    raise_error(k, error.reports.front().code, error.reports.front().message);
  } catch (const backend::BackendError& error) {
    raise_error(k, code::unknown_error, error.what());
  }
  return loaded;
}

Value evaluate_text(const Call& call, bool optimize) {
  if (call[0].is_undefined()) return {};
  auto& programs = call.k.state<EvaluatedPrograms>().by_text;
  auto known = programs.find(text_of(call[0]));
  if (known == programs.end()) {
    // Generous estimates of what compiling takes for a while, and of what stays.
    const std::size_t size = text_of(call[0]).size();
    call.k.heap.expect(1000 * size);
    const Value weight = hold(call.k, 0, 16384 + 100 * size);
    known = programs.emplace(text_of(call[0]), compile_expression(call.k, text_of(call[0]), optimize)).first;
    call.k.state<EvaluatedPrograms>().weights.push_back(weight);
    call.k.load(known->second->program());
  }
  return kiln::call(call.k, Value(Tag::Function, known->second->program().main), Values());
}

}  // namespace

KILN_NATIVE(tweakflow_core_eval, "core.eval", .result = any_datum) { return evaluate_text(call, true); }
KILN_NATIVE(tweakflow_core_eval_unoptimized, "core.eval", .result = any_datum) {
  return evaluate_text(call, false);
}

}  // namespace kiln::tweakflow
