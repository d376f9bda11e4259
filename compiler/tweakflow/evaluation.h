// core.eval, the one native that needs the compiler. Only executables that reach it link the compiler.
#pragma once

#include "runtime/execution/native.h"

KILN_DECLARE_NATIVE(tweakflow_core_eval);
