#include "runtime/array/storage.h"

#include "runtime/heap/tracer.h"

namespace kiln::arrays {
namespace {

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

}  // namespace

constinit const Type value_storage_type = {.methods = &value_storage_methods, .name = "storage"};
constinit const Type packed_storage_type = {.methods = &packed_storage_methods, .name = "storage"};
constinit const Type borrowed_storage_type = {.methods = &borrowed_storage_methods, .name = "storage"};

// Gigabytes of zeros take seconds. If a limit ends the script meanwhile, the storage must not be traced.
void zero_in_steps(Context& k, Storage& storage, char* begin, std::size_t bytes) {
  const std::uint32_t size = std::exchange(storage.size, 0);
  for (std::size_t done = 0; done < bytes; done += zeros_per_step) {
    k.poll();
    std::memset(begin + done, 0, std::min(zeros_per_step, bytes - done));
  }
  storage.size = size;
}

Storage& outgrow(Context& k, Array& header, const Array& array, std::size_t more) {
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

Storage& start_sharing(Context& k, Array& array) {
  const ArrayCapacity capacity = capacity_of(array);
  Storage& storage = array.storage != nullptr ? *storage_of(array) : borrow_items(k, array, capacity);
  storage.capacity = capacity;
  storage.is_shared = storage.is_spare_room_taken = storage.has_capacity = true;
  array.capacity = capacity.room();
  return storage;
}

}  // namespace kiln::arrays
