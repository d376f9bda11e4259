// The first tier, for code that has barely run: it walks a function's steps, which is some hundred times
// cheaper to prepare than C. It has no semantics of its own: operators go to their primitives' fallbacks or
// overloads, and all else to the runtime functions that generated C calls.
#pragma once

#include "kiln/internal/abi.h"

namespace kiln::tiers {

// The entry of every ScriptFunction until it is promoted.
kl_word walk(kl_context* k, kl_word self, const kl_value* arguments, int count);

}  // namespace kiln::tiers
