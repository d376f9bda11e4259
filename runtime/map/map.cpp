#include "runtime/map/map.h"

#include <algorithm>

#include "runtime/heap/tracer.h"
#include "runtime/map/fields.h"
#include "runtime/text/utf8.h"

namespace kiln {
namespace {

constexpr Methods fields_methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  const auto& fields = *static_cast<const Fields*>(data);
  tracer.visit(Values(fields.values(), fields.capacity));
}};
constexpr Type fields_type = {.methods = &fields_methods, .name = "fields"};

std::size_t field_capacity(const Map& map) {
  const Fields* fields = outside_fields(map);
  return fields != nullptr ? fields->capacity : (Heap::size_of(&map) - sizeof(Map)) / sizeof(Value);
}

[[gnu::always_inline]] inline const Value* find_in_shape(const Map& map, std::string_view key) {
  const int index = find_key(*map.type, key);
  return index < 0 ? nullptr : &map.fields()[index];
}

const Value* value_of(Table::Entry* entry) { return entry == nullptr ? nullptr : &entry->value; }

[[gnu::always_inline]] inline const Value* find_in_table(const Table& table, Key key) {
  return value_of(table.find(key));
}

Key key_of_char(kl_word code_point) {
  char bytes[max_int_digits];  // four would do, but gcc cannot see that no more is read
  const String text = static_string({bytes, utf8::encode(code_point, bytes)});
  return Key::of(text).packed();
}

const kl_value* or_undefined(const Value* value) { return value != nullptr ? value : &kl_undefined; }

kl_word offset_of(const kl_value* field, const Map& map) {
  return (field - map.values) * static_cast<kl_word>(sizeof(kl_value));
}

// These are apart so that the search for a short word in a table, which calls nothing, saves no registers.
[[gnu::noinline]] const kl_value* find_any_field(const Map& map, const String& key) {
  return or_undefined(find_in_shape(map, key.view()));
}

// Most keys are short, and the first that has their fingerprint.
[[gnu::noinline]] const kl_value* find_field(const Map& map, const String& key) {
  const Type& shape = *map.type;
  if (key.length == 0 || key.length > 16 || shape.key_count == 0) return find_any_field(map, key);
  const unsigned position = std::countr_zero(match_fingerprints(shape, 0, key.view())) / 8;
  if (position >= shape.key_count) return shape.key_count <= 8 ? &kl_undefined : find_any_field(map, key);
  return same_text(key.view(), key_of(shape, position).view()) ? &map.values[position]
                                                               : find_any_field(map, key);
}

[[gnu::noinline]] const kl_value* find_any_text(const Table& table, const String& key) {
  return or_undefined(find_in_table(table, Key::of(key)));
}

// Generated code has its own write barrier.
kl_value* writable(const kl_value& place) { return const_cast<kl_value*>(&place); }

kl_value* found_or_added(kl_context* k, kl_word map, const kl_value* found, Key key) {
  if (found != &kl_undefined) return writable(*found);
  return guarded(
      k, [&](Context& context) -> kl_value* { return writable(object_at<Map>(map).add(context, key)); });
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
  if (table().is_full()) move_to(k, table().rebuilt(k));
  const Table::Entry& entry = table().add(key);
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
  if (count == field_capacity(*this)) {
    const std::size_t capacity = std::max<std::size_t>(2 * count, 4);
    auto& outside = k.heap.make<Fields>(fields_type, capacity * sizeof(Value));
    outside.capacity = capacity;
    auto* const moved = reinterpret_cast<Value*>(&outside + 1);
    for (std::size_t i = 0; i < capacity; ++i) moved[i] = i < count ? fields()[i] : Value();
    values = moved;
    k.write_barrier(this);
  }
  type = &shape;
  values[count] = Value();
  return fields()[count];
}

