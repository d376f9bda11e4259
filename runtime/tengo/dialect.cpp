// Tengo's values, for hosts.
#include "runtime/tengo/dialect.h"

#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/tengo/json/json.h"
#include "runtime/tengo/time/time.h"
#include "runtime/tengo/types/conversions.h"

namespace kiln::tengo {
namespace {

std::optional<Value> convert(Context& k, Value value, Tag tag) {
  if (tag == Tag::Bool) return Value::boolean(!is_falsy(k, value));
  if (tag == Tag::String) return to_string(k, value);
  if (tag == Tag::Int) {
    const std::optional<std::int64_t> number = to_int(value);
    return number ? std::optional(Value::integer(*number)) : std::nullopt;
  }
  const std::optional<double> number = to_float(value);
  return number ? std::optional(Value::floating(*number)) : std::nullopt;
}

Value map_of(Context& k, Values entries) {
  Map& map = make_map(k, entries.size() / 2);
  for (std::size_t i = 0; i < entries.size(); i += 2) map.set_field(k, text_of(entries[i]), entries[i + 1]);
  return map.value();
}

Value keys_of(Context& k, Value map) {
  Array& keys = make_array(k, map.as<Map>().size());
  map.as<Map>().for_each([&](Key key, Value) { keys.push(k, key.value(k)); });
  return keys.value();
}

}  // namespace
}  // namespace kiln::tengo

using namespace kiln;

constinit const kl_dialect kl_tengo_dialect = {
    .tags = any_value - (Tag::Decimal | Tag::DateTime | Tag::List | Tag::Dict),
    .type_name = tengo::type_name,
    .convert = tengo::convert,
    .make_string = make_string,
    .make_array = [](Context& k, Values items) { return make_array(k, items).value(); },
    .make_map = tengo::map_of,
    .make_time =
        [](Context& k, host::Instant at) {
          return tengo::make_time(k, {at.seconds, at.nanoseconds});
        },
    .length = [](Value value) -> std::size_t {
      return value.is(any_map) ? value.as<Map>().size() : value.as<Array>().length;
    },
    .item = [](Value array, std::size_t index) { return array.as<Array>().at(index); },
    .find = [](Value map, std::string_view key) -> const Value* { return map.as<Map>().find(key); },
    .keys = tengo::keys_of,
    .instant_of =
        [](Value time) {
          const tengo::Moment& moment = time.as<tengo::Time>().moment;
          return host::Instant{moment.seconds, moment.nanoseconds};
        },
    .from_json = tengo::from_json,
    .append_json = tengo::append_json,
};
