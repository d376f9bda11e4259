// Tweakflow's operators and constructs on values of any type: the fallbacks of the primitives.
#pragma once

#include "runtime/execution/native.h"

KILN_DECLARE_NATIVE(tweakflow_add);
KILN_DECLARE_NATIVE(tweakflow_subtract);
KILN_DECLARE_NATIVE(tweakflow_multiply);
KILN_DECLARE_NATIVE(tweakflow_divide);
KILN_DECLARE_NATIVE(tweakflow_integer_divide);
KILN_DECLARE_NATIVE(tweakflow_remainder);
KILN_DECLARE_NATIVE(tweakflow_power);
KILN_DECLARE_NATIVE(tweakflow_negate);

// The operands of these have been cast to long.
KILN_DECLARE_NATIVE(tweakflow_bit_and);
KILN_DECLARE_NATIVE(tweakflow_bit_or);
KILN_DECLARE_NATIVE(tweakflow_bit_xor);
KILN_DECLARE_NATIVE(tweakflow_shift_left);
KILN_DECLARE_NATIVE(tweakflow_shift_right);
KILN_DECLARE_NATIVE(tweakflow_shift_right_unsigned);

KILN_DECLARE_NATIVE(tweakflow_less);
KILN_DECLARE_NATIVE(tweakflow_less_or_equal);
KILN_DECLARE_NATIVE(tweakflow_greater);
KILN_DECLARE_NATIVE(tweakflow_greater_or_equal);
KILN_DECLARE_NATIVE(tweakflow_equal);
KILN_DECLARE_NATIVE(tweakflow_identical);

KILN_DECLARE_NATIVE(tweakflow_truthy);
KILN_DECLARE_NATIVE(tweakflow_not);   // of a bool
KILN_DECLARE_NATIVE(tweakflow_cast);  // value, the number of a DataType
KILN_DECLARE_NATIVE(tweakflow_typeof);
KILN_DECLARE_NATIVE(tweakflow_concat);  // any number of values

KILN_DECLARE_NATIVE(tweakflow_access);       // container, key
KILN_DECLARE_NATIVE(tweakflow_access_path);  // container, a list of keys

// The parts of literals. No list or dict that these take is nil.
KILN_DECLARE_NATIVE(tweakflow_list);          // items...
KILN_DECLARE_NATIVE(tweakflow_list_append);   // list, items...
KILN_DECLARE_NATIVE(tweakflow_list_prepend);  // list, items...
KILN_DECLARE_NATIVE(tweakflow_list_concat);
KILN_DECLARE_NATIVE(tweakflow_dict);      // the keys as for make_record, values...
KILN_DECLARE_NATIVE(tweakflow_dict_put);  // dict, key, value
KILN_DECLARE_NATIVE(tweakflow_dict_merge);
KILN_DECLARE_NATIVE(tweakflow_literal);  // the text of a PackedLiteral

// The parts of patterns and loops. Their indexes are in range.
KILN_DECLARE_NATIVE(tweakflow_length);      // of a list or dict
KILN_DECLARE_NATIVE(tweakflow_list_item);   // list, index
KILN_DECLARE_NATIVE(tweakflow_list_slice);  // list, how many items to leave out at the front, and at the back
KILN_DECLARE_NATIVE(tweakflow_list_flatten);   // the same list, ready to be walked
KILN_DECLARE_NATIVE(tweakflow_list_start);     // capacity: a list that is being built
KILN_DECLARE_NATIVE(tweakflow_list_push);      // such a list, item: the same list
KILN_DECLARE_NATIVE(tweakflow_dict_find);      // dict, key: Absent if it is missing
KILN_DECLARE_NATIVE(tweakflow_dict_contains);  // dict, key
KILN_DECLARE_NATIVE(tweakflow_dict_omit);      // dict, keys...

// After the callee, a label and a value for each argument. The label is nil for a positional argument, a
// string for a named one, and true for a splat.
KILN_DECLARE_NATIVE(tweakflow_call);
KILN_DECLARE_NATIVE(tweakflow_apply_partially);
KILN_DECLARE_NATIVE(tweakflow_arity);

KILN_DECLARE_NATIVE(tweakflow_throw);
KILN_DECLARE_NATIVE(tweakflow_raise);  // code, message
KILN_DECLARE_NATIVE(tweakflow_caught_error);
KILN_DECLARE_NATIVE(tweakflow_caught_trace);
KILN_DECLARE_NATIVE(tweakflow_debug);

// The main function, then the values of the command line's expressions. Calls it and prints the result.
KILN_DECLARE_NATIVE(tweakflow_run);
