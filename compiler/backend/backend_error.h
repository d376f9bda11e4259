#pragma once

#include <stdexcept>

namespace kiln::backend {

// Something outside the script went wrong. The message says what, and what to do about it.
struct BackendError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The C compiler or another tool is missing, or has failed.
struct ToolError : BackendError {
  using BackendError::BackendError;
};

// The system forbids compiling in memory. What to do instead differs between the command line and a host.
struct NoExecutableMemory : BackendError {
  using BackendError::BackendError;
};

}  // namespace kiln::backend
