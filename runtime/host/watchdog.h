// Interrupts a context whose time is up.
//
// Starting the clock must cost far less than a thread, since a host may make millions of short calls. So one
// thread serves a whole run of calls, and nobody wakes it: it never sleeps for longer than the limit, and a
// call that starts meanwhile cannot be due before then. It ends when the context has been idle for a while.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "runtime/context.h"

namespace kiln::host {

class Watchdog {
 public:
  using Clock = std::chrono::steady_clock;

  Watchdog(Context& k, Clock::duration limit) : k_(k), limit_(limit) {}
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  // Raises a failure if the system has no thread to spare.
  void start();
  // No interrupt comes after this.
  void stop() noexcept;

 private:
  void launch();
  void watch();

  Context& k_;
  const Clock::duration limit_;
  std::mutex mutex_;
  std::condition_variable closing_;
  std::optional<Clock::time_point> deadline_;
  Clock::time_point last_start_;
  bool is_watching_ = false;
  bool is_closing_ = false;
  std::thread thread_;
};

}  // namespace kiln::host
