// What the natives of the library `data` have in common.
#pragma once

#include "lib/tweakflow/library.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/operators/operators.h"

// As KILN_TWEAKFLOW_FUNCTION, for a member of `data`. These may keep, return or call what they are given.
#define KILN_DATA_FUNCTION(member, tags) \
  KILN_NATIVE(tweakflow_data_##member, "data." #member, .result = (tags))

namespace kiln::tweakflow {

inline constexpr TagSet any_container = Tag::List | Tag::Dict;

// Raises ILLEGAL_ARGUMENT for anything but a list or a dict.
Value container(Context& k, Value value);

// A list as it is, or the values of a dict in the order of their keys.
Value values_as_list(Context& k, Value container);

// Raises NIL_ERROR for nil.
const String& key_of(Context& k, Value key);

// The list, with nil added until the next item would have that index. Raises INDEX_OUT_OF_BOUNDS.
const List& padded_to(Context& k, const List& list, std::int64_t index);

// `===`, for the loop of a search. It polls.
[[gnu::always_inline]] inline bool is_same_item(Context& k, Value item, Value wanted) {
  k.poll();
  if (item.tag != wanted.tag) return false;
  if (item.is(Tag::Int)) return item.word == wanted.word;
  return item.is(Tag::String) ? item.as<String>() == wanted.as<String>() : strictly_equal(k, item, wanted);
}

// A list of that many items, where `item` gives each by its index.
template <class Item>
Value generate_list(Context& k, std::size_t count, Item item) {
  check_list_length(k, count);
  ListBuilder list(k, count);
  for (std::size_t i = 0; i < count; ++i) {
    k.poll();
    list.push(item(i));
  }
  return list.finish();
}

}  // namespace kiln::tweakflow
