// Where a map with a shape keeps its values once they no longer fit behind its header.
#pragma once

#include "runtime/map/map.h"

namespace kiln {

// The values follow. Those that the map has no key for yet are undefined.
struct Fields : Object {
  std::size_t capacity;

  const Value* values() const { return reinterpret_cast<const Value*>(this + 1); }
};

// Null while the values follow the map's header.
inline const Fields* outside_fields(const Map& map) {
  const void* inside = &map + 1;
  return map.values == inside ? nullptr : reinterpret_cast<const Fields*>(map.values) - 1;
}

inline bool has_spare_field(const Map& map) {
  const std::size_t count = map.type->key_count;
  const Fields* fields = outside_fields(map);
  return fields != nullptr ? count < fields->capacity
                           : sizeof(Map) + (count + 1) * sizeof(Value) <= Heap::size_of(&map);
}

}  // namespace kiln
