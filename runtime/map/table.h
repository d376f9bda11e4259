// The hash table of a map that has outgrown its shape. Entries lie in insertion order, and an open-addressed
// index points into them. Erasing leaves a hole, which the next rebuild closes.
//
// If all the keys are small ints, such as the numbers of a graph's nodes, the index is *direct*: it has a
// slot for each int, and nothing is hashed or compared.
#pragma once

#include <cstdint>

#include "runtime/map/key.h"

namespace kiln {

// The index follows, then the entries.
struct Table : Object {
  struct Entry {
    // A hole has Tag::Absent, and keeps its key as an erased one. The high half of its word says how many
    // holes were made before it, and the low half how many are known to follow it.
    Value value;
    Key key;

    bool is_hole() const { return value.is(Tag::Absent); }
    std::uint32_t earlier_holes() const { return value.word >> 32; }
  };

  std::uint32_t count;
  std::uint32_t used;  // entries, holes included
  std::uint32_t capacity;
  std::uint32_t mask;
  std::uint64_t seed;  // zero if the index is direct

  // If the keys will be ints below `int_limit`, and that is low enough, the index is direct.
  static Table& make(Context& k, std::size_t capacity, std::uint64_t int_limit = no_int_limit);
  static constexpr std::uint64_t no_int_limit = UINT64_MAX;

  bool is_direct() const { return seed == 0; }
  std::uint64_t int_limit() const { return is_direct() ? std::uint64_t{mask} + 1 : no_int_limit; }

  // Under the mask, a slot has the number of its entry, from 1. Above it are the same bits of the entry's
  // hash, so that a search rarely looks at a wrong entry, which would cost a miss in the processor's cache.
  std::uint32_t* index() const { return reinterpret_cast<std::uint32_t*>(const_cast<Table*>(this) + 1); }
  Entry* entries() const { return reinterpret_cast<Entry*>(index() + mask + 1); }

  // Keys must be packed from here on. A caller that knows the key to be short can ask for a cheaper test.
  template <auto matches = &Key::equals>
  [[gnu::always_inline]] Entry* find(Key key) const {
    if (is_direct()) {
      const std::uint32_t number = has_slot_for(key) ? index()[key.as_unsigned()] : 0;
      return number != 0 ? &entries()[number - 1] : nullptr;
    }
    const std::uint32_t hash = key.hash(seed);
    for (std::uint32_t position = hash & mask; index()[position] != 0; position = (position + 1) & mask) {
      const std::uint32_t slot = index()[position];
      if ((slot ^ hash) > mask) continue;
      if (Entry& entry = entries()[(slot & mask) - 1]; (entry.key.*matches)(key)) return &entry;
    }
    return nullptr;
  }

  bool has_room_for(Key key) const { return used < capacity && (!is_direct() || has_slot_for(key)); }

  // The key must be new, and there must be room for it.
  [[gnu::always_inline]] Entry& add(Key key, Value value = {}) {
    if (is_direct()) {
      index()[key.as_unsigned()] = used + 1;
    } else {
      const std::uint32_t hash = key.hash(seed);
      index()[free_position(hash)] = (hash & ~mask) | (used + 1);
    }
    ++count;
    return entries()[used++] = {value, key};
  }

  void erase(Entry& entry);
  std::uint32_t hole_count() const { return used - count; }

  // The first position from this one on that holds no hole, or `used`.
  std::size_t skip_holes(std::size_t position) const;

  // A table with the same entries and room for as many again, the key that is coming among them. Any
  // table has room for the default.
  Table& rebuilt(Context& k, Key coming = Key::of(0)) const;

 private:
  bool has_slot_for(Key key) const { return key.is_int() && key.as_unsigned() <= mask; }

  // A slot that points to a hole can be used again. Otherwise a key that is added and deleted over and over
  // would need a longer search each time.
  std::uint32_t free_position(std::uint32_t hash) const {
    std::uint32_t position = hash & mask;
    while (index()[position] != 0 && (used == count || !entries()[(index()[position] & mask) - 1].is_hole()))
      position = (position + 1) & mask;
    return position;
  }
};

}  // namespace kiln
