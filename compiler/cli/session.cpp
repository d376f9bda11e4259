#include "compiler/cli/session.h"

#include <csignal>
#include <utility>

#include "compiler/cli/command_line.h"
#include "kiln/internal/tengo.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

// While it lives, Ctrl-C interrupts the context.
class InterruptScope {
 public:
  explicit InterruptScope(Context& k) {
    k.resume();
    running_ = &k;
    struct sigaction action {};
    action.sa_handler = [](int) {
      if (Context* running = running_) running->interrupt(Limit::Cancelled);
    };
    sigaction(SIGINT, &action, &outer_);
  }
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope() {
    sigaction(SIGINT, &outer_, nullptr);
    running_ = nullptr;
  }

 private:
  static constinit inline std::atomic<Context*> running_ = nullptr;
  struct sigaction outer_ {};
};

}  // namespace

Session::Session(SourceLanguage language, OnCtrlC on_ctrl_c)
    : on_ctrl_c_(on_ctrl_c),
      engine_options_{.is_interruptible = on_ctrl_c == OnCtrlC::StopScript},
      context_(language == SourceLanguage::Tengo ? kl_tengo_language : kl_tweakflow_language) {
  context_.command_line = {"kiln"};
  context_.heap.set_stress(std::getenv("KILN_STRESS_COLLECTOR") != nullptr);
}

void Session::make_room(CompileOptions& options) const { options.inputs.resize(context_.global_count()); }

Value Session::load(Compilation analyzed) {
  context_.state<CompileLimits>() = analyzed.limits;
  const kl_program& loaded = programs_.emplace_back(std::move(analyzed), engine_options_).program();
  context_.load(loaded);
  return {Tag::Function, loaded.main};
}

void Session::run(const Body& body) {
  Context& k = context_;
  std::optional<InterruptScope> scope;
  if (on_ctrl_c_ == OnCtrlC::StopScript) scope.emplace(k);
  on_large_stack([&](kl_bits floor) {
    k.enter_stack(__builtin_dwarf_cfa(), floor);
    guarded(&k, body);
    show_thrown_value(k);
    k.leave_stack();
  });
  k.output.flush();
  if (k.failure.is_exit || k.is_broken || k.output.error() != 0) throw Exit{finish_process(k)};
  if (std::exchange(k.failed, 0) == 0) return;
  const Failure failure = std::exchange(k.failure, {});
  throw ScriptFailed{report_of(failure), failure.limit == Limit::Cancelled};
}

}  // namespace kiln::cli
