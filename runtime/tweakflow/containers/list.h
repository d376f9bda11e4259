// Immutable lists that are cheap to grow at both ends, to slice and to update.
//
// Most lists are flat: a window on a buffer that longer and shorter versions share. The buffer remembers the
// stretch that has been written, and a list that ends where that stretch ends may write on, which no other
// list can notice. When that is not possible and a copy would be long, the result is a balanced tree whose
// leaves are flat lists. So the usual cases cost O(1), and none costs more than O(log n).
#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>

#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/execution/context.h"

namespace kiln::tweakflow {

inline constexpr std::size_t max_list_length = 0x7FFFFFFF;

struct List : kl_list {
  std::size_t size() const { return length; }
  bool is_flat() const { return items != nullptr; }
  Value value() const { return {Tag::List, this}; }

  // The index is in range.
  Value at(std::size_t index) const { return is_flat() ? flat_items()[index] : at_in_tree(index); }

  // All the items, for as long as the list lives. A tree is flattened once.
  Values values(Context& k) const {
    if (KL_UNLIKELY(!is_flat())) flatten(k);
    return {flat_items(), length};
  }

  Value* flat_items() const { return static_cast<Value*>(items); }

 private:
  Value at_in_tree(std::size_t index) const;
  void flatten(Context& k) const;
};

inline const List& list_of(Value list) { return list.as<List>(); }
inline Values items_of(Context& k, Value list) { return list_of(list).values(k); }

// The items must be on the stack, in the heap or rooted.
Value make_list(Context& k, Values items);
inline Value make_list(Context& k, std::initializer_list<Value> items) {
  return make_list(k, Values(items.begin(), items.size()));
}

[[noreturn]] void reject_list_length(Context& k);

inline void check_list_length(Context& k, std::size_t length) {
  if (length > max_list_length) reject_list_length(k);
}

// These two are for a list that came from ListBuilder::finish, and has not been shared.
void reserve(Context& k, List& list, std::size_t more);
inline void push_in_place(Context& k, List& list, Value item) {
  if (KL_UNLIKELY(!KL_LIST_HAS_ROOM(&list))) reserve(k, list, 1);
  k.store(list.flat_items()[list.length], item);
  KL_BUFFER_OF(&list)->back = ++list.length;
}

// A list that nobody else has yet, and so may grow in place. Lives on the stack.
class ListBuilder {
 public:
  explicit ListBuilder(Context& k, std::size_t capacity = 4);

  void push(Value item) { push_in_place(k_, *list_, item); }
  void push(Values items);
  std::size_t size() const { return list_->length; }
  Value finish() const { return list_->value(); }

 private:
  Context& k_;
  List* list_;
};

// An empty list with room for that many items. They must be written before anything else is allocated, and
// then be counted in by set_length.
List& allocate_list(Context& k, std::size_t count);
inline Value set_length(List& list, std::size_t count) {
  list.length = count;
  if (list.storage != nullptr) KL_BUFFER_OF(&list)->back = count;
  return list.value();
}

// A list of that many items, where `item` gives each by its index and allocates nothing.
template <class Item>
Value fill_list(Context& k, std::size_t count, Item item) {
  constexpr std::size_t between_polls = 1 << 16;
  List& list = allocate_list(k, count);
  Value* const items = list.flat_items();
  for (std::size_t i = 0; i < count; k.poll()) {
    for (const std::size_t end = std::min(count, i + between_polls); i < end; ++i) items[i] = item(i);
  }
  return set_length(list, count);
}

const List& append(Context& k, const List& list, Values items);
const List& prepend(Context& k, Values items, const List& list);
const List& concat(Context& k, const List& left, const List& right);
// begin <= end <= size.
const List& slice(Context& k, const List& list, std::size_t begin, std::size_t end);
// The index is in range.
const List& with_item(Context& k, const List& list, std::size_t index, Value item);

}  // namespace kiln::tweakflow
