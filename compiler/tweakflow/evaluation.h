// core.eval, the one native that needs the compiler. An executable links the compiler only if it reaches
// this.
#pragma once

#include "runtime/native.h"

KILN_DECLARE_NATIVE(tweakflow_core_eval);
