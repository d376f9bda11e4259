// The metamethods of any run of items, led by the items' type.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/values/metamethods.h"

namespace kiln {

struct Sequence {
  const void* items;
  std::size_t length;
  const Type& item_type;

  const void* at(std::size_t index) const { return static_cast<const char*>(items) + index * item_type.size; }
};

void print_sequence(Printer& printer, const Sequence& sequence);
int compare_sequences(Context& k, const Sequence& left, const Sequence& right);
bool sequences_equal(const Equality& equality, const Sequence& left, const Sequence& right);
std::uint64_t hash_sequence(Context& k, const Sequence& sequence, std::uint64_t seed);

}  // namespace kiln
