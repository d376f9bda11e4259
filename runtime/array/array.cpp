#include "runtime/array/array.h"

#include <algorithm>
#include <new>

#include "runtime/heap/tracer.h"

namespace kiln {
namespace {

// Holds an array's items. Several headers may point into one storage, and it records which of them may append
// in place. In this example Go has room for four items:
//
//   a := append([1, 2], 3)
//   b := append(a, 4)   // writes into the spare room, and from now on only b may do that
//   c := append(a, 5)   // would overwrite b[3], so c gets a storage of its own
//
//   [ items that several headers may see | spare room ]
//   ^ begin                              ^ frontier    ^ capacity.room()
//
// Taking a slice gives the spare room back. The first header that then appends at the frontier takes it.
//
// `capacity` follows what Go's capacity would be (see capacity.h). That matters only once the storage is
// shared, since until then no script can tell whether an append copies. So a lone header uses all `size`
// items, and `capacity` is brought up to date when a second header appears.
struct Storage : Object {
  char* begin;
  ArrayCapacity capacity;
  std::uint32_t size;
  std::uint32_t frontier;  // only while the spare room is not taken
  bool is_shared;
  bool is_spare_room_taken;
  bool has_capacity;  // if not, `capacity` is unset, and is worked out from the length
  bool is_queue;      // splice has cut items off the front
};

// A Storage with no items of its own, which only keeps the record for items that lie elsewhere: right behind
// a header, as those of a short literal do, or in another storage whose record no longer fits this header.
// `lender` keeps them alive.
struct BorrowedStorage : Storage {
  const void* lender;
};

// The collector traces all `size` items of a storage, so the unused ones must be zeroed.
constexpr Methods value_storage_methods = {
    .trace =
        [](Tracer& tracer, const void* data, const Type&) {
          const auto& storage = *static_cast<const Storage*>(data);
          tracer.visit(
              tracer.part_to_visit(Values(reinterpret_cast<const Value*>(storage.begin), storage.size)));
        },
};
constexpr Methods packed_storage_methods = {};
constexpr Methods borrowed_storage_methods = {
    .trace = [](Tracer& tracer, const void* data,
                const Type&) { tracer.visit(static_cast<const BorrowedStorage*>(data)->lender); },
};
constexpr Type value_storage_type = {.methods = &value_storage_methods, .name = "storage"};
constexpr Type packed_storage_type = {.methods = &packed_storage_methods, .name = "storage"};
constexpr Type borrowed_storage_type = {.methods = &borrowed_storage_methods, .name = "storage"};

// For so few, a loop is faster than the C library.
constexpr std::size_t few_items = 8;
constexpr std::size_t zeros_per_step = std::size_t{16} << 20;

// Null while the items lie in this header, and no other has seen them.
Storage* storage_of(const Array& array) { return static_cast<Storage*>(array.storage); }

std::size_t start_in(const Storage& storage, const Array& array) {
  // The sizes of items are powers of two.
  return (array.address_of(0) - storage.begin) >> std::countr_zero(array.item_type().size);
}

bool has_capacity(const Array& array) { return array.storage != nullptr && storage_of(array)->has_capacity; }

[[gnu::always_inline]] inline ArrayCapacity capacity_of(const Array& array) {
  if (!has_capacity(array)) return ArrayCapacity(array.length);
  const Storage* storage = storage_of(array);
  ArrayCapacity capacity = storage->capacity.from(start_in(*storage, array));
  capacity.catch_up(array.length);
  return capacity;
}

void check_length(Context& k, std::size_t length) {
  if (length > max_array_length) raise(k, "exceeding array size limit");
}

// Gigabytes of zeros take seconds. If a limit ends the script meanwhile, the storage must not be traced.
[[gnu::cold]] void zero_in_steps(Context& k, Storage& storage, char* begin, std::size_t bytes) {
  const std::uint32_t size = std::exchange(storage.size, 0);
  for (std::size_t done = 0; done < bytes; done += zeros_per_step) {
    k.poll();
    std::memset(begin + done, 0, std::min(zeros_per_step, bytes - done));
  }
  storage.size = size;
}

// Moves the items to a storage of their own.
[[gnu::always_inline]] inline Storage& move_items(Context& k, Array& array, std::size_t size) {
  const std::size_t item_size = array.item_type().size;
  const std::size_t used = array.length * item_size;
  const Type& type = array.is_packed() ? packed_storage_type : value_storage_type;
  auto& storage = k.heap.make<Storage>(type, size * item_size);
  storage = {{&type}, reinterpret_cast<char*>(&storage + 1), {}, static_cast<std::uint32_t>(size)};
  if (size <= few_items && !array.is_packed()) {
    auto* const moved = reinterpret_cast<Value*>(storage.begin);
    for (std::size_t i = 0; i < size; ++i) moved[i] = i < array.length ? array.values()[i] : Value();
  } else {
    if (used > 0) std::memcpy(storage.begin, array.items, used);
    if (const std::size_t unused = size * item_size - used; unused > 0 && !array.is_packed()) {
      unused <= zeros_per_step ? Heap::zero(storage.begin + used, unused)
                               : zero_in_steps(k, storage, storage.begin + used, unused);
    }
  }
  array.items = storage.begin;
  array.storage = &storage;
  k.write_barrier(&array);
  array.capacity = size;
  return storage;
}

[[gnu::always_inline]] inline Storage& move_items(Context& k, Array& array, std::size_t size,
                                                  const ArrayCapacity& capacity) {
  Storage& storage = move_items(k, array, size);
  storage.capacity = capacity;
  storage.has_capacity = true;
  return storage;
}

// Gives the header a BorrowedStorage for the items that it has. They stay where they are.
Storage& borrow_items(Context& k, Array& array, const ArrayCapacity& capacity) {
  const Storage* old = storage_of(array);
  const void* lender = old == nullptr ? static_cast<const void*>(&array)
                       : old->type == &borrowed_storage_type
                           ? static_cast<const BorrowedStorage*>(old)->lender
                           : old;
  auto& storage = k.heap.make_zeroed<BorrowedStorage>(borrowed_storage_type);
  storage.lender = lender;
  storage.begin = array.address_of(0);
  storage.capacity = capacity;
  storage.has_capacity = true;
  array.storage = &storage;
  k.write_barrier(&array);
  return storage;
}

// A second header is about to point to the items. From here on this one may fill only as much as Go would.
[[gnu::noinline]] Storage& start_sharing(Context& k, Array& array) {
  const ArrayCapacity capacity = capacity_of(array);
  Storage& storage = array.storage != nullptr ? *storage_of(array) : borrow_items(k, array, capacity);
  storage.capacity = capacity;
  storage.is_shared = storage.is_spare_room_taken = storage.has_capacity = true;
  array.capacity = capacity.room();
  return storage;
}

bool is_shared(const Array& array) { return array.storage != nullptr && storage_of(array)->is_shared; }

Storage& share(Context& k, Array& array) {
  return is_shared(array) ? *storage_of(array) : start_sharing(k, array);
}

// These four are for arrays that are shared.

[[gnu::always_inline]] inline bool has_spare_room(const Array& array) {
  const Storage& storage = *storage_of(array);
  return storage.is_spare_room_taken && start_in(storage, array) + array.capacity == storage.capacity.room();
}

[[gnu::always_inline]] inline void give_back_spare_room(Array& array) {
  if (!has_spare_room(array)) return;
  Storage& storage = *storage_of(array);
  storage.is_spare_room_taken = false;
  storage.frontier = start_in(storage, array) + array.length;
  array.capacity = array.length;
}

// Whether the header may write `more` items past its length, if need be by taking the spare room.
[[gnu::always_inline]] inline bool find_room(Array& array, std::size_t more) {
  if (more <= array.capacity - array.length) return true;
  Storage& storage = *storage_of(array);
  const std::size_t start = start_in(storage, array);
  if (storage.is_spare_room_taken || start + array.capacity != storage.frontier ||
      start + array.length + more > storage.capacity.room()) {
    return false;
  }
  storage.is_spare_room_taken = true;
  array.capacity = storage.capacity.room() - start;
  return true;
}

[[gnu::always_inline]] inline Array& view_in(void* memory, const Array& array) {
  return *new (memory) Array{{array.type, array.items, array.storage, array.length, array.length}};
}

[[gnu::always_inline]] inline Array& make_view(Context& k, const Array& array) {
  return view_in(k.heap.allocate(sizeof(Array)), array);
}

// Moves the items to where there is room for `more`. `header` is `array` or a view of it.
[[gnu::noinline]] Storage& outgrow(Context& k, Array& header, const Array& array, std::size_t more) {
  check_length(k, array.length + more);
  const bool is_queue = array.storage != nullptr && storage_of(array)->is_queue;
  ArrayCapacity capacity = capacity_of(array);
  capacity.grow(array.length, array.length + more);
  // A queue slides along its storage, and so needs more than its capacity.
  Storage& storage =
      move_items(k, header, std::min(capacity.room() * (is_queue ? 2 : 1), max_array_length), capacity);
  if (is_queue) start_sharing(k, header).is_queue = true;
  return storage;
}

// The same for one item, where the compiler has shown that no script can tell when an append copies. So it
// need not grow as Go does.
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
  return guarded(k, [&](Context& context) { return word_of(&make_successor(context, array, 1, is_free)); });
}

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

// Items `begin` to `end` in a new array, which has room for just `size`.
[[gnu::always_inline]] inline Array& copy_with_capacity(Context& k, const Array& array, std::size_t begin,
                                                        std::size_t end, std::size_t size,
                                                        ArrayCapacity capacity) {
  Array& copy = make_view(k, array);
  copy.items = array.address_of(begin);
  copy.length = end - begin;
  capacity.set_room(size);
  move_items(k, copy, size, capacity);
  return copy;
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

Array& successor(Context& k, Array& array, std::size_t more) { return make_successor(k, array, more, false); }

Array& view_array(Context& k, Array& array) {
  share(k, array);
  return make_view(k, array);
}

Array& slice_array(Context& k, Array& array, std::size_t begin, std::size_t end) {
  share(k, array);
  Array& slice = make_view(k, array);
  give_back_spare_room(array);
  slice.items = array.address_of(begin);
  slice.length = end - begin;
  slice.capacity = array.capacity - begin;
  return slice;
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

Array& extend_array(Context& k, Array& head, const Array& tail) {
  Array& longer = successor(k, head, tail.length);
  push_range(k, longer, tail, 0, tail.length);
  return longer;
}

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

using namespace kiln;

kl_word kl_new_array(kl_context* k, const kl_type* type, const kl_value* items, int count) {
  return guarded(
      k, [&](Context& context) { return word_of(&make_array(context, values_of(items, count), *type)); });
}

void kl_array_grow(kl_context* k, kl_word array, int is_free) {
  guarded(k, [&](Context& context) { grow_in_place(context, object_at<Array>(array), is_free != 0); });
}

kl_word kl_array_successor(kl_context* k, kl_word array_word, int is_free) {
  auto& array = object_at<Array>(array_word);
  void* const memory =
      is_shared(array) && find_room(array, 1) ? context_of(k).heap.try_allocate(sizeof(Array)) : nullptr;
  if (memory == nullptr) return make_guarded_successor(k, array, is_free != 0);
  Array& next = view_in(memory, array);
  next.capacity = std::exchange(array.capacity, array.length);
  return word_of(&next);
}
