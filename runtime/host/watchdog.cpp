#include "runtime/host/watchdog.h"

#include <csignal>
#include <system_error>

namespace kiln::host {
namespace {

constexpr std::chrono::milliseconds patience(50);
constexpr std::chrono::microseconds shortest_nap(200);

// The host's signals are for the host's threads, and a new thread inherits the mask.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &earlier_);
  }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;
  ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

 private:
  sigset_t earlier_{};
};

}  // namespace

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  closing_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Watchdog::start() {
  const std::lock_guard lock(mutex_);
  if (!is_watching_) launch();
  last_start_ = Clock::now();
  deadline_ = last_start_ + limit_;
}

void Watchdog::stop() noexcept {
  const std::lock_guard lock(mutex_);
  deadline_.reset();
}

void Watchdog::launch() {
  if (thread_.joinable()) thread_.join();
  try {
    const BlockedSignals blocked;
    thread_ = std::thread([this] { watch(); });
  } catch (const std::system_error& error) {
    raise(k_, std::string("cannot start the thread that keeps the time limit: ") + error.what());
  }
  is_watching_ = true;
}

void Watchdog::watch() {
  const auto nap = std::clamp<Clock::duration>(limit_, shortest_nap, patience);
  std::unique_lock lock(mutex_);
  while (!is_closing_) {
    const Clock::time_point now = Clock::now();
    if (deadline_ && now >= *deadline_) {
      k_.interrupt(Limit::Time);
      deadline_.reset();
    }
    if (!deadline_ && now - last_start_ > patience) break;
    closing_.wait_until(lock, std::min(now + nap, deadline_.value_or(Clock::time_point::max())));
  }
  is_watching_ = false;
}

}  // namespace kiln::host
