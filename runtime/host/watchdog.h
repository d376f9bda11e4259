// Interrupts contexts from outside: when their time is up, or on request.
//
// One thread keeps the time for the whole process. Starting a clock must cost far less than waking that
// thread, since a host may make millions of short calls. So a watchdog stays on the thread's list between
// calls, and the thread never sleeps for longer than the shortest limit on the list: a call that starts
// meanwhile cannot be due before then. Idle watchdogs leave the list, and the thread ends once it is empty.
#pragma once

#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>

#include "runtime/execution/context.h"

namespace kiln::host {

// An interrupt is two stores, and resuming between them would leave one that reads as a full stack. This lock
// keeps them apart. It is also held across a fork, so a child never inherits it locked.
std::unique_lock<std::mutex> lock_interrupts();

class Watchdog {
 public:
  explicit Watchdog(Context& k, std::chrono::nanoseconds limit = {}) : k_(k), limit_(limit.count()) {}
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() { set_limit(0); }

  // 0 lifts the limit. Not while the clock runs.
  void set_limit(double seconds);
  double limit() const { return static_cast<double>(limit_) / 1e9; }

  // Raises a failure if the system has no thread to spare.
  void start() {
    if (limit_ != 0) start_clock();
  }
  // No interrupt comes after this.
  void stop() noexcept {
    if (limit_ != 0) stop_clock();
  }

 private:
  friend class Timer;

  void start_clock();
  void stop_clock() noexcept;
  // Interrupts the context if it is due. Gives the time for the next look, or nothing if it has been idle.
  std::optional<std::int64_t> look(std::int64_t now);

  Context& k_;
  std::int64_t limit_;     // all times are in nanoseconds
  std::size_t place_ = 0;  // on the timer's list

  std::mutex mutex_;                      // guards the rest, and is taken after the lock on interrupts
  std::optional<std::int64_t> deadline_;  // less the context's compile time, which does not count
  bool is_listed_ = false;
  bool has_started_ = false;  // since the last look
};

}  // namespace kiln::host
