// Mutable arrays: a header over items that several headers may share.
//
// The header's type names the item type: tagged values, or bare ints, floats or bools where the compiler has
// shown that nothing else is ever stored. Natives make arrays of values, and read any array through at().
//
// Appending gives a new header, yet two appends to one array must not overwrite each other. So the right to
// write past the length belongs to one header, as its `capacity`, and moves to the new one. Whoever appends
// without that right gets a copy, and so does anyone where Go would copy: see capacity.h.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/array/capacity.h"
#include "runtime/execution/context.h"

namespace kiln {

struct Array : kl_array {
  const Type& item_type() const { return *type->item; }
  bool is_packed() const { return type != &kl_value_array_type; }
  char* address_of(std::size_t index) const { return static_cast<char*>(items) + index * item_type().size; }

  // Only if it is not packed.
  const Value* values() const { return static_cast<const Value*>(items); }

  Value at(std::size_t index) const {
    return is_packed() ? item_type().methods->load(address_of(index)) : values()[index];
  }

  void set(Context& k, std::size_t index, Value item) {
    if (!is_packed()) {
      k.store(values()[index], item);
    } else if (type == &kl_bool_array_type) {
      static_cast<bool*>(items)[index] = item.as_bool();
    } else {
      std::memcpy(address_of(index), &item.word, sizeof item.word);
    }
  }

  // Both change this header, so they are for arrays that no script has yet.
  void push(Context& k, Value item) {
    if (KL_UNLIKELY(length == capacity)) reserve(k, 1);
    set(k, length++, item);
  }
  void reserve(Context& k, std::size_t more);

  Value value(Tag tag = Tag::Array) const { return {tag, this}; }
};

// An empty array with room for exactly that many items.
Array& make_array(Context& k, std::size_t capacity = 0, const Type& type = kl_value_array_type);
Array& make_array(Context& k, Values items, const Type& type = kl_value_array_type);

// A new header with the same items and room for `more`. It shares them and takes over the right to append if
// that right reaches far enough, and otherwise has a copy.
Array& successor(Context& k, Array& array, std::size_t more);

// A new header on the same items, which leaves the right to append where it is.
Array& view_array(Context& k, Array& array);

// A new header on items `begin` to `end`. Appending to it overwrites the items that follow in `array`.
Array& slice_array(Context& k, Array& array, std::size_t begin, std::size_t end);
// The same where the compiler has shown that no script can tell whether the items are shared.
Array& slice_freely(Context& k, Array& array, std::size_t begin, std::size_t end);
// Either of those if it takes no further call, as in a queue or a stack that is in use. Otherwise null.
Array* try_to_slice(Context& k, Array& array, std::size_t begin, std::size_t end, bool is_free);
// A slice with items of its own.
Array& copy_slice(Context& k, const Array& array, std::size_t begin, std::size_t end);

// Appends items `begin` to `end` of another array to a header that has room for them.
void push_range(Context& k, Array& target, const Array& source, std::size_t begin, std::size_t end);

// A new array of items `begin` to `end`.
Array& copy_range(Context& k, const Array& source, std::size_t begin, std::size_t end);

// The items of both: in a new array, or in the successor of the first.
Array& join_arrays(Context& k, const Array& head, const Array& tail);
Array& extend_array(Context& k, Array& head, const Array& tail);

// Replaces `count` items, in this header only: others on the same items see no change. Gives those items.
Array& splice_array(Context& k, Array& array, std::size_t begin, std::size_t count, Values inserted);

}  // namespace kiln
