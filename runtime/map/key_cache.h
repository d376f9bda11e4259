// What computed keys have met in maps with a shape, so that `copy[key] = value` reads no text.
//
// A constant key has caches of its own in generated code. This one is shared by a context's computed keys,
// and knows a key by its address. It keeps no key alive, so each collection drops the entries of dead ones.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "kiln/internal/abi.h"

namespace kiln {

class KeyCache {
 public:
  struct Entry {
    const kl_type* shape;
    const kl_string* key;
    std::ptrdiff_t position;    // -1 if the shape lacks the key
    const kl_type* shape_with;  // then the shape that adding it leads to, once that has happened

    bool is_for(const kl_type* some_shape, const kl_string* some_key) const {
      return shape == some_shape && key == some_key;
    }
  };

  // The one entry that the pair can have.
  Entry& entry_for(const kl_type* shape, const kl_string* key) {
    const kl_bits pair = reinterpret_cast<kl_bits>(shape) * 2 + reinterpret_cast<kl_bits>(key);
    return entries_[pair * 0x9E3779B97F4A7C15U >> 56];
  }

  // The latest key that was found in a hash table. `counts[word] += 1` then searches only once.
  struct Latest {
    const void* table;
    const kl_string* key;
    const kl_value* value;
  };
  Latest latest = {};

  // A place in the script that makes empty maps. See growing.cpp.
  struct Maker {
    const kl_map* last;       // unless it has been looked at
    unsigned count;           // of the keys in the latest that has been
    unsigned room;            // for the next
    std::uint64_t int_limit;  // for its table
  };
  Maker& maker_at(unsigned site) { return makers_[site % makers_.size()]; }

  // Between marking and sweeping.
  void drop_dead_objects();

 private:
  std::array<Entry, 256> entries_ = {};
  std::array<Maker, 64> makers_ = {};
};

}  // namespace kiln
