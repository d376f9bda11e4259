// An open file descriptor. Waiting on a pipe or a terminal notices interrupts, and faults are SystemFailures.
#pragma once

#include <sys/types.h>

#include <span>
#include <string>
#include <string_view>

#include "runtime/context.h"

namespace kiln::tengo {

class Descriptor {
 public:
  // Takes the number over.
  Descriptor(int number, std::string_view name);
  Descriptor(Descriptor&& other) noexcept;
  Descriptor& operator=(Descriptor&&) = delete;
  ~Descriptor();

  static Descriptor open(Context& k, std::string_view path, int flags, mode_t mode = 0);

  const std::string& name() const { return name_; }
  // Fails, in the name of the operation, once the descriptor is closed.
  int number(std::string_view operation) const;
  // Fails if what a system call returned is negative.
  std::int64_t checked(std::string_view operation, std::int64_t result) const;

  // Zero at the end of the file.
  std::size_t read(Context& k, std::span<char> buffer) const;
  // The rest of the file, as bytes.
  Value read_all(Context& k) const;
  void write(Context& k, std::string_view bytes) const;
  void close();

  bool is_open() const { return number_ >= 0; }

 private:
  std::string name_;
  int number_;
  bool may_wait_ = true;  // unlike a regular file
};

}  // namespace kiln::tengo
