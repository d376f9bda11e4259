// Other processes. One that the script drops runs on, and is reaped once it has ended.
#pragma once

#include <sys/types.h>

#include <memory>
#include <string>
#include <vector>

#include "runtime/execution/native.h"

namespace kiln::tengo {

// What a standard stream of a child is, if not a descriptor.
inline constexpr int closed_stream = -1;

struct Launch {
  std::string path;
  std::vector<std::string> arguments;
  std::string directory;  // Empty for the working directory.
  std::vector<std::string> environment;
  int input = closed_stream;
  int output = closed_stream;
  int errors = closed_stream;
};

// Faults are SystemFailures.
class Process {
 public:
  Process(std::int64_t id, bool is_child) : id_(id), unreaped_(is_child ? static_cast<pid_t>(id) : 0) {}
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() { try_to_reap(); }

  static std::shared_ptr<Process> start(Context& k, const Launch& launch);

  std::int64_t id() const { return id_; }
  void signal(std::int64_t number) const;
  // Gives the status as waitpid does.
  int wait(Context& k);
  void release() { id_ = released; }

  // Kills and reaps a child.
  void end() noexcept;
  // False while it is a child that runs.
  bool try_to_reap() noexcept;

 private:
  static constexpr std::int64_t released = -1;

  std::int64_t id_;
  pid_t unreaped_;
  bool has_ended_ = false;
};

Value make_process_object(Context& k, std::shared_ptr<Process> process);

// An array that must hold nothing but strings. `name` is what messages call the argument.
std::vector<std::string> strings_argument(const Call& call, std::size_t index, std::string_view name);

}  // namespace kiln::tengo
