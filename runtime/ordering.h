// Sorts and finds duplicates by the metamethods. Both give positions, so they serve any kind of sequence.
#pragma once

#include <cstdint>
#include <vector>

#include "runtime/context.h"

namespace kiln {

// The positions of the keys in ascending order. Equal keys keep theirs.
std::vector<std::uint32_t> sorted_positions(Context& k, Values keys);

// The position of the first of each set of equal values.
std::vector<std::uint32_t> distinct_positions(Context& k, Values values);

}  // namespace kiln
