// A shape is the type of a small map: its keys, in order. A program has one for each literal; a context makes
// more as keys are added, and keeps them until it closes. No key of a shape spells an int.
#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/string.h"

namespace kiln {

inline constexpr std::size_t max_grown_shape_keys = 32;

extern const Type empty_shape;

inline const String& key_of(const Type& shape, std::size_t index) {
  return *static_cast<const String*>(shape.keys[index]);
}

// The key's position, or -1.
[[gnu::always_inline]] inline int find_key(const Type& shape, std::string_view key) {
  for (unsigned i = 0; i < shape.key_count; ++i) {
    const String& candidate = key_of(shape, i);
    if (same_text(candidate.view(), key)) return static_cast<int>(i);
  }
  return -1;
}

// The shape with one more key, which it must not have yet. Null if the map should become a table instead:
// the key is unfit, or the shape is large, or the context has made many.
const Type* shape_with(Context& k, const Type& shape, std::string_view key);

}  // namespace kiln
