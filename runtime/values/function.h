// Function values. Compiled and native functions are called alike, through their entry.
#pragma once

#include <initializer_list>

#include "runtime/execution/context.h"

namespace kiln {

struct Closure : kl_closure {
  const Value* captures() const { return reinterpret_cast<const Value*>(this + 1); }
  // Another thread may replace it at any time by faster code.
  kl_entry entry() const { return __atomic_load_n(&function->entry, __ATOMIC_ACQUIRE); }
  Value value() const { return {Tag::Function, this}; }
};

// Takes function.capture_count values.
Closure& make_closure(Context& k, const kl_function& function, const Value* captures);

// A failure of the callee goes on as an exception, with its trace so far. The arguments must be on the stack,
// in the heap or rooted.
inline Value call(Context& k, Value callee, Values arguments) {
  if (!callee.is(Tag::Function)) return k.language->call_other(k, callee, arguments);
  const kl_word word =
      callee.as<Closure>().entry()(&k, callee.word, arguments.data(), static_cast<int>(arguments.size()));
  if (KL_UNLIKELY(k.failed != 0)) throw Unwind();
  return {k.tag, word};
}

inline Value call(Context& k, Value callee, std::initializer_list<Value> arguments) {
  return call(k, callee, Values(arguments.begin(), arguments.size()));
}

// A cell, or an error value.
struct Box : kl_box {
  const Value& content() const { return static_cast<const Value&>(value); }
};

void trace_box(Tracer& tracer, const void* data, const Type&);

}  // namespace kiln
