// A context as a host uses it: on the host's own stack, one call at a time, and sound again after a failure.
// Both kiln.h and generated libraries are built on it.
#pragma once

#include <memory>
#include <span>

#include "runtime/host/dialect.h"
#include "runtime/host/sheet.h"
#include "runtime/host/watchdog.h"
#include "runtime/values/function.h"

namespace kiln::host {

class HostContext : public Context {
 public:
  // The module must outlast the context.
  explicit HostContext(const kl_module& module);

  // All that allocates, fails or runs a script happens in here. Returns false after a failure, which is then
  // in `failure`. A host function may enter again.
  template <class Body>
  bool enter(Body body) noexcept {
    const bool is_outermost = stack_base == nullptr;
    if (is_outermost) arrive(__builtin_dwarf_cfa());
    try {
      if (KL_UNLIKELY(is_broken)) raise_limit(*this, Limit::SystemMemory);
      body();
    } catch (...) {
      fail_with_exception(*this);
    }
    if (is_outermost) leave_stack();
    return std::exchange(failed, 0) == 0;
  }

  // Runs the program from its start.
  Value run();
  bool has_run() const { return has_run_; }
  // As if it had not run.
  void forget_run();

  // Gives provided members new values, and calculates again what depends on those that changed.
  void provide(std::span<const unsigned> inputs, Values values) {
    if (KL_UNLIKELY(sheet_ == nullptr)) sheet_ = std::make_unique<Sheet>(*this, dialect, members);
    sheet_->provide(inputs, values, has_run_);
  }
  // Of a member that has a global. If calculating it has failed, that is tried again.
  Value value_of(unsigned member) {
    if (sheet_ != nullptr && KL_UNLIKELY(sheet_->has_failures())) retry(member);
    return global(members[member].global);
  }

  // JSON's errors become failures.
  Value from_json(std::string_view text);
  std::string to_json(Value value);

  void print_to_stdout();

  // Stops the call under way, if there is one. These two may come from any thread.
  void cancel();
  // The same, and stops every later call too until it is lifted.
  void set_cancelled(bool is_cancelled);
  // Ends an interrupt, unless it is such a lasting one. The outermost entry does this by itself.
  void end_interrupt();

  const Dialect& dialect;
  const Members members;
  std::size_t stack_allowance = 0;  // 0 for all that the thread has
  Watchdog watchdog{*this};
  bool is_running = false;  // the script, as opposed to a function that only handles values

 private:
  void arrive(const void* base);
  void retry(unsigned member);

  const kl_program& program_;
  bool stays_cancelled_ = false;  // under the lock on interrupts
  bool has_run_ = false;
  std::unique_ptr<Sheet> sheet_;
};

// Held while script code runs. The outermost one keeps the time limit.
class Running {
 public:
  explicit Running(HostContext& k) : k_(k), is_outermost_(!k.is_running) {
    if (is_outermost_ && KL_UNLIKELY(k.is_interrupted())) raise_limit(k, k.limit_reached());
    if (is_outermost_) k.watchdog.start();
    k.is_running = true;
  }
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;
  ~Running() {
    if (is_outermost_) k_.watchdog.stop();
    k_.is_running = !is_outermost_;
  }

 private:
  HostContext& k_;
  bool is_outermost_;
};

}  // namespace kiln::host
