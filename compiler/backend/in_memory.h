// Compiles generated C with libtcc, into this process.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "compiler/emit/emit.h"

namespace kiln::backend {

// Machine code and its data. It must outlive every context that has run it.
class LoadedCode {
 public:
  // The source must be self-contained, and define the symbol. Throws BackendError.
  LoadedCode(const emit::CSource& source, const char* symbol);
  LoadedCode(const LoadedCode&) = delete;
  LoadedCode& operator=(const LoadedCode&) = delete;
  ~LoadedCode();

  const void* address() const { return address_; }

  // libtcc was measured to take under three bytes for each of the text.
  static std::size_t memory_to_compile(const emit::CSource& source) { return 3 * source.text.size(); }

 private:
  std::shared_ptr<void> code_;
  const void* address_ = nullptr;
};

}  // namespace kiln::backend
