#include "runtime/map/map.h"

#include <algorithm>

#include "runtime/heap/tracer.h"
#include "runtime/map/fields.h"

namespace kiln {
namespace {

constexpr Methods fields_methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  const auto& fields = *static_cast<const Fields*>(data);
  tracer.visit(Values(fields.values(), fields.capacity));
}};
constexpr Type fields_type = {.methods = &fields_methods, .name = "fields"};

[[gnu::always_inline]] inline const Value* find_in_shape(const Map& map, std::string_view key) {
  const int index = find_key(*map.type, key);
  return index < 0 ? nullptr : &map.fields()[index];
}

const Value* value_of(Table::Entry* entry) { return entry == nullptr ? nullptr : &entry->value; }

[[gnu::always_inline]] inline const Value* find_in_table(const Table& table, Key key) {
  return value_of(table.find(key.packed()));
}

}  // namespace

constinit const Type hashed_map_type = {.methods = &kl_map_methods, .name = "map"};

const Value* Map::find(Key key) const {
  if (is_hashed()) return find_in_table(table(), key);
  return key.is_int() ? nullptr : find_in_shape(*this, Key::Text(key).view);
}

const Value* Map::find(std::string_view key) const {
  if (!is_hashed()) return find_in_shape(*this, key);
  const String string = static_string(key);
  return find_in_table(table(), Key::of(string));
}

const Value& Map::place(Context& k, Key key) {
  const Value* known = find(key);
  return known != nullptr ? *known : add(k, key);
}

const Value& Map::add(Context& k, Key key) {
  if (!is_hashed() && !key.is_int()) {
    if (const Type* shape = shape_with(k, *type, Key::Text(key).view, KeyOrigin::Computed))
      return grow_to(k, *shape);
  }
  if (!is_hashed()) become_hashed(k);
  const Key packed = key.packed();
  if (!table().has_room_for(packed)) move_to(k, table().rebuilt(k, packed));
  const Table::Entry& entry = table().add(packed);
  if (entry.key.string() != nullptr) k.write_barrier(&entry);
  return entry.value;
}

const Value& Map::place_field(Context& k, std::string_view key) {
  if (const Value* known = find(key)) return *known;
  if (const Type* shape = is_hashed() ? nullptr : shape_with(k, *type, key, KeyOrigin::Constant))
    return grow_to(k, *shape);
  return place(k, Key::of(make_string(k, key).as<String>()));
}

const Value& Map::grow_to(Context& k, const Type& shape) {
  const std::size_t count = type->key_count;
  if (!has_spare_field(*this)) {
    const std::size_t capacity = likely_key_count(shape);
    auto& outside = k.heap.make<Fields>(fields_type, capacity * sizeof(Value));
    outside.capacity = capacity;
    auto* const moved = reinterpret_cast<Value*>(&outside + 1);
    for (std::size_t i = 0; i < capacity; ++i) moved[i] = i < count ? fields()[i] : Value();
    values = moved;
    k.write_barrier(this);
  }
  return take_spare_field(shape);
}

void Map::erase(Context& k, Key key) {
  if (!is_hashed()) {
    if (find(key) == nullptr) return;
    become_hashed(k);
  }
  Table::Entry* const entry = table().find(key.packed());
  if (entry == nullptr) return;
  table().erase(*entry);
  // Loops walk over the holes too.
  if (table().count < table().used / 4 && table().used > 16) move_to(k, table().rebuilt(k));
}

void Map::become_hashed(Context& k) {
  Table& hashed = Table::make(k, size() + 1);
  for_each([&](Key key, Value item) { hashed.add(key.packed(), item); });
  move_to(k, hashed);
}

void Map::move_to(Context& k, Table& table) {
  type = &hashed_map_type;
  values = reinterpret_cast<kl_value*>(&table);
  k.write_barrier(this);
}

Map& make_map(Context& k, std::size_t expected_fields) {
  auto& map = k.heap.make<Map>(empty_shape, std::min(expected_fields, max_grown_shape_keys) * sizeof(Value));
  map.values = reinterpret_cast<kl_value*>(&map + 1);
  return map;
}

Map& make_map(Context& k, const Type& shape, const Value* values) {
  auto& map = k.heap.make<Map>(shape, shape.key_count * sizeof(Value));
  map.values = reinterpret_cast<kl_value*>(&map + 1);
  std::copy_n(values, shape.key_count, static_cast<Value*>(map.values));
  return map;
}

Map& clone_map(Context& k, const Map& map) {
  if (!map.is_hashed()) return make_map(k, *map.type, map.fields());
  return make_map(k, map.table().rebuilt(k));
}

Map& make_map(Context& k, Table& table) {
  auto& map = k.heap.make<Map>(hashed_map_type);
  map.values = reinterpret_cast<kl_value*>(&table);
  return map;
}

}  // namespace kiln

using namespace kiln;

kl_word kl_new_map(kl_context* k, const kl_type* shape, const kl_value* values) {
  return guarded(k, [&](Context& context) {
    return word_of(&make_map(context, *shape, static_cast<const Value*>(values)));
  });
}

kl_word kl_map_size(kl_word map) { return static_cast<kl_word>(object_at<Map>(map).size()); }
