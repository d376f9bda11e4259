// Runs a program in memory, and pays only for the code that runs.
//
// A function is lowered when it is first called, and then walked. Once it, or a loop in it, has done about as
// much work as compiling it would cost, it is *promoted*: a region around it goes through the passes and
// libtcc, and the result replaces its entry. Any number of contexts and threads may run the program
// meanwhile.
#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "compiler/backend/in_memory.h"
#include "compiler/backend/locks.h"
#include "compiler/compile.h"
#include "compiler/passes/region.h"
#include "compiler/tiers/policy.h"
#include "compiler/tiers/script_function.h"
#include "compiler/tiers/trial.h"

namespace kiln::tiers {

// Runs a stopwatch for as long as it lives.
class Lap {
 public:
  explicit Lap(Stopwatch& watch) : watch_(watch) { watch.start(); }
  Lap(const Lap&) = delete;
  Lap& operator=(const Lap&) = delete;
  ~Lap() { watch_.stop(); }

 private:
  Stopwatch& watch_;
};

struct EngineOptions {
  // Loops test for a time limit or a cancellation.
  bool is_interruptible = false;
  // The program runs once, on a thread of its own, and its caller looks at wants_restart().
  bool may_restart = false;
  std::shared_ptr<emit::CacheRows> cache_rows = std::make_shared<emit::CacheRows>();
};

// It must outlive every context that has run it.
class Engine {
 public:
  // Takes what analyze() gives. Under --no-opt it compiles at once, and may throw what that does.
  Engine(Compilation compilation, EngineOptions options);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  const kl_program& program() const { return program_; }
  // Only its sources, its interface, its globals and its warnings stay as they are.
  const Compilation& compilation() const { return compilation_; }

  // The run has ended only to start over in a new context, now as compiled code. See trial.h.
  bool wants_restart() const { return wants_restart_; }

  // The rest is for the walker. Where these fail the call, they leave the failure in the context.

  // Null after a failure.
  const Steps* prepare(Context& k, ScriptFunction& function);
  // True if its entry now takes the arguments that it has seen. It is urgent when the stack is getting full.
  bool promote(Context& k, ScriptFunction& function, bool is_urgent);
  // Null if the loop should go on being walked.
  const CompiledLoop* promote_loop(Context& k, ScriptFunction& function, Loop& loop,
                                   const std::function<Tag(Slot)>& tag_in);
  void note_effect(ir::Effect effect);

 private:
  // engine.cpp
  ScriptFunction& function_of(ir::FunctionId id);
  void on_demand(Context& k, const CompileLimits& limits, const std::function<void()>& work);
  kl_entry load(const ir::Program& optimized, bool is_guarded = false);

  // promotion.cpp
  bool try_optimizing(Context& k, const std::function<void()>& work);
  bool leaves_it_to_trial(Context& k, const ScriptFunction& hot);
  void compile_from_start();
  void update_profile(const ScriptFunction& function);
  kl_entry compile_region(ir::FunctionId root, std::vector<TagSet> parameter_tags, bool is_guarded);

  Compilation compilation_;
  const EngineOptions options_;
  const Policy policy_;
  kl_program program_{};

  backend::ProgramMutex mutex_;  // for all that follows, and for the IR
  emit::Image image_;
  std::vector<std::unique_ptr<ScriptFunction>> functions_;  // null until it is mentioned
  std::vector<std::unique_ptr<const Steps>> steps_;
  // Code that has been replaced stays, since another thread may still be in it.
  std::vector<std::unique_ptr<const backend::LoadedCode>> code_;
  std::vector<std::unique_ptr<const CompiledLoop>> loops_;
  std::unordered_map<std::uintptr_t, ir::FunctionId> ids_;  // of the functions that have run, by address
  Stopwatch optimizing_time_;
  std::optional<Trial> trial_;
  bool wants_restart_ = false;
};

}  // namespace kiln::tiers
