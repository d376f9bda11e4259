// What Tweakflow's operators and constructs do to types, and their fast paths.
#pragma once

#include <string_view>

#include "compiler/ir/primitive.h"
#include "compiler/tweakflow/parse/token.h"

namespace kiln::tweakflow::primitives {

// Of the arithmetic, bitwise and ordering operators. The operands of bitwise ones have been cast to long.
const ir::Primitive& for_operator(TokenKind op);
// Takes the value, and the number of the type.
const ir::Primitive& cast_to(DataType type);

extern const ir::Primitive negate, equal, identical, equal_to_string, truthy, logical_not, concat, arity;

// See runtime/tweakflow/operators/operations.h for their operands.
extern const ir::Primitive access, length, list_item, list_flatten, list_push, list_append, list_prepend;
extern const ir::Primitive dict_find, dict_contains, dict_put;

// Makes a list of its operands. Null if there is none for so many.
const ir::Primitive* list_of_length(std::size_t length);

// Those that bundled modules call as `$native.name`. Null if there is none.
const ir::Primitive* intrinsic(std::string_view name);

}  // namespace kiln::tweakflow::primitives
