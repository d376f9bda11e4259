// The errors of a running program. Each has a code, and a script that catches one gets {:code, :message}.
#pragma once

#include <string>
#include <string_view>

#include "runtime/execution/context.h"
#include "runtime/tweakflow/error_codes.h"

namespace kiln::tweakflow {

[[noreturn, gnu::cold]] void raise_error(Context& k, std::string_view code, std::string_view message);

// A value as a message shows it: as source, on one line, and cut short if it is long.
std::string shown(Context& k, Value value);

// The failure that `throw value` is.
Failure failure_of_throw(Value value);

// What `catch error, trace` binds for the failure in the context.
Value caught_error(Context& k);
Value caught_trace(Context& k);

}  // namespace kiln::tweakflow
