// Functions on demand, and the way from optimised IR to machine code.
#include "compiler/tiers/engine.h"

#include "compiler/backend/compiler_stack.h"
#include "compiler/passes/pipeline.h"
#include "compiler/tiers/publication.h"
#include "compiler/tiers/walker.h"

namespace kiln::tiers {

Engine::Engine(Compilation compilation, EngineOptions options)
    : compilation_(std::move(compilation)),
      options_(std::move(options)),
      image_(compilation_.program, options_.cache_rows) {
  ir::Program& source = compilation_.program;
  ScriptFunction& main = function_of(source.main);
  program_ = {source.language.runtime, &main.closure, static_cast<unsigned>(source.globals.size()), 0};
  if (compilation_.is_optimized && policy_.tier() != Tier::Whole) {
    if (options_.may_restart && (policy_.tier() == Tier::Adaptive || policy_.tier() == Tier::Restart))
      trial_.emplace();
    return;
  }
  // Only a script that has its process to itself may restart.
  const passes::Region region = {.root = source.main, .may_be_copied = !options_.may_restart};
  backend::on_compiler_stack([&] {
    main.entry = load(compilation_.is_optimized ? passes::optimize(source, region)
                                                : passes::leave_unoptimized(source));
  });
}

ScriptFunction& Engine::function_of(ir::FunctionId id) {
  const std::deque<ir::Function>& sources = compilation_.program.functions;
  if (id >= functions_.size()) functions_.resize(sources.size());
  if (functions_[id] != nullptr) return *functions_[id];
  const ir::Function& source = sources[id];
  ScriptFunction& function = *(functions_[id] = std::make_unique<ScriptFunction>());
  static_cast<kl_function&>(function) = {.entry = walk,
                                         .name = source.name.c_str(),
                                         .signature = source.signature.c_str(),
                                         .origin = KL_SCRIPT_FUNCTION,
                                         .parameter_count = source.parameter_count,
                                         .is_variadic = source.is_variadic ? 1U : 0U,
                                         .capture_count = source.capture_count};
  function.engine = this;
  function.id = id;
  function.required_count = source.required_count;
  function.closure = {&kl_static_closure_type, &function};
  return function;
}

// The lock must be held.
void Engine::on_demand(Context& k, const CompileLimits& limits, const std::function<void()>& work) {
  compilation_.program.budget.start(limits, &k);
  backend::on_compiler_stack(work, backend::room_left(k));
}

const Steps* Engine::prepare(Context& k, ScriptFunction& function) {
  const Lap lap(k.compile_time);
  const std::lock_guard lock(mutex_);
  if (const Steps* steps = function.steps) return steps;
  return guarded(&k, [&](Context&) -> const Steps* {
    try {
      on_demand(k, compilation_.limits, [&] {
        ir::Program& program = compilation_.program;
        steps_.push_back(std::make_unique<Steps>(make_steps(
            program, program.require(function.id), image_,
            [this](ir::FunctionId id) -> const kl_closure& { return function_of(id).closure; },
            trial_.has_value())));
      });
    } catch (const OverBudget& error) {
      raise(k, error);
    }
    const Steps& steps = *steps_.back();
    for (const std::unique_ptr<Loop>& loop : steps.loops) loop->due = policy_.work_to_promote(loop->size);
    function.due = policy_.work_to_promote(steps.all.size());
    function.seen_tags = std::make_unique<std::atomic<std::uint32_t>[]>(function.parameter_count);
    ids_[word_of(static_cast<kl_function*>(&function))] = function.id;
    return function.steps = &steps;
  });
}

// Only a program that has one context has a trial, so this needs no lock.
void Engine::note_effect(ir::Effect effect) {
  if (trial_) trial_->note_effect(effect);
}

kl_entry Engine::load(const ir::Program& optimized, bool is_guarded) {
  const emit::Residence residence = {
      .image = image_,
      .closure_of = [this](ir::FunctionId id) -> const kl_closure& { return function_of(id).closure; },
      .on_other_tags = is_guarded ? walk : nullptr,
      .on_entry = note_code_entered};
  const emit::CSource source = emit::emit_region(optimized, residence, options_.is_interruptible);
  // Compiled code does not tell when it uses a native.
  for (const Native* native : source.natives) {
    if (optimized.language.effect_of != nullptr) note_effect(optimized.language.effect_of(*native));
  }
  optimized.budget.take(backend::LoadedCode::memory_to_compile(source));
  optimized.budget.check();
  code_.push_back(std::make_unique<backend::LoadedCode>(source, emit::region_symbol));
  note_code_published();
  return *static_cast<const kl_entry*>(code_.back()->address());
}

}  // namespace kiln::tiers
