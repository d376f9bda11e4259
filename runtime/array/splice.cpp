// Taking items out of an array and putting others in.
#include "runtime/array/storage.h"

namespace kiln {

using namespace arrays;

namespace {

// Drops the first items, as `splice(a, 0, count)` does. Go moves the other items to the front. Here the
// header starts later instead, so that taking from a queue is O(1).
void cut_front(Context& k, Array& array, std::size_t count) {
  Storage& old = share(k, array);
  const bool keeps_spare_room = has_spare_room(array);
  const std::size_t size =
      (keeps_spare_room && old.is_queue ? old.size - start_in(old, array) : array.capacity) - count;
  ArrayCapacity capacity = capacity_of(array);
  capacity.set_room(size);
  Storage& storage = borrow_items(k, array, capacity);
  if (keeps_spare_room) {
    old.is_spare_room_taken = false;
    old.frontier = old.capacity.room();
  }
  array.items = storage.begin = array.address_of(count);
  array.length -= count;
  array.capacity = storage.frontier = capacity.room();
  storage.size = size;
  storage.is_shared = storage.is_queue = true;
  storage.is_spare_room_taken = keeps_spare_room;
}

}  // namespace

Array& splice_array(Context& k, Array& array, std::size_t begin, std::size_t count, Values inserted) {
  const std::size_t end = begin + count;
  // Go appends them to nothing, all at once.
  ArrayCapacity at_once(0);
  at_once.grow(0, count);
  Array& removed = count <= 16 ? copy_range(k, array, begin, end)
                               : copy_with_capacity(k, array, begin, end, count, at_once);

  if (count == 0 && end == array.length) {
    share(k, array);
    if (!find_room(array, inserted.size())) outgrow(k, array, array, inserted.size());
    for (const Value& item : inserted) array.set(k, array.length++, item);
  } else if (inserted.empty() && end == array.length) {
    // As with a slice, the next append takes the place of what was dropped. Otherwise a stack would be copied
    // at each push.
    share(k, array);
    give_back_spare_room(array);
    array.length = begin;
  } else if (inserted.empty() && begin == 0) {
    cut_front(k, array, count);
  } else {
    const std::size_t length = array.length - count + inserted.size();
    check_length(k, length);
    ArrayCapacity capacity = capacity_of(array);
    capacity.grow(array.length, length);
    Array& whole = copy_with_capacity(k, array, 0, begin, length, capacity);
    for (const Value& item : inserted) whole.set(k, whole.length++, item);
    push_range(k, whole, array, end, array.length);
    array = whole;
    k.write_barrier(&array);
  }
  return removed;
}

}  // namespace kiln
