// A context's standard output.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace kiln {

class Output {
 public:
  // Takes the bytes, and returns 0 or an errno value.
  using Sink = std::function<int(std::string_view)>;

  void write(std::string_view text);

  // Due before errors, exits, sleeps and child processes.
  void flush();

  // A sink gets each piece at once. Without one, output goes through the process's buffer (see
  // standard_output.h), which is only for a process that is kiln's own.
  void set_sink(Sink sink);

  // The errno value of the first write that failed, or 0. Later output is dropped.
  int error() const { return error_; }

 private:
  Sink sink_;
  int error_ = 0;
};

// Waits if the file is a non-blocking one and full. Returns 0 or an errno value.
int write_all(int file_descriptor, std::string_view bytes);

}  // namespace kiln
