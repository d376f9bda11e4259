// The limits on compiling. Each stage reports its work as it goes, in bytes that it has taken or looked at,
// and now and then the budget looks at the clock.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>

#include "runtime/execution/failure.h"

namespace kiln {

struct CompileLimits {
  std::optional<double> seconds;
  std::optional<std::size_t> bytes;
};

struct OverBudget : std::runtime_error {
  explicit OverBudget(Limit limit);

  Limit limit;  // Time, Memory or Cancelled
};

// As the failure of the call that was waiting for the compiler.
[[noreturn]] void raise(Context& k, const OverBudget& error);

class Budget {
 public:
  // Starts a piece of work. If a context is waiting for it, cancelling the context stops it.
  void start(const CompileLimits& limits, const Context* waiting = nullptr);

  // These throw OverBudget. The first is for memory that stays until the piece of work ends.
  void take(std::size_t bytes) {
    taken_ += bytes;
    work(bytes);
  }
  void work(std::size_t bytes) {
    if ((unchecked_ += bytes) > check_interval) check();
  }
  void check();

 private:
  static constexpr std::size_t check_interval = std::size_t{64} << 10;

  std::size_t taken_ = 0;
  std::size_t unchecked_ = 0;
  std::size_t most_bytes_ = SIZE_MAX;
  std::optional<std::int64_t> deadline_;
  const Context* waiting_ = nullptr;
};

}  // namespace kiln
