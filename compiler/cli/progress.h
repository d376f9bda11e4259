// Tells someone at a terminal what kiln is busy with, once that has taken a second.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace kiln::cli {

class Progress {
 public:
  // An activity reads like "translating report.tengo to C".
  explicit Progress(std::string activity);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void move_on(std::string activity);

 private:
  void watch();

  std::mutex mutex_;
  std::condition_variable changed_;
  std::string activity_;  // empty once it has been told
  bool is_done_ = false;
  std::thread watcher_;
};

// The two activities of every build.
std::string translating(const std::string& path);
std::string compiling_c();

}  // namespace kiln::cli
