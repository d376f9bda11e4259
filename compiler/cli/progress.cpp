#include "compiler/cli/progress.h"

#include <unistd.h>

#include <utility>

#include "compiler/backend/system_compiler.h"
#include "compiler/cli/command_line.h"

namespace kiln::cli {

Progress::Progress(std::string activity) : activity_(std::move(activity)) {
  if (isatty(STDERR_FILENO) == 1) watcher_ = std::thread([this] { watch(); });
}

Progress::~Progress() {
  {
    const std::lock_guard lock(mutex_);
    is_done_ = true;
  }
  changed_.notify_one();
  if (watcher_.joinable()) watcher_.join();
}

void Progress::move_on(std::string activity) {
  const std::lock_guard lock(mutex_);
  activity_ = std::move(activity);
  changed_.notify_one();
}

void Progress::watch() {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, std::chrono::seconds(1), [&] { return is_done_; });
  while (!is_done_) {
    // Whole lines, since the C compiler may write to the same terminal.
    print_error("kiln: " + std::exchange(activity_, "") + "...\n");
    changed_.wait(lock, [&] { return is_done_ || !activity_.empty(); });
  }
}

std::string translating(const std::string& path) { return "translating " + path + " to C"; }

std::string compiling_c() { return "compiling the C with " + backend::compiler_command().front(); }

}  // namespace kiln::cli
