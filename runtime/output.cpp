#include "runtime/output.h"

#include <unistd.h>

#include <cerrno>

namespace kiln {

int write_all(int file_descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file_descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) bytes.remove_prefix(written);
  }
  return 0;
}

void Output::commit() {
  constexpr std::size_t block_size = 32768;
  if (buffering_ == Buffering::Unknown) {
    buffering_ = isatty(STDOUT_FILENO) != 0 ? Buffering::Lines : Buffering::Blocks;
  }
  if (buffering_ == Buffering::None || buffer_.size() >= block_size ||
      (buffering_ == Buffering::Lines && buffer_.find('\n') != std::string::npos)) {
    flush();
  }
}

void Output::flush() {
  if (error_ == 0 && !buffer_.empty()) error_ = sink_ ? sink_(buffer_) : write_all(STDOUT_FILENO, buffer_);
  buffer_.clear();
}

void Output::set_sink(Sink sink) {
  flush();
  sink_ = std::move(sink);
  buffering_ = sink_ ? Buffering::None : Buffering::Unknown;
  error_ = 0;
}

}  // namespace kiln
