// Making, slicing and copying arrays.
#include "runtime/array/storage.h"

namespace kiln {

using namespace arrays;

namespace {

[[gnu::always_inline]] inline Array& slice_in(void* memory, Array& array, std::size_t begin,
                                              std::size_t end) {
  give_back_spare_room(array);
  return *new (memory)
      Array{{array.type, array.address_of(begin), array.storage, static_cast<unsigned>(end - begin),
             static_cast<unsigned>(array.capacity - begin)}};
}

}  // namespace

void Array::reserve(Context& k, std::size_t more) {
  const std::size_t needed = length + more;
  if (needed <= capacity) return;
  check_length(k, needed);
  move_items(
      k, *this,
      std::clamp<std::size_t>(2 * std::size_t{length}, std::max<std::size_t>(needed, 4), max_array_length));
}

Array& make_array(Context& k, std::size_t capacity, const Type& type) {
  check_length(k, capacity);
  const std::size_t size = capacity * type.item->size;
  const bool fits_in_header = sizeof(Array) + size <= KL_EXACT_SIZE;
  auto& array = k.heap.make_zeroed<Array>(type, fits_in_header ? size : 0);
  array.items = &array + 1;
  array.capacity = capacity;
  if (!fits_in_header) move_items(k, array, capacity);
  return array;
}

Array& make_array(Context& k, Values items, const Type& type) {
  Array& array = make_array(k, items.size(), type);
  for (const Value& item : items) array.set(k, array.length++, item);
  return array;
}

Array& view_array(Context& k, Array& array) {
  share(k, array);
  return make_view(k, array);
}

Array& slice_array(Context& k, Array& array, std::size_t begin, std::size_t end) {
  share(k, array);
  return slice_in(k.heap.allocate(sizeof(Array)), array, begin, end);
}

Array& slice_freely(Context& k, Array& array, std::size_t begin, std::size_t end) {
  if (!stays_compact(array, end - begin)) return slice_array(k, array, begin, end);
  return compact_copy_in(k.heap.allocate(compact_size(end - begin)), array, begin, end, 0);
}

Array* try_to_slice(Context& k, Array& array, std::size_t begin, std::size_t end, bool is_free) {
  if (is_free && stays_compact(array, end - begin)) {
    void* const memory = k.heap.try_allocate(compact_size(end - begin));
    return memory != nullptr ? &compact_copy_in(memory, array, begin, end, 0) : nullptr;
  }
  void* const memory = is_shared(array) ? k.heap.try_allocate(sizeof(Array)) : nullptr;
  return memory != nullptr ? &slice_in(memory, array, begin, end) : nullptr;
}

Array& copy_slice(Context& k, const Array& array, std::size_t begin, std::size_t end) {
  return copy_with_capacity(k, array, begin, end, end - begin, capacity_of(array).from(begin));
}

void push_range(Context& k, Array& target, const Array& source, std::size_t begin, std::size_t end) {
  if (begin == end) return;
  if (target.type == source.type) {
    std::memmove(target.address_of(target.length), source.address_of(begin),
                 (end - begin) * source.item_type().size);
    if (!target.is_packed()) k.write_barrier(Values(target.values() + target.length, end - begin));
    target.length += end - begin;
    return;
  }
  for (std::size_t i = begin; i < end; ++i) target.set(k, target.length++, source.at(i));
}

Array& copy_range(Context& k, const Array& source, std::size_t begin, std::size_t end) {
  Array& copy = make_array(k, end - begin, *source.type);
  push_range(k, copy, source, begin, end);
  return copy;
}

Array& join_arrays(Context& k, const Array& head, const Array& tail) {
  const std::size_t length = std::size_t{head.length} + tail.length;
  check_length(k, length);
  ArrayCapacity capacity = capacity_of(head);
  capacity.grow(head.length, length);
  Array& joined = copy_with_capacity(k, head, 0, head.length, length, capacity);
  push_range(k, joined, tail, 0, tail.length);
  return joined;
}

}  // namespace kiln

using namespace kiln;

kl_word kl_new_array(kl_context* k, const kl_type* type, const kl_value* items, int count) {
  return guarded(
      k, [&](Context& context) { return word_of(&make_array(context, values_of(items, count), *type)); });
}
