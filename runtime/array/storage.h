// Where the items of arrays lie, and which header may append to them. Only this folder includes it.
#pragma once

#include <new>

#include "runtime/array/array.h"

namespace kiln::arrays {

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

extern const Type value_storage_type, packed_storage_type, borrowed_storage_type;

// Null while the items lie in this header, and no other has seen them.
inline Storage* storage_of(const Array& array) { return static_cast<Storage*>(array.storage); }

inline std::size_t start_in(const Storage& storage, const Array& array) {
  // The sizes of items are powers of two.
  return (array.address_of(0) - storage.begin) >> std::countr_zero(array.item_type().size);
}

inline bool has_capacity(const Array& array) {
  return array.storage != nullptr && storage_of(array)->has_capacity;
}

[[gnu::always_inline]] inline ArrayCapacity capacity_of(const Array& array) {
  if (!has_capacity(array)) return ArrayCapacity(array.length);
  const Storage* storage = storage_of(array);
  ArrayCapacity capacity = storage->capacity.from(start_in(*storage, array));
  capacity.catch_up(array.length);
  return capacity;
}

inline void check_length(Context& k, std::size_t length) {
  if (length > max_array_length) raise(k, "exceeding array size limit");
}

inline constexpr std::size_t zeros_per_step = std::size_t{16} << 20;
[[gnu::cold]] void zero_in_steps(Context& k, Storage& storage, char* begin, std::size_t bytes);

// Moves the items to a storage of their own.
[[gnu::always_inline]] inline Storage& move_items(Context& k, Array& array, std::size_t size) {
  const std::size_t item_size = array.item_type().size;
  const std::size_t used = array.length * item_size;
  const Type& type = array.is_packed() ? packed_storage_type : value_storage_type;
  auto& storage = k.heap.make<Storage>(type, size * item_size);
  storage = {{&type}, reinterpret_cast<char*>(&storage + 1), {}, static_cast<std::uint32_t>(size)};
  // For so few, a loop is faster than the C library.
  constexpr std::size_t few_items = 8;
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

// Moves the items to where there is room for `more`, as Go would. `header` is `array` or a view of it.
Storage& outgrow(Context& k, Array& header, const Array& array, std::size_t more);

// Gives the header a BorrowedStorage for the items that it has. They stay where they are.
Storage& borrow_items(Context& k, Array& array, const ArrayCapacity& capacity);

// A second header is about to point to the items. From here on this one may fill only as much as Go would.
Storage& start_sharing(Context& k, Array& array);

inline bool is_shared(const Array& array) { return array.storage != nullptr && storage_of(array)->is_shared; }

inline Storage& share(Context& k, Array& array) {
  return is_shared(array) ? *storage_of(array) : start_sharing(k, array);
}

// The next three are for arrays that are shared.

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

// Where no script can tell a copy from a shared item, an array this short is copied whenever it changes, with
// the items behind its header. That takes half the memory of a Storage, and one cache miss instead of two.
inline constexpr std::size_t longest_compact = 4;

inline bool stays_compact(const Array& array, std::size_t new_length) {
  return array.storage == nullptr && new_length <= longest_compact && !array.is_packed();
}

constexpr std::size_t compact_size(std::size_t capacity) { return sizeof(Array) + capacity * sizeof(Value); }

// With room for `more` items, which is 0 or 1.
[[gnu::always_inline]] inline Array& compact_copy_in(void* memory, const Array& array, std::size_t begin,
                                                     std::size_t end, unsigned more) {
  const auto length = static_cast<unsigned>(end - begin);
  const Value* const source = array.values() + begin;
  auto* const items = reinterpret_cast<Value*>(static_cast<Array*>(memory) + 1);
  for (std::size_t i = 0; i < length; ++i) items[i] = source[i];
  if (more > 0) items[length] = Value();
  return *new (memory) Array{{&kl_value_array_type, items, nullptr, length, length + more}};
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

}  // namespace kiln::arrays
