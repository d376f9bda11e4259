#include "compiler/embed/handles.h"

#include <chrono>
#include <utility>

#include "runtime/heap/tracer.h"
#include "runtime/values/hashing.h"

namespace kiln::embed {

// Stamps start at a number that depends on the time too. So a handle of a freed context is not mistaken for
// one of a new context at the same address.
Handles::Handles(Context& k)
    : Root(k),
      serial_(hash_word(word_of(this), std::chrono::steady_clock::now().time_since_epoch().count())) {}

// Free places form a list: each holds the index of the next as an int. The handle has the complement of its
// index, which tells it from a scoped handle.
kiln_value Handles::keep(Value value) {
  if (!value.is_object()) return scalar(value);
  if (first_free_ < 0) {
    kept_.push_back({Value::integer(-1)});
    first_free_ = std::ssize(kept_) - 1;
  }
  const std::uint64_t place = std::exchange(first_free_, kept_[first_free_].value.word);
  kept_[place] = stamped(value);
  return {{kept_[place].stamp, ~place}};
}

bool Handles::release(kiln_value handle) {
  const std::uint64_t place = ~handle.opaque[1];
  if (place >= kept_.size() || kept_[place].stamp != handle.opaque[0]) return false;
  kept_[place] = {Value::integer(std::exchange(first_free_, static_cast<std::int64_t>(place)))};
  return true;
}

void Handles::trace(Tracer& tracer) const {
  for (const Slot& slot : scoped_) tracer.visit(slot.value);
  for (const Slot& slot : kept_) tracer.visit(slot.value);
}

}  // namespace kiln::embed
