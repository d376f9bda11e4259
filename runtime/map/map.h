// Mutable maps with string keys, in insertion order.
//
// A map that is used as a record has a shape for its type and only the values to itself, so compiled code
// finds a field with one comparison, or with none. That holds however its keys were added. It turns into a
// hash table when it gets many keys or one that spells an int, or loses one, and stays a table.
#pragma once

#include <cstddef>

#include "runtime/map/shape.h"
#include "runtime/map/table.h"

namespace kiln {

extern const Type hashed_map_type;

struct Map : kl_map {
  bool is_hashed() const { return type == &hashed_map_type; }
  Table& table() const { return *reinterpret_cast<Table*>(values); }
  const Value* fields() const { return static_cast<const Value*>(values); }

  std::size_t size() const { return is_hashed() ? table().count : type->key_count; }

  // Null if the key is missing. Pointers to values last until the map next gains or loses a key.
  const Value* find(Key key) const;
  const Value* find(std::string_view key) const;

  // The key's value, added as undefined if it is missing.
  const Value& place(Context& k, Key key);
  // The same for a key that many maps will have, such as the name of a field.
  const Value& place_field(Context& k, std::string_view key);

  void set(Context& k, Key key, Value item) { k.store(place(k, key), item); }
  void set_field(Context& k, std::string_view key, Value item) { k.store(place_field(k, key), item); }
  // Sets each key of the source, in order.
  void set_all(Context& k, const Map& source);
  void erase(Context& k, Key key);

  // Calls visit(Key, Value) for each entry. The map may change meanwhile, though entries may then be missed.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t i = 0; i < (is_hashed() ? table().used : type->key_count); ++i) {
      if (!is_hashed()) {
        visit(Key::of(key_of(*type, i)), fields()[i]);
      } else if (const Table::Entry entry = table().entries()[i]; !entry.is_hole()) {
        visit(entry.key, entry.value);
      }
    }
  }

  // For a key that is missing.
  const Value& add(Context& k, Key key);
  // Moves to a shape that has one more key.
  const Value& grow_to(Context& k, const Type& shape);
  // The same where has_spare_field() holds.
  const Value& take_spare_field(const Type& shape) {
    const std::size_t position = std::exchange(type, &shape)->key_count;
    values[position] = Value();
    return fields()[position];
  }

  Value value(Tag tag = Tag::Map) const { return {tag, this}; }
  void become_hashed(Context& k);

 private:
  void move_to(Context& k, Table& table);
};

// An empty map with room for that many fields.
Map& make_map(Context& k, std::size_t expected_fields = 0);
Map& make_map(Context& k, const Type& shape, const Value* values);
Map& make_map(Context& k, Table& table);

// The same keys and values.
Map& clone_map(Context& k, const Map& map);

}  // namespace kiln
