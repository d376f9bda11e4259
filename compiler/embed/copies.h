// Copies of values for another context, or for a host that must not have the original.
//
// Compiled code may rely on how an object is represented: that an array is packed, or that a map has a field
// in a certain place. A copy that the same code will work on must keep that representation.
#pragma once

#include <optional>
#include <string_view>

#include "compiler/embed/context.h"
#include "runtime/map/map.h"

namespace kiln::embed {

// What of a map's representation belongs to the program: the shape of its literal, or that it is a hash
// table.
const Type& origin_of(const Map& map);
// A map of that origin, with undefined values. Adding the original's entries in order restores the rest.
Map& make_map_like(Context& k, const Type& origin, std::size_t size);
void add_entry_like(Context& k, Map& map, const Type& origin, std::string_view key, Value item);

// Of what the methods of a regular expression have captured. Nothing for any other value.
std::optional<std::string_view> pattern_source(Value value);
Value make_pattern(Context& k, std::string_view source);

// Nothing unless the value is of that kind. An object is plain if its type neither traces nor finalizes.
std::optional<Value> copy_record(Context& from, Value value, kiln_context& to);
std::optional<Value> copy_plain_object(Context& from, Value object, Context& to);

// The compiler takes it that `==` only reads its operands, so it may pack them, or leave out the code of a
// function. A host's slot, which could do anything with them, gets a general copy without functions.
Value harmless_copy(Context& k, Value value);

}  // namespace kiln::embed
