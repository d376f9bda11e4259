// Format strings, as `format`, `fmt.printf` and `fmt.sprintf` read them.
#pragma once

#include "runtime/execution/native.h"
#include "runtime/execution/scratch.h"
#include "runtime/tengo/types/conversions.h"

namespace kiln::tengo {

// The call's first argument is the format, and the others are its operands.
void append_formatted(Scratch& out, const Call& call);

// The arguments with nothing between them, and undefined as nothing.
inline void append_printed(Scratch& out, const Call& call) {
  for (const Value argument : call.arguments) {
    if (!argument.is_undefined()) append_text(call.k, out.text, argument);
    out.check();
  }
}

}  // namespace kiln::tengo
