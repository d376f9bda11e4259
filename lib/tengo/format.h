// Format strings, as `format`, `fmt.printf` and `fmt.sprintf` read them.
#pragma once

#include "runtime/native.h"
#include "runtime/scratch.h"

namespace kiln::tengo {

// The call's first argument is the format, and the others are its operands.
void append_formatted(Scratch& out, const Call& call);

}  // namespace kiln::tengo
