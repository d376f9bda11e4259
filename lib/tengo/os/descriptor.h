// An open file descriptor. Waiting on a pipe or a terminal notices interrupts, and faults are SystemFailures.
#pragma once

#include <sys/types.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "runtime/execution/context.h"

namespace kiln::tengo {

class Descriptor {
 public:
  // Takes the number over.
  Descriptor(int number, std::string_view name);
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  // For a standard stream, which it never closes.
  static Descriptor borrow(int number, std::string_view name);
  // A path such as /dev/stdout gives the stream that the process already has: see standard_stream_at.
  static Descriptor open(Context& k, std::string_view path, int flags, mode_t mode = 0);

  const std::string& name() const { return name_; }
  // Fails, in the name of the operation, once the descriptor is closed.
  int number(std::string_view operation) const;
  // Fails if what a system call returned is negative.
  std::int64_t checked(std::string_view operation, std::int64_t result) const;

  // Zero at the end of the file.
  std::size_t read(Context& k, std::span<char> buffer) const;
  // The rest of the file, as bytes or as a string.
  Value read_all(Context& k, Tag tag = Tag::Bytes) const;
  void write(Context& k, std::string_view bytes) const;
  void close();

  bool is_open() const { return number_ >= 0; }
  bool is_standard_input() const { return is_standard_input_; }

 private:
  std::string name_;
  int number_;
  bool may_wait_ = true;  // unlike a regular file
  bool is_borrowed_ = false;
  bool is_standard_input_ = false;  // as `open` gives it, so that reads start with what has been read ahead
};

// The standard stream that a path names, if it goes the way that the flags of open(2) ask for. Opening such a
// path anew fails on a socket, and on a file gives a second position, from which it overwrites the first.
std::optional<int> standard_stream_at(std::string_view path, int flags);

}  // namespace kiln::tengo
