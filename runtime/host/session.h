// A context as a host uses it: on the host's own stack, one call at a time, and sound again after a failure.
// Both kiln.h and generated libraries are built on it.
#pragma once

#include <mutex>
#include <span>
#include <vector>

#include "runtime/function.h"
#include "runtime/host/dialect.h"

namespace kiln::host {

using Members = std::span<const kl_member>;

// Finds the members that mention given ones, directly or through others.
class Dependants {
 public:
  explicit Dependants(Members members);
  std::vector<unsigned> of(std::span<const unsigned> origins) const;

 private:
  std::vector<std::vector<unsigned>> direct_;
};

class Session : public Context {
 public:
  // The module must outlast the session.
  explicit Session(const kl_module& module);

  // All that allocates, fails or runs a script happens in here. Returns false after a failure, which is then
  // in `failure`. A host function may enter again.
  template <class Body>
  bool enter(Body body) noexcept {
    const bool is_outermost = stack_base == nullptr;
    if (is_outermost) arrive(__builtin_frame_address(0));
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

  // Gives provided members new values, and calculates again what depends on those that changed.
  void provide(std::span<const unsigned> members, Values values);
  // Of a member that has a global. If calculating it has failed, that is tried again.
  Value value_of(unsigned member);

  // JSON's errors become failures.
  Value from_json(std::string_view text);
  std::string to_json(Value value);

  void print_to_stdout();

  // Stops the call under way, if there is one. May come from any thread.
  void cancel();

  const Dialect& dialect;
  const Members members;
  std::size_t stack_allowance = 0;  // 0 for all that the thread has

 private:
  void arrive(const void* base);
  void recalculate();

  const kl_program& program_;
  // An interrupt is two stores. Resuming between them would leave one that reads as a full stack.
  std::mutex cancelling_;
  bool has_run_ = false;
  bool is_recalculating_ = false;
  std::optional<Dependants> dependants_;
  std::vector<unsigned> stale_;  // the next to calculate is last
};

}  // namespace kiln::host
