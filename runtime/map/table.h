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

  // Under the mask, a slot has the number of its entry, from 1. Above it are the same bits of the entry's
  // hash, so that a search rarely looks at a wrong entry, which would cost a miss in the processor's cache.
  std::uint32_t* index() const { return reinterpret_cast<std::uint32_t*>(const_cast<Table*>(this) + 1); }
  Entry* entries() const { return reinterpret_cast<Entry*>(index() + mask + 1); }

  [[gnu::always_inline]] Entry* find(Key key) const {
    const std::uint32_t hash = hash_of(key);
    for (std::uint32_t position = hash & mask; index()[position] != 0; position = (position + 1) & mask) {
      const std::uint32_t slot = index()[position];
      if ((slot ^ hash) > mask) continue;
      Entry& entry = entries()[(slot & mask) - 1];
      if (entry.key_is_int != key.is_int) continue;
      if (key.is_int ? entry.key == key.word && !entry.is_hole()
                     : object_at<String>(entry.key) == key.string())
        return &entry;
    }
    return nullptr;
  }

  // The first position from this one on that holds no hole, or `used`.
  std::size_t skip_holes(std::size_t position) const;

  // The key must be new and the table not full. Its value is undefined.
  Entry& add(Key key);
  bool is_full() const { return used == capacity; }

  // A table with the same entries and room for as many again.
  Table& rebuilt(Context& k) const;

 private:
  std::uint32_t hash_of(Key key) const {
    if (!key.is_int) return key.string().hash() * 0x9E3779B1U;  // spreads its 28 bits over all 32
    // One wide multiplication mixes an int well enough, in a fraction of the time that XXH3 takes.
    const auto product = static_cast<unsigned __int128>(key.word ^ seed) * 0x9E3779B97F4A7C15U;
    return static_cast<std::uint64_t>(product) >> 32 ^ static_cast<std::uint64_t>(product >> 64);
  }

  Entry& append(const Entry& entry);
};

}  // namespace kiln
