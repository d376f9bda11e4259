// Arrays and maps, and the parts of records, objects and error values.
#include "compiler/embed/context.h"
#include "runtime/array/array.h"
#include "runtime/host/layout.h"
#include "runtime/map/map.h"
#include "runtime/tengo/types/records.h"

using namespace kiln;
using namespace kiln::embed;

namespace {

// As a script's `whole[index]`, for the types that only Tengo has.
Value index_by_protocol(kiln_context& k, Value whole, Value index, std::string_view expected) {
  const auto slot = whole.is(Tag::Error | Tag::Host) ? tengo::protocol_of(whole).index_get : nullptr;
  const std::optional<Value> item = slot != nullptr ? slot(k, whole, index) : std::nullopt;
  if (!item) k.reject_type(whole, expected);
  return *item;
}

void assign_by_protocol(kiln_context& k, Value whole, Value index, Value item, std::string_view expected) {
  const auto slot = whole.is(Tag::Host) ? tengo::protocol_of(whole).index_set : nullptr;
  if (slot == nullptr || !slot(k, whole, index, item)) k.reject_type(whole, expected);
}

// Of a record, or null.
const Iteration* parts_of(Value value) {
  const Iteration* parts = tengo::record_protocol.iteration;
  return value.is(Tag::Host) && tengo::protocol_of(value).iteration == parts ? parts : nullptr;
}

Value field_of(kiln_context& k, Value whole, std::string_view key) {
  if (!whole.is(host::any_mapping)) return index_by_protocol(k, whole, make_string(k, key), "a map");
  const Value* found = k.dialect.find(whole, key);
  return found != nullptr ? *found : Value();
}

void assign_field(kiln_context& k, Value whole, std::string_view key, Value item) {
  if (whole.is(Tag::Map)) return whole.as<Map>().set_field(k, key, item);
  assign_by_protocol(k, whole, make_string(k, key), item, "a mutable map");
}

Value read_key(kiln_context& k, kiln_value key) { return k.read(key, Tag::String, "a string for a key"); }

template <class KeyAt>
kiln_value new_map(kiln_context* k, KeyAt key_at, const kiln_value* values, size_t count) {
  return value_from(k, [&] {
    RootedValues entries(*k);
    for (std::size_t i = 0; i < count; ++i) {
      entries.push_back(key_at(i));
      entries.push_back(k->read(k->required(values)[i]));
    }
    return k->dialect.make_map(*k, entries);
  });
}

}  // namespace

kiln_value kiln_new_array(kiln_context* k, const kiln_value* items, size_t count) {
  return value_from(k, [&] {
    Buffer<Value> values(count);
    for (std::size_t i = 0; i < count; ++i) values.data()[i] = k->read(k->required(items)[i]);
    return k->dialect.make_array(*k, {values.data(), count});
  });
}

kiln_value kiln_new_map(kiln_context* k, const char* const* keys, const kiln_value* values, size_t count) {
  const auto key_at = [&](std::size_t i) {
    return k->dialect.make_string(*k, k->required(k->required(keys)[i]));
  };
  return new_map(k, key_at, values, count);
}

kiln_value kiln_new_map_of(kiln_context* k, const kiln_value* keys, const kiln_value* values, size_t count) {
  return new_map(
      k, [&](std::size_t i) { return read_key(*k, k->required(keys)[i]); }, values, count);
}

kiln_value kiln_immutable(kiln_context* k, kiln_value value) {
  return value_from(k, [&] { return tengo::immutable_view(*k, k->read(value)); });
}

bool kiln_is_immutable(kiln_value value) {
  const Tag tag = Handles::tag_in(value);
  return tag == Tag::ImmutableArray || tag == Tag::ImmutableMap || tag == Tag::List || tag == Tag::Dict;
}

kiln_status kiln_length(kiln_context* k, kiln_value value, size_t* length) {
  return status_from(k, [&] {
    constexpr TagSet containers = host::any_sequence | host::any_mapping;
    if (const Iteration* parts = parts_of(k->read(value))) {
      *k->required(length) = parts->end(k->read(value), 0);
      return;
    }
    const Value found = k->read(value, containers | Tag::String | Tag::Bytes, "an array, a map or a string");
    *k->required(length) = found.is(containers) ? k->dialect.length(found) : text_of(found).size();
  });
}

kiln_value kiln_get_item(kiln_context* k, kiln_value array, size_t index) {
  return value_from(k, [&] {
    const Value whole = k->read(array);
    if (!whole.is(host::any_sequence))
      return index_by_protocol(*k, whole, Value::integer(static_cast<std::int64_t>(index)), "an array");
    return index < k->dialect.length(whole) ? k->dialect.item(whole, index) : Value();
  });
}

kiln_value kiln_get_field(kiln_context* k, kiln_value map, const char* key) {
  return value_from(k, [&] {
    const Value whole = k->read(map);
    return field_of(*k, whole, k->required(key));
  });
}

kiln_value kiln_get_entry(kiln_context* k, kiln_value map, kiln_value key) {
  return value_from(k, [&] {
    const Value whole = k->read(map);
    return field_of(*k, whole, text_of(read_key(*k, key)));
  });
}

kiln_value kiln_keys(kiln_context* k, kiln_value map) {
  return value_from(k, [&] {
    const Value whole = k->read(map);
    const Iteration* parts = parts_of(whole);
    if (parts == nullptr || whole.as<Record>().is_array())
      return k->dialect.keys(*k, k->read(map, host::any_mapping, "a map"));
    Array& names = make_array(*k);
    for (std::int64_t i = 0; i < parts->end(whole, 0); ++i) names.push(*k, parts->key(*k, whole, 0, i));
    return names.value();
  });
}

kiln_status kiln_set_item(kiln_context* k, kiln_value array, size_t index, kiln_value item) {
  return status_from(k, [&] {
    const Value whole = k->read(array);
    if (!whole.is(Tag::Array)) {
      const Value position = Value::integer(static_cast<std::int64_t>(index));
      return assign_by_protocol(*k, whole, position, k->read(item), "a mutable array");
    }
    if (index >= whole.as<Array>().length) k->reject(KILN_MISUSE, "index out of bounds");
    whole.as<Array>().set(*k, index, k->read(item));
  });
}

kiln_status kiln_set_field(kiln_context* k, kiln_value map, const char* key, kiln_value item) {
  return status_from(k, [&] {
    const Value whole = k->read(map);
    assign_field(*k, whole, k->required(key), k->read(item));
  });
}

kiln_status kiln_set_entry(kiln_context* k, kiln_value map, kiln_value key, kiln_value item) {
  return status_from(k, [&] {
    const Value whole = k->read(map);
    const Value name = read_key(*k, key);
    assign_field(*k, whole, text_of(name), k->read(item));
  });
}
