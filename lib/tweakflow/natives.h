// The natives behind Tweakflow's standard library, for the compiler. Executables link only those they use.
//
// Each library is a module of its own, lib/tweakflow/std/<library>.tf, which std.tf exports again. A member
// is written in Tweakflow, or bound to a native by that native's name:
//
//   trim: (string x) -> string via {:class "strings.trim"};
//   KILN_NATIVE(tweakflow_strings_trim, "strings.trim", .result = Tag::String | Tag::Undefined) { ... }
//
// The native gets one argument for each parameter, with defaults filled in and cast to the declared type. Any
// of them may be nil. The bundled modules can also call a native as it is, with no casts, and may hand the
// Tag::Host objects of one native to another:
//
//   matching: (string pattern) -> function
//     let {compiled: $native.regex.compile_whole(pattern);}
//     (string x) -> boolean $native.regex.matches(compiled, x);
#pragma once

#include <string_view>

#include "runtime/execution/native.h"

namespace kiln::tweakflow {

// Null if there is none.
const Native* find_native(std::string_view name);

}  // namespace kiln::tweakflow
