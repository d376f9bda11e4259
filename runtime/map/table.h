// The hash table of a map that has outgrown its shape. Entries lie in insertion order, and an open-addressed
// index points into them. Erasing leaves a hole, which the next rebuild closes.
#pragma once

#include <cstdint>

#include "runtime/map/key.h"

namespace kiln {

// The index follows, then the entries.
struct Table : Object {
  struct Entry {
    Value value;  // in a hole, Tag::Absent with a count of holes that are known to follow
    kl_word key;
    std::uint32_t hash;
    bool key_is_int;

    bool is_hole() const { return value.is(Tag::Absent); }
  };

  std::uint32_t count;
  std::uint32_t used;  // entries, holes included
  std::uint32_t capacity;
  std::uint32_t mask;
  std::uint64_t seed;

  static Table& make(Context& k, std::size_t capacity);

  std::uint32_t* index() const { return reinterpret_cast<std::uint32_t*>(const_cast<Table*>(this) + 1); }
  Entry* entries() const { return reinterpret_cast<Entry*>(index() + mask + 1); }

  Entry* find(Key key) const;

  // The first position from this one on that holds no hole, or `used`.
  std::size_t skip_holes(std::size_t position) const;

  // The key must be new and the table not full. Its value is undefined.
  Entry& add(Key key);
  bool is_full() const { return used == capacity; }

  // A table with the same entries and room for as many again.
  Table& rebuilt(Context& k) const;

 private:
  std::uint32_t hash_of(Key key) const;
  Entry& append(const Entry& entry);
};

}  // namespace kiln
