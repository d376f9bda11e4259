// How generated code finds a key (`find`), or finds or adds it in order to store a value (`place`). A
// constant key, as in `m.name`, comes with an inline cache, which a miss *fills*. A computed one, as in
// `m[key]`, is *remembered* in the context's KeyCache.
//
// The usual cases make no calls, so the C++ compiler need not save registers for them. That is why each rarer
// case is a function of its own.
#include "runtime/map/fields.h"
#include "runtime/map/map.h"
#include "runtime/text/utf8.h"

namespace kiln {
namespace {

const kl_value* or_undefined(const Value* value) { return value != nullptr ? value : &kl_undefined; }
const kl_value* or_undefined(const Table::Entry* entry) {
  return entry != nullptr ? &entry->value : &kl_undefined;
}

// Generated code has its own write barrier.
kl_value* writable(const kl_value& place) { return const_cast<kl_value*>(&place); }

kl_word offset_of(const kl_value* field, const Map& map) {
  return (field - map.values) * static_cast<kl_word>(sizeof(kl_value));
}

Key key_of_char(kl_word code_point) {
  char bytes[max_int_digits];  // four would do, but gcc cannot see that no more is read
  const String text = static_string({bytes, utf8::encode(code_point, bytes)});
  return Key::of(text).packed();
}

const kl_value* field_at(const Map& map, std::ptrdiff_t position) {
  return position < 0 ? &kl_undefined : &map.values[position];
}

[[gnu::noinline]] const kl_value* find_field(const Map& map, const String& key) {
  return field_at(map, find_key(*map.type, key.view()));
}

[[gnu::noinline]] const kl_value* find_entry(const Table& table, const String& key) {
  return or_undefined(table.find(Key::of(key).packed()));
}

const kl_value* note_latest(KeyCache& cache, const Table& table, const String& key,
                            const Table::Entry* entry) {
  if (entry == nullptr) return &kl_undefined;
  cache.latest = {&table, &key, &entry->value};
  return &entry->value;
}

[[gnu::noinline]] const kl_value* find_any_text(KeyCache& cache, const Table& table, const String& key) {
  return note_latest(cache, table, key, table.find(Key::of(key).packed()));
}

[[gnu::noinline]] const kl_value* find_long_text(KeyCache& cache, const Table& table, const String& key) {
  if (table.is_direct() || (key.known_facts() & KL_HASHED) == 0 || !Key::is_long_word(key.view()))
    return find_any_text(cache, table, key);
  return note_latest(cache, table, key, table.find(Key::of_long(key)));
}

[[gnu::noinline]] const kl_value* find_short_text(KeyCache& cache, const Table& table, const String& key) {
  if (table.is_direct() || !Key::is_short_word(key.view())) return find_any_text(cache, table, key);
  return note_latest(cache, table, key, table.find<&Key::has_bits_of>(Key::pack(key.view())));
}

// Most contexts never compute a key, and should not pay for the cache.
[[gnu::cold, gnu::noinline]] const kl_value* start_key_cache(Context& k, const Map& map, const String& key) {
  k.key_cache.reset(new (std::nothrow) KeyCache);
  return kl_map_find(word_of(&map), word_of(&key));
}

[[gnu::noinline]] const kl_value* find_and_remember(KeyCache::Entry& entry, const Map& map,
                                                    const String& key) {
  entry = {map.type, &key, find_key(*map.type, key.view()), nullptr};
  return field_at(map, entry.position);
}

[[gnu::noinline]] kl_value* move_and_grow_to(kl_context* k, Map& map, const Type& shape) {
  return guarded(k, [&](Context& context) { return writable(map.grow_to(context, shape)); });
}

[[gnu::always_inline]] inline kl_value* grow_to(kl_context* k, Map& map, const Type& shape) {
  return has_spare_field(map) ? writable(map.take_spare_field(shape)) : move_and_grow_to(k, map, shape);
}

[[gnu::noinline]] kl_value* add_key(kl_context* k, Map& map, Key key) {
  return guarded(k, [&](Context& context) { return writable(map.add(context, key)); });
}

[[gnu::always_inline]] inline kl_value* place_in_table(kl_context* k, Map& map, Key packed) {
  Table& table = map.table();
  if (Table::Entry* known = table.find(packed)) return &known->value;
  if (!table.has_room_for(packed)) return add_key(k, map, packed);
  Table::Entry& entry = table.add(packed);
  if (packed.string() != nullptr) context_of(k).write_barrier(&entry);
  return &entry.value;
}

[[gnu::noinline]] kl_value* place_entry(kl_context* k, Map& map, const String& key) {
  return place_in_table(k, map, Key::of(key).packed());
}

[[gnu::noinline]] kl_value* place_and_remember(kl_context* k, Map& map, const String& key) {
  const kl_value* const found = kl_map_find_computed(k, word_of(&map), word_of(&key));
  if (found != &kl_undefined) return writable(*found);
  const Type* const before = map.type;
  kl_value* const place = add_key(k, map, Key::of(key));
  KeyCache* const cache = context_of(k).key_cache.get();
  if (map.type != before && !map.is_hashed() && cache != nullptr)
    cache->entry_for(before, &key) = {before, &key, -1, map.type};
  return place;
}

[[gnu::noinline]] kl_value* place_and_fill(kl_context* k, Map& map, const String& key, kl_cache& cache) {
  return guarded(k, [&](Context& context) {
    if (map.is_hashed()) return writable(map.place(context, Key::of(key)));
    const Type* const before = map.type;
    const Value& place = map.place_field(context, key.view());
    if (map.type == before) {
      cache.shape = before;
      cache.offset = offset_of(&place, map);
    } else if (!map.is_hashed()) {
      cache.shape_without = before;
      cache.shape_with = map.type;
    }
    return writable(place);
  });
}

[[gnu::noinline]] const kl_value* find_and_fill(const Map& map, const String& key, kl_cache& cache) {
  const kl_value* found = find_field(map, key);
  if (found == &kl_undefined) {
    cache.shape_without = map.type;
    cache.shape_with = nullptr;
  } else {
    cache.shape = map.type;
    cache.offset = offset_of(found, map);
  }
  return found;
}

// Only if the values fit behind the header, where generated code expects those of a literal's shape.
bool try_to_take_shape(Context& k, Map& empty, const Map& source) {
  const std::size_t count = source.type->key_count;
  if (sizeof(Map) + count * sizeof(Value) > Heap::size_of(&empty)) return false;
  empty.type = source.type;
  for (std::size_t i = 0; i < count; ++i) empty.values[i] = source.values[i];
  k.write_barrier(Values(empty.fields(), count));
  return true;
}

}  // namespace

void Map::set_all(Context& k, const Map& source) {
  if (source.is_hashed()) {
    return source.for_each([&](Key key, Value item) {
      k.poll();
      set(k, key, item);
    });
  }
  if (!is_hashed() && type->key_count == 0 && try_to_take_shape(k, *this, source)) return;
  for (std::size_t i = 0; i < source.type->key_count; ++i) {
    const kl_value* const place = kl_map_place_computed(&k, word_of(this), word_of(source.type->keys[i]));
    if (place == nullptr) throw Unwind();
    k.store(*static_cast<const Value*>(place), source.fields()[i]);
  }
}

}  // namespace kiln

