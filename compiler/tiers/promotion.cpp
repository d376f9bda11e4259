// What happens to code that has become hot.
#include <algorithm>

#include "compiler/ir/graph.h"
#include "compiler/passes/outlining.h"
#include "compiler/passes/pipeline.h"
#include "compiler/tiers/engine.h"
#include "compiler/tiers/profile.h"

namespace kiln::tiers {
namespace {

const SourceFile* file_of(const ir::Program& program, const ir::Function& function) {
  return program.sites[function.site].span.file;
}

}  // namespace

bool Engine::promote(Context& k, ScriptFunction& function, bool is_urgent) {
  if (function.due == never) return false;
  const Lap lap(k.compile_time);
  // While another thread compiles, this one may as well go on walking.
  std::unique_lock lock(mutex_, std::defer_lock);
  is_urgent ? lock.lock() : static_cast<void>(lock.try_lock());
  if (!lock) return false;
  // Another thread may just have done it.
  if (function.work.exchange(0) < function.due && !is_urgent) return false;
  if (!is_urgent && leaves_it_to_trial(k, function)) return false;

  const bool is_guarded = function.version < Policy::most_guarded_versions;
  const bool has_compiled = try_optimizing(k, [&] {
    std::vector<TagSet> tags;
    for (unsigned i = 0; is_guarded && i < function.parameter_count - function.is_variadic; ++i)
      tags.push_back(TagSet::from_bits(function.seen_tags[i]));
    update_profile(function);
    __atomic_store_n(&function.entry, compile_region(function.id, std::move(tags), is_guarded),
                     __ATOMIC_RELEASE);
    ++function.version;
  });
  if (!has_compiled && !k.is_interrupted()) function.due = never;
  return has_compiled;
}

const CompiledLoop* Engine::promote_loop(Context& k, ScriptFunction& function, Loop& loop,
                                         const std::function<Tag(Slot)>& tag_in) {
  const Lap lap(k.compile_time);
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || leaves_it_to_trial(k, function)) return nullptr;

  const bool has_compiled = try_optimizing(k, [&] {
    update_profile(function);
    const passes::OutlinedLoop outlined =
        passes::outline_loop(compilation_.program, function.id, loop.header);
    const Steps& steps = *function.steps;
    const CompiledLoop* earlier = loop.compiled;
    CompiledLoop code = {.version = earlier != nullptr ? earlier->version + 1 : 0};
    for (const ir::Reg input : outlined.inputs) {
      TagSet tags = tag_in(steps.slots[input]);
      if (earlier != nullptr) tags = tags | earlier->input_tags[code.inputs.size()];
      if (code.version >= Policy::most_guarded_versions && tags.meets(any_value)) tags = tags | any_value;
      code.inputs.push_back(steps.slots[input]);
      code.input_tags.push_back(tags);
    }
    for (const passes::OutlinedLoop::Exit& exit : outlined.exits) {
      code.exits.push_back({steps.block_starts[exit.target], {}});
      for (const ir::Reg output : exit.outputs) code.exits.back().outputs.push_back(steps.slots[output]);
    }
    std::vector<TagSet> tags = code.input_tags;
    tags.insert(tags.begin(), Tag::Function);
    code.entry = compile_region(outlined.function, std::move(tags), false);
    loop.compiled = loops_.emplace_back(std::make_unique<CompiledLoop>(std::move(code))).get();
  });
  if (has_compiled || !k.is_interrupted()) loop.due = has_compiled ? 0 : never;
  return has_compiled ? loop.compiled.load() : nullptr;
}

// False if it failed, for want of time, memory or executable pages. The walker then carries on. The limit on
// time is for all optimising together.
bool Engine::try_optimizing(Context& k, const std::function<void()>& work) {
  CompileLimits limits = compilation_.limits;
  if (limits.seconds) *limits.seconds -= static_cast<double>(optimizing_time_.nanoseconds()) * 1e-9;
  if (limits.seconds && *limits.seconds <= 0) return false;
  const Lap lap(optimizing_time_);
  try {
    on_demand(k, limits, work);
    return true;
  } catch (const std::exception& error) {
    // When a tier is forced, a fault of kiln's own must not pass unseen.
    const bool is_expected = dynamic_cast<const OverBudget*>(&error) != nullptr;
    if (policy_.tier() != Tier::Adaptive && !is_expected) fail_with_exception(k);
    return false;
  }
}

// True if the hot function is not to be promoted now, since the run is about to start over or may soon do so.
bool Engine::leaves_it_to_trial(Context& k, const ScriptFunction& hot) {
  if (!trial_) return false;
  const ir::Program& program = compilation_.program;
  const ir::Function& main = program.functions[program.main];
  const auto is_compiled_from_start = [&](const ir::Function& function) {
    return main.module_size <= ir::largest_short_module ||
           file_of(program, function) == file_of(program, main);
  };
  if (!is_compiled_from_start(program.functions[hot.id])) return false;
  std::size_t size = 0;
  for (const ir::Function& function : program.functions) {
    if (is_compiled_from_start(function)) size += instruction_count(function);
  }

  const bool is_forced = policy_.tier() == Tier::Restart && trial_->can_restart(k);
  const Trial::Verdict verdict = is_forced
                                     ? Trial::Verdict::Restart
                                     : trial_->judge(k, std::min(size, Policy::most_followed_from_start));
  if (verdict == Trial::Verdict::Wait) return true;
  trial_.reset();
  wants_restart_ = verdict == Trial::Verdict::Restart && try_optimizing(k, [&] { compile_from_start(); });
  if (wants_restart_) fail(k, {.is_exit = true});
  return k.failed != 0;
}

void Engine::compile_from_start() {
  ir::Program& program = compilation_.program;
  const bool is_large = program.functions[program.main].module_size > ir::largest_short_module ||
                        policy_.tier() == Tier::Restart;
  passes::Region region = {.root = program.main, .leaves_escaped_out = is_large};
  std::size_t size = 0;
  if (is_large) {
    region.follows = [&](ir::FunctionId id) {
      if (program.functions[id].module_size > ir::largest_short_module ||
          size > Policy::most_followed_from_start)
        return false;
      size += instruction_count(program.require(id));
      return true;
    };
  }
  function_of(program.main).entry = load(passes::optimize(program, region));
}

void Engine::update_profile(const ScriptFunction& function) {
  ir::Program& program = compilation_.program;
  write_profile(program, *function.steps, program.functions[function.id], [&](std::uintptr_t address) {
    const auto found = ids_.find(address);
    return found != ids_.end() ? found->second : ir::none;
  });
}

// The region is the root and, up to a budget, the small functions that it reaches and that have run. A
// guarded region tests the tags of its arguments, and hands other calls back to the walker.
kl_entry Engine::compile_region(ir::FunctionId root, std::vector<TagSet> parameter_tags, bool is_guarded) {
  std::size_t size = 0;
  const auto follows = [&](ir::FunctionId id) {
    const ScriptFunction& function = function_of(id);
    const Steps* steps = function.steps;
    if (steps == nullptr || steps->all.size() > Policy::largest_followed || size > Policy::most_followed)
      return false;
    size += steps->all.size();
    update_profile(function);
    return true;
  };
  const passes::Region region = {.root = root,
                                 .parameter_tags = std::move(parameter_tags),
                                 .is_open = true,
                                 .leaves_escaped_out = true,
                                 .follows = follows};
  return load(passes::optimize(compilation_.program, region), is_guarded);
}

}  // namespace kiln::tiers
