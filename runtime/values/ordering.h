// Sorts and finds duplicates by the metamethods. Both give positions, so they serve any kind of sequence.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/execution/context.h"

namespace kiln {

// The positions of the keys in ascending order. Equal keys keep theirs.
std::vector<std::uint32_t> sorted_positions(Context& k, Values keys);

bool equal_by_metamethod(Context& k, Value left, Value right);

// The position of the first of each set of equal values. What `same` accepts must hash alike.
std::vector<std::uint32_t> distinct_positions(Context& k, Values values,
                                              bool (*same)(Context&, Value, Value) = equal_by_metamethod);

}  // namespace kiln
