// The errors of a running program. Each has a code, and a script that catches one gets {:code, :message}.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "runtime/execution/context.h"
#include "runtime/tweakflow/error_codes.h"

namespace kiln::tweakflow {

[[noreturn, gnu::cold]] void raise_error(Context& k, std::string_view code, std::string_view message);

// Leaves the error in the context without unwinding, which takes a twentieth of the time. It is for what
// scripts try on their input and catch: casts, parsers and operators. The native must then return. The result
// is a value for it to return, which nothing reads.
Value fail_with_error(Context& k, std::string_view code, std::initializer_list<std::string_view> message);

// For a caller that cannot hand such an error on by returning.
inline Value unless_failed(Context& k, Value result) {
  if (KL_UNLIKELY(k.failed != 0)) throw Unwind();
  return result;
}

// A value as a message shows it: as source, on one line, and cut short if it is long.
std::string shown(Context& k, Value value);

// What calling anything but a function does.
Value reject_callee(Context& k, Value callee);

// What `throw value` does.
Value fail_by_throwing(Context& k, Value value);

// What `catch error, trace` binds for the failure in the context.
Value caught_error(Context& k);
Value caught_trace(Context& k);

}  // namespace kiln::tweakflow
