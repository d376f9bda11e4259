// Tengo's operators and statements on values of any type: the fallbacks of compiler/tengo/primitives.
#pragma once

#include "runtime/execution/native.h"

KILN_DECLARE_NATIVE(tengo_add);
KILN_DECLARE_NATIVE(tengo_subtract);
KILN_DECLARE_NATIVE(tengo_multiply);
KILN_DECLARE_NATIVE(tengo_divide);
KILN_DECLARE_NATIVE(tengo_remainder);
KILN_DECLARE_NATIVE(tengo_and);
KILN_DECLARE_NATIVE(tengo_or);
KILN_DECLARE_NATIVE(tengo_xor);
KILN_DECLARE_NATIVE(tengo_and_not);
KILN_DECLARE_NATIVE(tengo_shift_left);
KILN_DECLARE_NATIVE(tengo_shift_right);
KILN_DECLARE_NATIVE(tengo_less);
KILN_DECLARE_NATIVE(tengo_less_or_equal);
KILN_DECLARE_NATIVE(tengo_greater);
KILN_DECLARE_NATIVE(tengo_greater_or_equal);
KILN_DECLARE_NATIVE(tengo_add_assign);
KILN_DECLARE_NATIVE(tengo_join);  // `a += b` and `a = a + b`, which may append to an array
KILN_DECLARE_NATIVE(tengo_equal);
KILN_DECLARE_NATIVE(tengo_negate);
KILN_DECLARE_NATIVE(tengo_complement);
KILN_DECLARE_NATIVE(tengo_truthy);
KILN_DECLARE_NATIVE(tengo_not);  // of a bool
KILN_DECLARE_NATIVE(tengo_error);
KILN_DECLARE_NATIVE(tengo_immutable);
KILN_DECLARE_NATIVE(tengo_call_spread);  // callee, arguments..., array

KILN_DECLARE_NATIVE(tengo_index);
KILN_DECLARE_NATIVE(tengo_index_in_target);  // the same on the way to an assignment, with other messages
KILN_DECLARE_NATIVE(tengo_set_index);
KILN_DECLARE_NATIVE(tengo_copy_fields);  // into a mutable map, from any map
KILN_DECLARE_NATIVE(tengo_slice);
KILN_DECLARE_NATIVE(tengo_table);  // key, value, key, value...: a map literal that gets no shape

// See Iteration. Each takes the collection, then the cursor and the position as far as it needs them.
KILN_DECLARE_NATIVE(tengo_loop_start);
KILN_DECLARE_NATIVE(tengo_loop_end);
KILN_DECLARE_NATIVE(tengo_loop_seek);
KILN_DECLARE_NATIVE(tengo_loop_key);  // also takes the number of the round
KILN_DECLARE_NATIVE(tengo_loop_item);
KILN_DECLARE_NATIVE(tengo_loop_step);
