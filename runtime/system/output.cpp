#include "runtime/system/output.h"

#include <poll.h>
#include <unistd.h>

#include <cerrno>

#include "runtime/system/standard_output.h"

namespace kiln {

int write_all(int file_descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file_descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd request = {file_descriptor, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void Output::write(std::string_view text) {
  if (error_ == 0 && !text.empty()) error_ = sink_ ? sink_(text) : standard_output::write(text);
}

void Output::flush() {
  if (error_ == 0 && !sink_) error_ = standard_output::flush();
}

void Output::set_sink(Sink sink) {
  sink_ = std::move(sink);
  error_ = 0;
}

}  // namespace kiln
