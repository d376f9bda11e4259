// Generated C, compiled by the system compiler and loaded into a host's process.
//
// The kiln binary exports the runtime to what it loads, but a host does not. So the C refers to the runtime
// weakly, which lets it load with null in those places, and kiln then writes the addresses there itself.
#pragma once

#include <memory>

#include "compiler/emit/emit.h"

namespace kiln::backend {

// It must outlive every context that has run it.
class SharedObject {
 public:
  // The source must be self-contained. Throws BackendError and OverBudget.
  SharedObject(emit::CSource source, Budget& budget);

  const kl_program& program() const { return *program_; }

 private:
  std::unique_ptr<void, int (*)(void*)> handle_;
  const kl_program* program_ = nullptr;
};

}  // namespace kiln::backend
