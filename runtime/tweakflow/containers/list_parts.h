// What the two halves of the lists' implementation share: flat lists, and trees of them.
#pragma once

#include "runtime/tweakflow/containers/list.h"

namespace kiln::tweakflow {

// So many items fit behind a header in the largest of the heap's exact sizes.
inline constexpr std::size_t max_inline_items = (KL_EXACT_SIZE - sizeof(List)) / sizeof(Value);

extern const Type list_branch_type, list_buffer_type, static_list_type;

struct ListBuffer : kl_list_buffer {
  Value* slots() const { return reinterpret_cast<Value*>(const_cast<ListBuffer*>(this) + 1); }
};

// The heights of the two sides differ by at most one.
struct ListBranch : List {
  const List* left;
  const List* right;
};

enum class End : unsigned { Front = 1, Back = 2 };

// Nothing in it is written yet; writing starts at the slot `start`.
ListBuffer& make_list_buffer(Context& k, std::size_t capacity, std::size_t start = 0);

// Items `begin` to `end` of a flat list, without copying.
const List& window_on(Context& k, const List& list, std::size_t begin, std::size_t end);

// A flat list with more items at one end, or null if that would take a copy that nothing has paid for.
const List* extend_flat(Context& k, const List& list, End end, Values items);

}  // namespace kiln::tweakflow
