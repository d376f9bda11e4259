// Tengo's builtin functions.
#pragma once

#include "runtime/execution/native.h"

// Defines a builtin like KILN_NATIVE does, as `kl_tengo_<name>`.
#define KILN_TENGO_BUILTIN(name, ...) \
  KILN_NATIVE(tengo_##name, #name, __VA_ARGS__ __VA_OPT__(, ).origin = KL_BUILTIN_FUNCTION)

namespace kiln::tengo {

// The types whose name follows from their tag.
inline constexpr std::pair<Tag, std::string_view> plain_types[] = {{Tag::Undefined, "undefined"},
                                                                   {Tag::Bool, "bool"},
                                                                   {Tag::Int, "int"},
                                                                   {Tag::Float, "float"},
                                                                   {Tag::Char, "char"},
                                                                   {Tag::String, "string"},
                                                                   {Tag::Bytes, "bytes"},
                                                                   {Tag::Array, "array"},
                                                                   {Tag::ImmutableArray, "immutable-array"},
                                                                   {Tag::Map, "map"},
                                                                   {Tag::ImmutableMap, "immutable-map"},
                                                                   {Tag::Error, "error"},
                                                                   {Tag::Time, "time"}};

inline constexpr TagSet plain_type_tags = [] {
  TagSet tags;
  for (const auto& [tag, name] : plain_types) tags = tags | tag;
  return tags;
}();

}  // namespace kiln::tengo

KILN_DECLARE_NATIVE(tengo_len);
KILN_DECLARE_NATIVE(tengo_copy);
KILN_DECLARE_NATIVE(tengo_append);
KILN_DECLARE_NATIVE(tengo_append_all);
KILN_DECLARE_NATIVE(tengo_delete);
KILN_DECLARE_NATIVE(tengo_splice);
KILN_DECLARE_NATIVE(tengo_range);
KILN_DECLARE_NATIVE(tengo_freeze);
// A loop over range() needs no array. Both take start, stop and step; the second also takes a position.
KILN_DECLARE_NATIVE(tengo_range_length);
KILN_DECLARE_NATIVE(tengo_range_item);

KILN_DECLARE_NATIVE(tengo_string);
KILN_DECLARE_NATIVE(tengo_int);
KILN_DECLARE_NATIVE(tengo_bool);
KILN_DECLARE_NATIVE(tengo_float);
KILN_DECLARE_NATIVE(tengo_char);
KILN_DECLARE_NATIVE(tengo_bytes);
KILN_DECLARE_NATIVE(tengo_time);
KILN_DECLARE_NATIVE(tengo_format);

KILN_DECLARE_NATIVE(tengo_is_int);
KILN_DECLARE_NATIVE(tengo_is_float);
KILN_DECLARE_NATIVE(tengo_is_string);
KILN_DECLARE_NATIVE(tengo_is_bool);
KILN_DECLARE_NATIVE(tengo_is_char);
KILN_DECLARE_NATIVE(tengo_is_bytes);
KILN_DECLARE_NATIVE(tengo_is_array);
KILN_DECLARE_NATIVE(tengo_is_immutable_array);
KILN_DECLARE_NATIVE(tengo_is_map);
KILN_DECLARE_NATIVE(tengo_is_immutable_map);
KILN_DECLARE_NATIVE(tengo_is_time);
KILN_DECLARE_NATIVE(tengo_is_error);
KILN_DECLARE_NATIVE(tengo_is_undefined);
KILN_DECLARE_NATIVE(tengo_is_iterable);
KILN_DECLARE_NATIVE(tengo_is_function);
KILN_DECLARE_NATIVE(tengo_is_callable);
KILN_DECLARE_NATIVE(tengo_type_name);
