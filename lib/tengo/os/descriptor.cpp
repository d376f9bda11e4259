#include "lib/tengo/os/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>

#include "lib/tengo/os/failure.h"
#include "lib/tengo/os/reader.h"
#include "lib/tengo/waiting.h"
#include "runtime/execution/scratch.h"

namespace kiln::tengo {
namespace {

bool is_passing(int error) { return error == EINTR || error == EAGAIN; }

bool is_named_pipe(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode);
}

// A pipe without a reader raises SIGPIPE, which would end the host.
ssize_t write_without_signal(int number, std::string_view bytes) {
  sigset_t pipe_signal;
  sigset_t before;
  sigemptyset(&pipe_signal);
  sigaddset(&pipe_signal, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &pipe_signal, &before);
  const ssize_t written = ::write(number, bytes.data(), bytes.size());
  const int error = errno;
  constexpr timespec at_once = {};
  if (written < 0 && error == EPIPE) sigtimedwait(&pipe_signal, nullptr, &at_once);
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  errno = error;
  return written;
}

}  // namespace

std::optional<int> standard_stream_at(std::string_view path, int flags) {
  constexpr std::string_view names[][3] = {{"/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"},
                                           {"/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"},
                                           {"/dev/stderr", "/dev/fd/2", "/proc/self/fd/2"}};
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    const int wrong_way = number == STDIN_FILENO ? O_WRONLY : O_RDONLY;
    if (std::ranges::count(names[number], path) > 0 && (flags & O_ACCMODE) != wrong_way) return number;
  }
  return std::nullopt;
}

Descriptor::Descriptor(int number, std::string_view name) : name_(name), number_(number) {
  struct stat status {};
  may_wait_ = fstat(number, &status) != 0 || !S_ISREG(status.st_mode);
}

Descriptor::Descriptor(Descriptor&& other) noexcept
    : name_(std::move(other.name_)),
      number_(std::exchange(other.number_, -1)),
      may_wait_(other.may_wait_),
      is_borrowed_(other.is_borrowed_),
      is_standard_input_(other.is_standard_input_) {}

Descriptor::~Descriptor() {
  if (is_open() && !is_borrowed_) ::close(number_);
}

Descriptor Descriptor::borrow(int number, std::string_view name) {
  Descriptor stream(number, name);
  stream.is_borrowed_ = true;
  return stream;
}

Descriptor Descriptor::open(Context& k, std::string_view path, int flags, mode_t mode) {
  const std::string name = checked_path("open", path);
  const std::optional<int> stream = standard_stream_at(path, flags);
  int number = -1;
  bool has_collected = false;
  wait_until(k, [&] {
    number = stream ? fcntl(*stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1)
                    : ::open(name.c_str(), flags | O_CLOEXEC | O_NONBLOCK, mode);
    if (number >= 0) return true;
    const int error = errno;
    // Files that the script has dropped may be holding the descriptors.
    if (error == EMFILE && !std::exchange(has_collected, true)) {
      k.heap.collect();
    } else if (error != EINTR && (error != ENXIO || !is_named_pipe(name))) {
      fail_system("open", path, error);
    }
    return false;
  });
  Descriptor file(number, path);
  file.is_standard_input_ = stream == STDIN_FILENO;
  return file;
}

int Descriptor::number(std::string_view operation) const {
  if (!is_open()) throw SystemFailure{std::string(operation) + " " + name_ + ": file already closed"};
  return number_;
}

std::int64_t Descriptor::checked(std::string_view operation, std::int64_t result) const {
  if (result < 0) fail_system(operation, name_, errno);
  return result;
}

std::size_t Descriptor::read(Context& k, std::span<char> buffer) const {
  const int source = number("read");
  if (buffer.empty()) return 0;
  if (const std::size_t count = is_standard_input_ ? standard_input(k).drain(buffer) : 0) return count;
  while (true) {
    if (may_wait_ && (fcntl(source, F_GETFL) & O_ACCMODE) != O_WRONLY) wait_for_descriptor(k, source, POLLIN);
    const ssize_t count = ::read(source, buffer.data(), buffer.size());
    if (count >= 0 || !is_passing(errno)) return checked("read", count);
  }
}

Value Descriptor::read_all(Context& k, Tag tag) const {
  constexpr std::size_t step = 65536;
  Scratch all(k);
  for (std::size_t count = step; count > 0;) {
    const std::size_t size = all.text.size();
    k.poll();
    check_string_size(k, size, tag);
    all.text.resize(size + step);
    count = read(k, {&all.text[size], step});
    all.text.resize(size + count);
  }
  return tag == Tag::Bytes ? all.bytes() : all.string();
}

void Descriptor::write(Context& k, std::string_view bytes) const {
  const int target = number("write");
  do {
    const ssize_t count =
        may_wait_ ? write_without_signal(target, bytes) : ::write(target, bytes.data(), bytes.size());
    if (count < 0 && is_passing(errno)) {
      wait_for_descriptor(k, target, POLLOUT);
    } else {
      bytes.remove_prefix(checked("write", count));
    }
  } while (!bytes.empty());
}

void Descriptor::close() {
  const int closing = number("close");
  number_ = -1;
  checked("close", ::close(closing));
}

}  // namespace kiln::tengo