void Map::erase(Context& k, Key key) {
  if (find(key) == nullptr) return;
  if (!is_hashed()) become_hashed(k);
  *table().find(key) = {{Tag::Absent, std::int64_t{0}}, Key::absent()};
  // Loops walk over the holes too.
  if (--table().count < table().used / 4 && table().used > 16) {
    move_to(k, table().rebuilt(k));
  }
}

void Map::become_hashed(Context& k) {
  Table& hashed = Table::make(k, size() + 1);
  for_each([&](Key key, Value item) { hashed.add(key).value = item; });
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
  Table& table = map.table().rebuilt(k);
  auto& clone = k.heap.make<Map>(hashed_map_type);
  clone.values = reinterpret_cast<kl_value*>(&table);
  return clone;
}

}  // namespace kiln

using namespace kiln;

kl_word kl_new_map(kl_context* k, const kl_type* shape, const kl_value* values) {
  return guarded(k, [&](Context& context) {
    return word_of(&make_map(context, *shape, static_cast<const Value*>(values)));
  });
}

const kl_value* kl_map_find(kl_word map_word, kl_word key_word) {
  const auto& map = object_at<Map>(map_word);
  const auto& key = object_at<String>(key_word);
  if (!map.is_hashed()) return find_field(map, key);
  if (!Key::is_short_word(key.view())) return find_any_text(map.table(), key);
  return or_undefined(value_of(map.table().find_short_word(key.view())));
}

const kl_value* kl_map_find_int(kl_word map_word, kl_word key) {
  const auto& map = object_at<Map>(map_word);
  return or_undefined(map.is_hashed() ? find_in_table(map.table(), Key::of(key)) : nullptr);
}

const kl_value* kl_map_find_char(kl_word map, kl_word key) {
  return or_undefined(object_at<Map>(map).find(key_of_char(key)));
}

// A cache that is used for reading remembers a shape that lacks the key as well.
const kl_value* kl_map_find_cached(kl_word map_word, kl_word key, kl_cache* cache) {
  const auto& map = object_at<Map>(map_word);
  if (map.type == cache->shape_without) return &kl_undefined;
  const kl_value* found = kl_map_find(map_word, key);
  if (map.is_hashed()) return found;
  if (found == &kl_undefined) {
    cache->shape_without = map.type;
    cache->shape_with = nullptr;
  } else {
    cache->shape = map.type;
    cache->offset = offset_of(found, map);
  }
  return found;
}

kl_value* kl_map_place_cached(kl_context* k, kl_word map_word, kl_word key_word, kl_cache* cache) {
  return guarded(k, [&](Context& context) -> kl_value* {
    auto& map = object_at<Map>(map_word);
    const auto& key = object_at<String>(key_word);
    if (map.type == cache->shape_without && cache->shape_with != nullptr)
      return writable(map.grow_to(context, *cache->shape_with));
    if (map.is_hashed()) return writable(map.place(context, Key::of(key)));
    const Type* const before = map.type;
    const Value& place = map.place_field(context, key.view());
    if (map.type == before) {
      cache->shape = before;
      cache->offset = offset_of(&place, map);
    } else if (!map.is_hashed()) {
      cache->shape_without = before;
      cache->shape_with = map.type;
    }
    return writable(place);
  });
}

kl_value* kl_map_place(kl_context* k, kl_word map, kl_word key) {
  return found_or_added(k, map, kl_map_find(map, key), Key::of(object_at<String>(key)));
}

kl_value* kl_map_place_int(kl_context* k, kl_word map, kl_word key) {
  return found_or_added(k, map, kl_map_find_int(map, key), Key::of(key));
}

kl_value* kl_map_place_char(kl_context* k, kl_word map, kl_word key) {
  return guarded(k, [&](Context& context) -> kl_value* {
    return writable(object_at<Map>(map).place(context, key_of_char(key)));
  });
}

kl_word kl_map_size(kl_word map) { return static_cast<kl_word>(object_at<Map>(map).size()); }
