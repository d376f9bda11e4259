// What to check before calling a library that ends the process when its memory or its stack runs out.
#pragma once

#include <cstddef>
#include <cstdlib>

#include "runtime/execution/context.h"

namespace kiln {

// Asks malloc for that much and gives it back. Another thread can still take it before the library does.
inline bool system_can_spare(std::size_t size) {
  void* volatile trial = std::malloc(size);
  const bool is_granted = trial != nullptr;
  std::free(trial);
  return is_granted;
}

// Raises a failure unless both the context's limit and the system allow that much.
inline void expect_foreign_memory(Context& k, std::size_t size) {
  k.heap.expect(size);
  if (!system_can_spare(size)) raise_limit(k, Limit::SystemMemory);
}

// Also false once the script has been interrupted.
inline bool has_stack(const Context& k, std::size_t size) {
  const auto here = reinterpret_cast<kl_bits>(__builtin_frame_address(0));
  return here - size >= __atomic_load_n(&k.stack_limit, __ATOMIC_RELAXED);
}

}  // namespace kiln
