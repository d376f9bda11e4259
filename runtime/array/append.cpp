// Making room at the end of an array.
#include "runtime/array/storage.h"

namespace kiln {

using namespace arrays;

namespace {

// Like outgrow() for one item, where the compiler has shown that no script can tell when an append copies. So
// it need not grow as Go does.
[[gnu::noinline]] Storage& outgrow_freely(Context& k, Array& header, const Array& array) {
  check_length(k, array.length + std::size_t{1});
  const bool has_been_sliced = is_shared(array) && array.items != storage_of(array)->begin;
  const std::size_t least = has_been_sliced ? 8 : 4;
  const std::size_t spare = array.length < 1024 ? array.length : array.length / 2;
  const auto capacity = ArrayCapacity::unbounded(std::max(array.length + spare, least));
  return move_items(k, header, capacity.room(), capacity);
}

// For one more item, in a header that nothing else can see.
void grow_in_place(Context& k, Array& array, bool is_free) {
  if (is_shared(array)) {
    if (!find_room(array, 1)) is_free ? outgrow_freely(k, array, array) : outgrow(k, array, array, 1);
    return;
  }
  check_length(k, array.length + std::size_t{1});
  ArrayCapacity capacity = has_capacity(array) ? storage_of(array)->capacity : ArrayCapacity(array.length);
  // Catching up is put off while the array is short, since it takes only a few steps to do later.
  if (array.length > 32) capacity.catch_up(array.length);
  // The size must be one that Go passes through. Otherwise, if the items get shared later, an append could
  // copy here where it does not under --no-opt.
  move_items(k, array, capacity.room_well_beyond(array.length), capacity);
}

[[gnu::always_inline]] inline Array& make_successor(Context& k, Array& array, std::size_t more,
                                                    bool is_free) {
  if (!is_shared(array) && more <= (has_capacity(array) ? array.capacity - array.length : 0))
    start_sharing(k, array);
  Array& next = make_view(k, array);
  if (is_shared(array) && find_room(array, more)) {
    next.capacity = std::exchange(array.capacity, array.length);
    return next;
  }
  Storage& storage = is_free ? outgrow_freely(k, next, array) : outgrow(k, next, array, more);
  // The next append will probably make another header, so mark the storage as shared now. That limits it to
  // Go's capacity, which for a short array is no loss.
  if (next.length <= 32) storage.is_shared = storage.is_spare_room_taken = true;
  return next;
}

[[gnu::noinline]] kl_word make_guarded_successor(kl_context* k, Array& array, bool is_free) {
  return guarded(k, [&](Context& context) {
    if (!is_free || !stays_compact(array, array.length + 1))
      return word_of(&make_successor(context, array, 1, is_free));
    return word_of(
        &compact_copy_in(context.heap.allocate(compact_size(array.length + 1)), array, 0, array.length, 1));
  });
}

}  // namespace

Array& successor(Context& k, Array& array, std::size_t more) { return make_successor(k, array, more, false); }

Array& extend_array(Context& k, Array& head, const Array& tail) {
  Array& longer = successor(k, head, tail.length);
  push_range(k, longer, tail, 0, tail.length);
  return longer;
}

}  // namespace kiln

using namespace kiln;

void kl_array_grow(kl_context* k, kl_word array, int is_free) {
  guarded(k, [&](Context& context) { grow_in_place(context, object_at<Array>(array), is_free != 0); });
}

kl_word kl_array_successor(kl_context* k, kl_word array_word, int is_free) {
  auto& array = object_at<Array>(array_word);
  if (is_free != 0 && stays_compact(array, array.length + 1)) {
    void* const memory = context_of(k).heap.try_allocate(compact_size(array.length + 1));
    return memory != nullptr ? word_of(&compact_copy_in(memory, array, 0, array.length, 1))
                             : make_guarded_successor(k, array, true);
  }
  void* const memory =
      is_shared(array) && find_room(array, 1) ? context_of(k).heap.try_allocate(sizeof(Array)) : nullptr;
  if (memory == nullptr) return make_guarded_successor(k, array, is_free != 0);
  Array& next = view_in(memory, array);
  next.capacity = std::exchange(array.capacity, array.length);
  return word_of(&next);
}
