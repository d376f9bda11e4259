// Tweakflow's values, for hosts.
#include "runtime/tweakflow/dialect.h"

#include "runtime/text/utf8.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/text/json.h"
#include "runtime/tweakflow/time/datetime.h"

namespace kiln::tweakflow {
namespace {

std::optional<Value> convert(Context& k, Value value, Tag tag) {
  if (tag == Tag::Bool) return Value::boolean(is_truthy(value));
  if (value.is_undefined()) return std::nullopt;
  return cast(k, value, data_type_of({tag, kl_word{0}}));
}

Value cast_to_named(Context& k, Value value, std::string_view name) {
  for (int type = 0; type < data_type_count; ++type) {
    if (data_type_names[type] == name) return cast(k, value, static_cast<DataType>(type));
  }
  return value;
}

TagSet tags_of_type(std::string_view name) {
  for (int type = 1; type < data_type_count; ++type) {
    if (data_type_names[type] == name) return data_type_tags[type] | Tag::Undefined;
  }
  return any_datum;
}

// The library relies on strings being well formed.
Value checked_string(Context& k, std::string_view text) {
  if (!utf8::is_valid(text)) raise_error(k, code::illegal_argument, "a string is not valid UTF-8");
  return make_string(k, text);
}

Value keys_of(Context& k, Value dict) {
  const Entries entries(k, dict_of(dict));
  ListBuilder keys(k, entries.size());
  for (const Entry& entry : entries) keys.push(entry.key->value());
  return keys.finish();
}

}  // namespace
}  // namespace kiln::tweakflow

using namespace kiln;
using namespace kiln::tweakflow;

constinit const kl_dialect kl_tweakflow_dialect = {
    .tags = any_datum,
    .type_name = type_name,
    .convert = convert,
    .cast = cast_to_named,
    .tags_of_type = tags_of_type,
    .make_string = checked_string,
    .make_array = make_list,
    .make_map = dict_from,
    .make_time =
        [](Context& k, host::Instant at) {
          return datetime_at_instant(k, at.seconds, at.nanoseconds, *find_zone(k, "UTC"));
        },
    .length = [](Value value) -> std::size_t {
      return value.is(Tag::Dict) ? dict_of(value).size : list_of(value).size();
    },
    .item = [](Value list, std::size_t index) { return list_of(list).at(index); },
    .find = [](Value dict, std::string_view key) { return dict_of(dict).find(key); },
    .keys = keys_of,
    .instant_of =
        [](Value time) {
          return host::Instant{time.as<DateTime>().seconds, time.as<DateTime>().nanoseconds};
        },
    .from_json = from_json,
    .append_json = append_json,
};
