#include "compiler/source/budget.h"

#include <algorithm>

#include "runtime/execution/context.h"

namespace kiln {

OverBudget::OverBudget(Limit limit)
    : std::runtime_error(limit == Limit::Time     ? "time limit exceeded while compiling"
                         : limit == Limit::Memory ? "memory limit exceeded while compiling"
                                                  : "cancelled"),
      limit(limit) {}

void raise(Context& k, const OverBudget& error) {
  fail_with_limit(k, error.limit);
  k.failure.message = error.what();
  throw Unwind();
}

void Budget::start(const CompileLimits& limits, const Context* waiting) {
  constexpr double longest_seconds = 1e9;
  *this = {};
  most_bytes_ = limits.bytes.value_or(SIZE_MAX);
  if (limits.seconds)
    deadline_ =
        Stopwatch::now() + static_cast<std::int64_t>(std::min(*limits.seconds, longest_seconds) * 1e9);
  waiting_ = waiting;
}

void Budget::check() {
  unchecked_ = 0;
  if (taken_ > most_bytes_) throw OverBudget(Limit::Memory);
  if (deadline_ && Stopwatch::now() > *deadline_) throw OverBudget(Limit::Time);
  if (waiting_ != nullptr && waiting_->limit_reached() == Limit::Cancelled)
    throw OverBudget(Limit::Cancelled);
}

}  // namespace kiln
