// What the shared runtime must ask a language. Each program points to one of these.
#pragma once

#include <string>
#include <string_view>

#include "runtime/values/value.h"

namespace kiln {
class Context;
struct Closure;
}  // namespace kiln

struct kl_language {
  bool has_error_codes;

  // The spelling of the types that both languages have, as inside a container: undefined, floats, strings,
  // bytes and functions.
  void (*write_shared)(kiln::Context&, std::string& out, kiln::Value value);

  // Calls a value that is no function, or raises the failure.
  kiln::Value (*call_other)(kiln::Context&, kiln::Value callee, kiln::Values arguments);

  // Raises the failure.
  void (*reject_argument_count)(kiln::Context&, const kiln::Closure& callee, int count);
};

namespace kiln {
using Language = kl_language;
}
