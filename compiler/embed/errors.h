// Errors as kiln.h hands them out.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "kiln/kiln.h"
#include "runtime/execution/report.h"

namespace kiln::embed {

// Owns a chain of kiln_error and all that they point to.
class ErrorChain {
 public:
  // Null if it is empty.
  const kiln_error* first() const;

  void clear();
  void add(kiln_status status, Report report, std::string rendered, int exit_status = 0);
  // Needs no memory.
  void set_out_of_memory() noexcept;

  // For an error that a chain has handed out.
  static const char* function_of(const kiln_error& error, std::size_t frame);

 private:
  struct Entry : kiln_error {
    Report report;
    std::string rendered;
    std::vector<kiln_frame> frames = {};
  };

  std::deque<Entry> entries_;
  bool is_out_of_memory_ = false;
};

}  // namespace kiln::embed
