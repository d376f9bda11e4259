// Adds up stretches of time. One thread starts and stops it, and any other may read it meanwhile.
#pragma once

#include <time.h>

#include <atomic>
#include <cstdint>

namespace kiln {

class Stopwatch {
 public:
  void start() { state_ = 2 * (now() - nanoseconds()) + 1; }
  void stop() { state_ = 2 * nanoseconds(); }

  // Includes the stretch that is under way.
  std::int64_t nanoseconds() const {
    const std::int64_t state = state_;
    return state % 2 == 0 ? state / 2 : now() - state / 2;
  }

  static std::int64_t now() {
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1'000'000'000 + time.tv_nsec;
  }

 private:
  // One word, so that a reader sees it whole: twice the total, or while it runs, twice its origin plus one.
  std::atomic<std::int64_t> state_ = 0;
};

}  // namespace kiln
