#include "runtime/host/watchdog.h"

#include <pthread.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <vector>

namespace kiln::host {
namespace {

constexpr std::int64_t longest_nap = 50'000'000;
constexpr std::int64_t shortest_nap = 200'000;

constinit std::mutex interrupts;

}  // namespace

// The thread that keeps the time, and its list. All of it is under the lock on interrupts.
class Timer {
 public:
  // Never destroyed, since other threads may run scripts while the process exits.
  static Timer& get() {
    static constinit union Immortal {
      constexpr Immortal() : timer() {}
      ~Immortal() {}
      Timer timer;
    } instance;
    return instance.timer;
  }

  void add(Watchdog& watchdog) {
    if (!is_running_ && !launch()) raise(watchdog.k_, "cannot start the thread that keeps the time limit");
    watchdog.place_ = list_.size();
    list_.push_back(&watchdog);
    was_needed_ = true;
    if (Stopwatch::now() + watchdog.limit_ < next_look_) pthread_cond_signal(&alarm_);
  }

  void remove(Watchdog& watchdog) {
    list_.back()->place_ = watchdog.place_;
    list_[watchdog.place_] = list_.back();
    list_.pop_back();
    watchdog.is_listed_ = false;
  }

  // The child of a fork has no other threads, so it starts afresh.
  void forget_thread() {
    while (!list_.empty()) remove(*list_.back());
    is_running_ = is_closing_ = false;
    thread_.reset();
    pthread_cond_init(&alarm_, nullptr);
  }

  // The thread must not outlive its code, which a host may unload.
  void close() {
    std::unique_lock lock(interrupts);
    if (!thread_) return;
    const pthread_t thread = *std::exchange(thread_, std::nullopt);
    is_running_ = is_closing_ = true;
    pthread_cond_signal(&alarm_);
    lock.unlock();
    pthread_join(thread, nullptr);
  }

 private:
  // The host's signals are for the host's threads, and a new thread inherits the mask.
  bool launch() {
    if (thread_) pthread_join(*std::exchange(thread_, std::nullopt), nullptr);
    sigset_t all;
    sigset_t earlier;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &earlier);
    pthread_t thread{};
    const auto body = [](void*) -> void* { return get().keep_time(), nullptr; };
    is_running_ = pthread_create(&thread, nullptr, body, nullptr) == 0;
    pthread_sigmask(SIG_SETMASK, &earlier, nullptr);
    if (is_running_) thread_ = thread;
    return is_running_;
  }

  void keep_time() {
    const std::lock_guard lock(interrupts);
    while (!is_closing_ && (std::exchange(was_needed_, false) || !list_.empty())) {
      look_at_all();
      const timespec until = {next_look_ / 1'000'000'000, next_look_ % 1'000'000'000};
      pthread_cond_clockwait(&alarm_, interrupts.native_handle(), CLOCK_MONOTONIC, &until);
    }
    is_running_ = is_closing_ = false;
  }

  void look_at_all() {
    const std::int64_t now = Stopwatch::now();
    next_look_ = now + longest_nap;
    for (std::size_t i = list_.size(); i-- > 0;) {
      Watchdog& watchdog = *list_[i];
      const std::lock_guard lock(watchdog.mutex_);
      if (const std::optional<std::int64_t> next = watchdog.look(now)) {
        next_look_ = std::clamp(*next, now + shortest_nap, next_look_);
      } else {
        remove(watchdog);
      }
    }
  }

  std::vector<Watchdog*> list_;
  std::optional<pthread_t> thread_;  // until it is joined
  pthread_cond_t alarm_ = PTHREAD_COND_INITIALIZER;
  std::int64_t next_look_ = 0;
  bool is_running_ = false;
  bool is_closing_ = false;
  bool was_needed_ = false;  // since the last look
};

namespace {

[[gnu::constructor]] void prepare_timer_for_forks() {
  pthread_atfork([] { interrupts.lock(); }, [] { interrupts.unlock(); },
                 [] {
                   Timer::get().forget_thread();
                   interrupts.unlock();
                 });
}

[[gnu::destructor]] void close_timer() { Timer::get().close(); }

}  // namespace

std::unique_lock<std::mutex> lock_interrupts() { return std::unique_lock(interrupts); }

void Watchdog::set_limit(double seconds) {
  constexpr double longest = 1e9;
  if (limit_ != 0) {
    const std::lock_guard lock(interrupts);
    if (is_listed_) Timer::get().remove(*this);
  }
  limit_ = static_cast<std::int64_t>(std::ceil(std::min(seconds, longest) * 1e9));
}

// The usual case, a watchdog that is still on the list from an earlier call, takes only its own lock.
void Watchdog::start_clock() {
  const auto wind_up = [&] {
    deadline_ = Stopwatch::now() + limit_ - k_.compile_time.nanoseconds();
    has_started_ = true;
  };
  if (const std::lock_guard lock(mutex_); is_listed_) return wind_up();
  const std::lock_guard lock(interrupts);
  Timer::get().add(*this);
  is_listed_ = true;
  wind_up();
}

void Watchdog::stop_clock() noexcept {
  const std::lock_guard lock(mutex_);
  deadline_.reset();
}

std::optional<std::int64_t> Watchdog::look(std::int64_t now) {
  if (!std::exchange(has_started_, false) && !deadline_) return std::nullopt;
  if (!deadline_) return now + limit_;
  const std::int64_t due = *deadline_ + k_.compile_time.nanoseconds();
  if (now < due) return std::min(due, now + limit_);
  k_.interrupt(Limit::Time);
  deadline_.reset();
  return now + limit_;
}

}  // namespace kiln::host
