// core.eval, the one native that needs the compiler. Only executables that reach it link the compiler.
#pragma once

#include "runtime/execution/native.h"

KILN_DECLARE_NATIVE(tweakflow_core_eval);
// What a program gets that was compiled with --no-opt, so that what it evaluates is not optimised either.
KILN_DECLARE_NATIVE(tweakflow_core_eval_unoptimized);
