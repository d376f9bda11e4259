// The overloads of indexing, slicing and the steps of a for-in loop.
#include "compiler/tengo/lower/primitives.h"
#include "runtime/tengo/operators/operations.h"

namespace kiln::tengo::primitives {
namespace {

using enum kl_tag;
using ir::Action;
using ir::Overload;

constexpr TagSet bound = Int | Undefined;
constexpr TagSet sequence = any_array | String | Bytes;

constexpr Overload indexings[] = {
    {.operands = {any_array, Int}, .action = Action::GetItem},
    {.operands = {any_map, String}, .action = Action::GetField},
    {.operands = {any_map, Int}, .action = Action::GetField},
    {{Undefined}, Undefined, "0"},
    {{String, Int},
     Char | Undefined,
     "k->tag = KL_CHAR, KL_BYTE_AT($0, $1)",
     "(KL_STRING_OF($0)->facts & KL_ASCII) && KL_IS_BELOW($1, KL_STRING_OF($0)->length)"},
    {{Bytes, Int},
     Int | Undefined,
     "k->tag = KL_INT, KL_BYTE_AT($0, $1)",
     "KL_IS_BELOW($1, KL_STRING_OF($0)->length)"},
    {.operands = {any_map, Char}, .action = Action::GetField},
    {.operands = {any_map, any_value - Undefined}, .action = Action::GetField},
    {.operands = {Error}, .action = Action::Unwrap, .key = "value"},
    host,
};

constexpr Overload assignments[] = {
    {.operands = {Array, Int}, .result = Undefined, .action = Action::SetItem},
    {.operands = {Map, String}, .result = Undefined, .action = Action::SetField},
    {.operands = {Map, Int}, .result = Undefined, .action = Action::SetField},
    {.operands = {Map, Char}, .result = Undefined, .action = Action::SetField},
    {.operands = {Array, Float | Char | Bool | String}, .result = Undefined, .action = Action::SetItem},
    {.operands = {Map, any_value - Undefined}, .result = Undefined, .action = Action::SetField},
    host,
};

constexpr Overload field_copies[] = {{.operands = {Map, any_map},
                                      .result = Undefined,
                                      .code = "kl_tengo_copy_map(k, $0, $1)",
                                      .action = Action::CopyFields,
                                      .can_fail = true}};

constexpr Overload slices[] = {
    {.operands = {Array, bound, Undefined},
     .result = Array,
     .code = "kl_tengo_slice_array(k, $0, #1 == KL_INT ? $1 : 0, KL_ARRAY_OF($0)->length, @free)",
     .action = Action::ShareItems,
     .can_fail = true},
    {.operands = {Array, bound, Int},
     .result = Array,
     .code = "kl_tengo_slice_array(k, $0, #1 == KL_INT ? $1 : 0, $2, 0)",
     .action = Action::ShareItems,
     .can_fail = true,
     .lets_overwrite = true},
    {.operands = {String, bound, bound},
     .result = String,
     .code = "kl_tengo_slice_string(k, $0, #1 == KL_INT ? $1 : 0, #2 == KL_INT ? $2 : "
             "(kl_word)KL_STRING_OF($0)->length)",
     .can_fail = true},
    {.operands = {ImmutableArray, bound, bound}, .result = Array, .action = Action::ShareItems},
    {{Bytes, bound, bound}, Bytes},
};

constexpr Overload loop_starts[] = {
    {{any_array}, Cursor, "(kl_word)KL_ITEMS($0)"},
    {{any_map},
     Cursor,
     "KL_MAP_OF($0)->type->key_count != 0 ? (kl_word)KL_MAP_OF($0)->type + 1 : kl_tengo_map_start($0)"},
    {{String | Bytes | Undefined}, Cursor, "0"},
    {{Host}, Cursor},
};

constexpr Overload loop_ends[] = {
    {{any_array}, Int, "(kl_word)KL_ARRAY_OF($0)->length"},
    {{any_map}, Int, "$1 & 1 ? (kl_word)KL_CURSOR_SHAPE($1)->key_count : kl_tengo_map_end($1)"},
    {{String | Bytes}, Int, "(kl_word)KL_STRING_OF($0)->length"},
    {{Undefined}, Int, "0"},
    {{Host}, Int},
};

constexpr Overload loop_seeks[] = {
    {{sequence | Undefined}, Int, "$2"},
    {{any_map}, Int, "KL_KEEPS_SHAPE($0, $1) ? $2 : kl_tengo_map_seek($0, $1, $2)"},
    {{Host}, Int},
};

constexpr Overload loop_keys[] = {
    {{sequence}, Int, "$3"},
    {.operands = {any_map},
     .result = String,
     .code = "$1 & 1 ? (kl_word)KL_CURSOR_SHAPE($1)->keys[$2] : kl_tengo_map_key(k, $1, $2)",
     .can_fail = true},
    host,
};

constexpr Overload loop_items[] = {
    {.operands = {any_array}, .action = Action::CursorItem},
    {{String}, Char, "KL_BYTE_AT($0, $2) < 0x80 ? KL_BYTE_AT($0, $2) : kl_string_decode($0, $2)"},
    {{Bytes}, Int, "KL_BYTE_AT($0, $2)"},
    {.operands = {any_map},
     .result = any_value,
     .code =
         "KL_KEEPS_SHAPE($0, $1) ? (k->tag = KL_MAP_OF($0)->values[$2].tag, KL_MAP_OF($0)->values[$2].word) "
         ": kl_tengo_map_item(k, $0, $1, $2)",
     .action = Action::AnyField},
    host,
};

constexpr Overload loop_steps[] = {
    {{any_value - String}, Int, "$1 + 1"},
    {{String}, Int, "$1 + (KL_BYTE_AT($0, $1) < 0x80 ? 1 : kl_string_width($0, $1))"},
};

}  // namespace

constinit const Primitive index = {"index", &kl_tengo_index, indexings};
constinit const Primitive index_in_target = {"index", &kl_tengo_index_in_target, indexings};
constinit const Primitive set_index = {"set_index", &kl_tengo_set_index, assignments};
constinit const Primitive copy_fields = {"copy_fields", &kl_tengo_copy_fields, field_copies};
constinit const Primitive slice = {"slice", &kl_tengo_slice, slices};
constinit const Primitive loop_start = {"loop_start", &kl_tengo_loop_start, loop_starts};
constinit const Primitive loop_end = {"loop_end", &kl_tengo_loop_end, loop_ends};
constinit const Primitive loop_seek = {"loop_seek", &kl_tengo_loop_seek, loop_seeks};
constinit const Primitive loop_key = {"loop_key", &kl_tengo_loop_key, loop_keys};
constinit const Primitive loop_item = {"loop_item", &kl_tengo_loop_item, loop_items};
constinit const Primitive loop_step = {"loop_step", &kl_tengo_loop_step, loop_steps};

}  // namespace kiln::tengo::primitives
