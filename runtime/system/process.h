// Running a script as the whole of a process, for `kiln run` and for executables.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/execution/context.h"

namespace kiln {

struct ProcessOptions {
  std::vector<std::string> command_line;  // the interpreter, the script, then its arguments
  std::optional<double> timeout_seconds;
  std::optional<std::size_t> max_memory;
  // Runs before the script, in its context, and may raise a failure.
  std::function<void(Context&)> prepare;
  // May add a hint to the report of a failure.
  std::function<void(Report&)> explain;
};

// Runs the program, reports any failure on standard error, and returns the exit status.
int run_as_process(const kl_program& program, const ProcessOptions& options);

// Sets up malloc and signals. For a process that is kiln's own, never a host's.
void prepare_process();

// Calls `body` on a stack that is large enough for deep recursion, and tells it the lowest address that
// scripts may use. Exceptions pass through.
void on_large_stack(const std::function<void(kl_bits floor)>& body);

// If the script failed by throwing a value, adds its text to the message. Due before leaving the stack.
void show_thrown_value(Context& k);

// Flushes the output, reports the failure if there was one, and returns the exit status.
int finish_process(Context& k, const std::function<void(Report&)>& explain = nullptr);

}  // namespace kiln
