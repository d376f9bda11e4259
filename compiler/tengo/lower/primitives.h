// What Tengo's operators and statements do to types, and their fast paths.
#pragma once

#include "compiler/ir/primitive.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo::primitives {

using ir::Primitive;

// A host's type can make anything of any other operands.
constexpr ir::Overload host = {.operands = {Tag::Host}, .result = any_value, .action = ir::Action::Opaque};

const Primitive& binary(Operator op);

extern const Primitive add_assign, equal, host_equal, negate, complement, truthy, logical_not, immutable,
    error, call_spread;
extern const Primitive index, index_in_target, set_index, copy_fields, slice;
extern const Primitive loop_start, loop_end, loop_seek, loop_key, loop_item, loop_step;

// Builtins.
extern const Primitive len, append, append_all, copy, freeze, erase, splice, to_string, to_int, to_float,
    to_char, type_name;
extern const Primitive range_length, range_item;

}  // namespace kiln::tengo::primitives
