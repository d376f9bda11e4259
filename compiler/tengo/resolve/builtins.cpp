#include "compiler/tengo/resolve/builtins.h"

#include "compiler/tengo/lower/primitives.h"
#include "lib/tengo/builtins/builtins.h"

namespace kiln::tengo {
namespace primitives {
namespace {

using enum kl_tag;
using ir::Action;
using ir::Overload;

constexpr Overload lengths[] = {
    {{any_array}, Int, "(kl_word)KL_ARRAY_OF($0)->length"},
    {{String | Bytes}, Int, "(kl_word)KL_STRING_OF($0)->length"},
    {{any_map},
     Int,
     "KL_MAP_OF($0)->type->key_count != 0 ? (kl_word)KL_MAP_OF($0)->type->key_count : kl_map_size($0)"},
};
constexpr Overload appends[] = {{.operands = {any_array}, .result = Array, .action = Action::Append}};
constexpr Overload spread_appends[] = {
    {.operands = {any_array, any_array}, .result = Array, .action = Action::ShareItems}};
constexpr Overload copies[] = {
    {.operands = {Host}, .result = any_value, .action = Action::Opaque},
    {.action = Action::Copy},
};
constexpr Overload freezes[] = {{.action = Action::Freeze}};
constexpr Overload erasures[] = {
    {.operands = {Map, String}, .result = Undefined, .action = Action::EraseField}};
constexpr Overload splices[] = {{.operands = {Array}, .result = Array, .action = Action::Splice}};

constexpr Overload range_lengths[] = {{{Int, Int, Int}, Int, "$1 - $0", "$2 == 1 && 0 <= $0 && $0 <= $1"}};
constexpr Overload range_items[] = {
    {{Int, Int, Int, Int}, Int, "KL_ADD($0, KL_MULTIPLY($3, $0 <= $1 ? $2 : KL_NEGATE($2)))"}};

constexpr Overload unchanged(Tag tag) { return {.operands = {tag}, .result = tag, .action = Action::First}; }
constexpr Overload inconvertible = {{}, Undefined, "0"};

constexpr Overload to_strings[] = {
    unchanged(String),
    {.operands = {Int},
     .result = String,
     .code = "kl_tengo_concat_int(k, 0, $0)",
     .can_fail = true,
     .spells_operand = true},
    {.operands = {Char}, .result = String, .code = "kl_tengo_concat_char(k, 0, $0)", .can_fail = true},
    {{any_value - Undefined}, String},
    inconvertible};
constexpr Overload to_ints[] = {
    {{Int | Char | Bool}, Int, "$0"},
    {{Float}, Int, "(kl_word)$0", "$0 > -9e18 && $0 < 9e18"},
    {{String}, Int | Undefined},
    inconvertible,
};
constexpr Overload to_floats[] = {
    unchanged(Float), {{Int}, Float, "(double)$0"}, {{String}, Float | Undefined}, inconvertible};
constexpr Overload type_names[] = {{{plain_type_tags}, String, "kl_tengo_plain_type_name(#0)"}, {{}, String}};
constexpr Overload to_chars[] = {{{Int | Char}, Char, "(kl_word)(int)$0"}, inconvertible};

}  // namespace

constinit const Primitive len = {"len", &kl_tengo_len, lengths};
constinit const Primitive append = {"append", &kl_tengo_append, appends};
constinit const Primitive append_all = {"append_all", &kl_tengo_append_all, spread_appends};
constinit const Primitive copy = {"copy", &kl_tengo_copy, copies};
constinit const Primitive freeze = {"freeze", &kl_tengo_freeze, freezes};
constinit const Primitive erase = {"delete", &kl_tengo_delete, erasures};
constinit const Primitive splice = {"splice", &kl_tengo_splice, splices};
constinit const Primitive range_length = {"range_length", &kl_tengo_range_length, range_lengths};
constinit const Primitive range_item = {"range_item", &kl_tengo_range_item, range_items};
constinit const Primitive to_string = {"string", &kl_tengo_string, to_strings};
constinit const Primitive to_int = {"int", &kl_tengo_int, to_ints};
constinit const Primitive to_float = {"float", &kl_tengo_float, to_floats};
constinit const Primitive type_name = {"type_name", &kl_tengo_type_name, type_names};
constinit const Primitive to_char = {"char", &kl_tengo_char, to_chars};

}  // namespace primitives

namespace {

constexpr Builtin conversion(const Native& native, const ir::Primitive& primitive) {
  return {.native = &native, .primitive = &primitive, .most_arguments = 2, .takes_default = true};
}

constexpr Builtin test(const Native& native, Tag tag) { return {.native = &native, .tested = tag}; }

constexpr Builtin builtins[] = {
    {&kl_tengo_len, &primitives::len},
    {&kl_tengo_append, &primitives::append, 2, SIZE_MAX},
    {&kl_tengo_copy, &primitives::copy},
    {&kl_tengo_delete, &primitives::erase, 2, 2},
    {&kl_tengo_splice, &primitives::splice, 1, SIZE_MAX},
    {&kl_tengo_bool, &primitives::truthy},
    conversion(kl_tengo_string, primitives::to_string),
    conversion(kl_tengo_int, primitives::to_int),
    conversion(kl_tengo_float, primitives::to_float),
    conversion(kl_tengo_char, primitives::to_char),
    test(kl_tengo_is_int, Tag::Int),
    test(kl_tengo_is_float, Tag::Float),
    test(kl_tengo_is_string, Tag::String),
    test(kl_tengo_is_bool, Tag::Bool),
    test(kl_tengo_is_char, Tag::Char),
    test(kl_tengo_is_bytes, Tag::Bytes),
    test(kl_tengo_is_array, Tag::Array),
    test(kl_tengo_is_immutable_array, Tag::ImmutableArray),
    test(kl_tengo_is_map, Tag::Map),
    test(kl_tengo_is_immutable_map, Tag::ImmutableMap),
    test(kl_tengo_is_time, Tag::Time),
    test(kl_tengo_is_error, Tag::Error),
    test(kl_tengo_is_undefined, Tag::Undefined),
    {&kl_tengo_is_iterable},
    {&kl_tengo_is_function},
    {&kl_tengo_is_callable},
    {&kl_tengo_type_name, &primitives::type_name},
    {&kl_tengo_bytes},
    {&kl_tengo_time},
    {&kl_tengo_format},
    {&kl_tengo_range},
    {&kl_tengo_freeze, &primitives::freeze},
};

}  // namespace

std::span<const Builtin> all_builtins() { return builtins; }

const Builtin* find_builtin(std::string_view name) {
  for (const Builtin& builtin : builtins) {
    if (name.starts_with(builtin.native->own_name[0]) && builtin.native->name() == name) return &builtin;
  }
  return nullptr;
}

}  // namespace kiln::tengo
