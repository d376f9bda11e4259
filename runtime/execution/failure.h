// How scripts fail. Through generated code a failure travels as k->failed, and each frame adds its site to
// the trace. Inside the runtime it travels as a C++ exception, which guarded() in context.h turns back into
// the flag wherever generated code calls in.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/execution/report.h"
#include "runtime/values/value.h"

namespace kiln {

class Context;

enum class Limit { None, Stack, Nesting, Time, Cancelled, Memory, SystemMemory };

struct Failure {
  std::string message;
  std::string code;
  std::string hint;
  Value payload;                      // what a script or a host function threw
  std::vector<const kl_site*> trace;  // innermost first
  Limit limit = Limit::None;
  // Ends the script like a failure, but is none: the script asked to exit.
  bool is_exit = false;
  int exit_status = 0;

  bool is_catchable() const {
    return !is_exit && (limit == Limit::None || limit == Limit::Stack || limit == Limit::Nesting);
  }
};

// Carries nothing: the failure is in the context.
struct Unwind {};

[[noreturn, gnu::cold]] void raise(Context& k, Failure failure);
[[noreturn, gnu::cold]] void raise(Context& k, std::string_view message);
[[noreturn, gnu::cold]] void raise_limit(Context& k, Limit limit);

// Records a failure without throwing.
[[gnu::cold]] void fail(Context& k, Failure failure) noexcept;
[[gnu::cold]] void fail_with_limit(Context& k, Limit limit) noexcept;
// The same for the exception that is being handled.
[[gnu::cold]] void fail_with_exception(Context& k) noexcept;

Place place_of(const kl_site& site);
// People read a trace with its repeated frames folded into one; kiln.h lists each.
enum class Recursion { Folded, Listed };
Report report_of(const Failure& failure, Recursion recursion = Recursion::Folded);

}  // namespace kiln
