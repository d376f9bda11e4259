// Compiles generated C with libtcc, into this process.
#pragma once

#include <cstddef>
#include <string>

#include "compiler/emit/emit.h"

namespace kiln::backend {

// Machine code and its data. It must outlive every context that has run it.
class LoadedProgram {
 public:
  // The source must be self-contained. Throws BackendError.
  explicit LoadedProgram(const emit::CSource& source, const std::string& program_symbol = "kiln_program");
  LoadedProgram(const LoadedProgram&) = delete;
  LoadedProgram& operator=(const LoadedProgram&) = delete;
  ~LoadedProgram();

  const kl_program& program() const { return *program_; }

 private:
  void* memory_ = nullptr;
  std::size_t size_ = 0;
  const kl_program* program_ = nullptr;
};

}  // namespace kiln::backend
