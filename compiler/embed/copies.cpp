#include "compiler/embed/copies.h"

#include "lib/tengo/objects.h"
#include "lib/tengo/text/pattern.h"
#include "runtime/array/array.h"
#include "runtime/tengo/types/error.h"

KILN_DECLARE_NATIVE(tengo_text_re_compile);

namespace kiln::embed {

const Type& origin_of(const Map& map) {
  const Type* shape = map.type;
  while (shape->item != nullptr) shape = shape->item;
  return *shape;
}

Map& make_map_like(Context& k, const Type& origin, std::size_t size) {
  if (&origin == &hashed_map_type || &origin == &empty_shape) return make_map(k, size);
  return make_map(k, origin, std::vector<Value>(origin.key_count).data());
}

void add_entry_like(Context& k, Map& map, const Type& origin, std::string_view key, Value item) {
  if (&origin != &hashed_map_type) return map.set_field(k, key, item);
  map.set(k, Key::of(make_string(k, key).as<String>()), item);
}

std::optional<std::string_view> pattern_source(Value value) {
  using OwnedPattern = tengo::Owned<std::shared_ptr<const tengo::Pattern>>;
  if (&type_of(value) != &OwnedPattern::own_type) return std::nullopt;
  return value.as<OwnedPattern>().content->source();
}

Value make_pattern(Context& k, std::string_view source) {
  const Value methods = call(k, kl_tengo_text_re_compile.value(), {make_string(k, source)});
  return methods.as<Map>().find("match")->as<Closure>().captures()[0];
}

Value harmless_copy(Context& k, Value value) {
  if (value.is(Tag::Function)) return {};
  if (!value.is(any_array | any_map | Tag::Error)) return value;
  const Nesting nesting(k);
  if (value.is(Tag::Error)) return tengo::make_error(k, harmless_copy(k, value.as<Box>().content()));
  if (value.is(any_map)) {
    Map& map = clone_map(k, value.as<Map>());
    map.for_each([&](Key key, Value item) { k.store(*map.find(key), harmless_copy(k, item)); });
    return map.value(value.tag);
  }
  const auto& original = value.as<Array>();
  Array& array = make_array(k, original.length);
  for (std::size_t i = 0; i < original.length; ++i) array.push(k, harmless_copy(k, original.at(i)));
  return array.value(value.tag);
}

}  // namespace kiln::embed
