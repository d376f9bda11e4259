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

  // Text is appended here, and then commit() is called.
  std::string& buffer() { return buffer_; }
  void commit();

  void write(std::string_view text) {
    buffer_ += text;
    commit();
  }

  // Due before errors, exits, sleeps and child processes.
  void flush();

  // Without a sink, output goes to file descriptor 1. A sink gets each piece at once.
  void set_sink(Sink sink);

  // The errno value of the first write that failed, or 0. Later output is dropped.
  int error() const { return error_; }

 private:
  enum class Buffering { Unknown, None, Lines, Blocks };

  std::string buffer_;
  Sink sink_;
  Buffering buffering_ = Buffering::Unknown;
  int error_ = 0;
};

// Returns 0 or an errno value.
int write_all(int file_descriptor, std::string_view bytes);

}  // namespace kiln