using namespace kiln;

const kl_value* kl_map_find(kl_word map_word, kl_word key_word) {
  const auto& map = object_at<Map>(map_word);
  const auto& key = object_at<String>(key_word);
  return map.is_hashed() ? find_entry(map.table(), key) : find_field(map, key);
}

// A cache that is used for reading remembers a shape that lacks the key as well.
const kl_value* kl_map_find_cached(kl_word map_word, kl_word key_word, kl_cache* cache) {
  const auto& map = object_at<Map>(map_word);
  const auto& key = object_at<String>(key_word);
  if (map.type == cache->shape_without) return &kl_undefined;
  return map.is_hashed() ? find_entry(map.table(), key) : find_and_fill(map, key, *cache);
}

const kl_value* kl_map_find_computed(kl_context* k, kl_word map_word, kl_word key_word) {
  const auto& map = object_at<Map>(map_word);
  const auto& key = object_at<String>(key_word);
  KeyCache* const cache = context_of(k).key_cache.get();
  if (cache == nullptr) return start_key_cache(context_of(k), map, key);
  if (map.is_hashed())
    return key.length <= Key::longest_short ? find_short_text(*cache, map.table(), key)
                                            : find_long_text(*cache, map.table(), key);
  KeyCache::Entry& entry = cache->entry_for(map.type, &key);
  return entry.is_for(map.type, &key) ? field_at(map, entry.position) : find_and_remember(entry, map, key);
}

const kl_value* kl_map_find_int(kl_word map_word, kl_word key) {
  const auto& map = object_at<Map>(map_word);
  return map.is_hashed() ? or_undefined(map.table().find(Key::of(key))) : &kl_undefined;
}

const kl_value* kl_map_find_char(kl_context* k, kl_word map, kl_word key) {
  if (const String* text = ascii_string(key)) return kl_map_find_computed(k, map, word_of(text));
  return or_undefined(object_at<Map>(map).find(key_of_char(key)));
}

kl_value* kl_map_place_cached(kl_context* k, kl_word map_word, kl_word key, kl_cache* cache) {
  auto& map = object_at<Map>(map_word);
  if (map.type == cache->shape_without && cache->shape_with != nullptr)
    return grow_to(k, map, *cache->shape_with);
  return place_and_fill(k, map, object_at<String>(key), *cache);
}

kl_value* kl_map_place_computed(kl_context* k, kl_word map_word, kl_word key_word) {
  auto& map = object_at<Map>(map_word);
  const auto& key = object_at<String>(key_word);
  KeyCache* const cache = context_of(k).key_cache.get();
  if (cache != nullptr && map.is_hashed()) {
    // An entry that has been erased is absent.
    const KeyCache::Latest& latest = cache->latest;
    if (latest.key == &key && latest.table == &map.table() && latest.value->tag != Tag::Absent)
      return writable(*latest.value);
    return place_entry(k, map, key);
  } else if (cache != nullptr) {
    const KeyCache::Entry& entry = cache->entry_for(map.type, &key);
    if (entry.is_for(map.type, &key)) {
      if (entry.position >= 0) return &map.values[entry.position];
      if (entry.shape_with != nullptr) return grow_to(k, map, *entry.shape_with);
    }
  }
  return place_and_remember(k, map, key);
}

kl_value* kl_map_place_int(kl_context* k, kl_word map_word, kl_word key) {
  auto& map = object_at<Map>(map_word);
  return map.is_hashed() ? place_in_table(k, map, Key::of(key)) : add_key(k, map, Key::of(key));
}

kl_value* kl_map_place_char(kl_context* k, kl_word map, kl_word key) {
  if (const String* text = ascii_string(key)) return kl_map_place_computed(k, map, word_of(text));
  return guarded(
      k, [&](Context& context) { return writable(object_at<Map>(map).place(context, key_of_char(key))); });
}
