#include "runtime/execution/context.h"

#include <algorithm>

#include "runtime/heap/tracer.h"

const kl_value kl_undefined = {};
const kl_value kl_absent = {kl_tag::Absent, {0}};

namespace kiln {

Context::Context(const Language& language) : kl_context{}, language(&language), heap(*this) {}

void Context::load(const kl_program& program) {
  globals_.resize(std::max<std::size_t>(globals_.size(), program.global_count));
  globals = globals_.data();
  reserve_caches(program.cache_count);
}

void Context::reserve_caches(std::size_t count) {
  caches_.resize(std::max(caches_.size(), count));
  caches = caches_.data();
  cache_count = caches_.size();
}

void Context::interrupt(Limit reason) {
  interruption_ = reason;
  __atomic_store_n(&stack_limit, ~kl_bits{0}, __ATOMIC_SEQ_CST);
}

void Context::resume() {
  interruption_ = Limit::None;
  enter_stack(stack_base, stack_floor_);
}

// The base must lie above all the locals of the function that enters, as __builtin_dwarf_cfa() does. On
// arm64, gcc puts the address of a frame below them, where the collector would not see them.
void Context::enter_stack(const void* base, kl_bits floor) {
  stack_base = base;
  stack_floor_ = floor;
  if (__atomic_load_n(&stack_limit, __ATOMIC_RELAXED) == floor) return;
  __atomic_store_n(&stack_limit, floor, __ATOMIC_SEQ_CST);
  // An interrupt may have come in between.
  if (is_interrupted()) __atomic_store_n(&stack_limit, ~kl_bits{0}, __ATOMIC_SEQ_CST);
}

void Context::trace(Tracer& tracer) const {
  tracer.visit(Values(globals_));
  tracer.visit(failure.payload);
  Root::trace_all(roots, tracer);
}

}  // namespace kiln
