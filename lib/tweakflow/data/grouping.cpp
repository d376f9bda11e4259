// index_by, group_by and their deep forms. Each gets what the callback gave for the items, and the container.
#include "lib/tweakflow/data/containers.h"

namespace kiln::tweakflow {
namespace {

enum class Keep { Last, All };

// Follows the path through nested dicts, and files the item at its end.
Value file_under(Context& k, Value place, Values path, Value item, Keep keep) {
  k.poll();
  if (path.empty() && keep == Keep::Last) return item;
  if (!place.is(or_nil(path.empty() ? Tag::List : Tag::Dict)))
    raise_illegal(k, "one path of keys is the start of another");
  if (path.empty()) {
    // No group has been shared yet, so it grows in place.
    const Value group = place.is_undefined() ? ListBuilder(k).finish() : place;
    push_in_place(k, group.as<List>(), item);
    return group;
  }
  if (path[0].is_undefined()) raise_error(k, code::cast_error, "a key in a path cannot be nil");

  const Dict& dict = place.is_undefined() ? empty_dict() : dict_of(place);
  const String& key = key_of(k, path[0]);
  const Value* inner = dict.find(key);
  const Value filed = file_under(k, inner != nullptr ? *inner : Value(), path.subspan(1), item, keep);
  return inner != nullptr && keep == Keep::All && filed.word == inner->word
             ? place
             : with_found_entry(k, dict, key, inner, filed).value();
}

template <class PathOf>
Value file_all(const Call& call, Keep keep, PathOf path_of) {
  if (has_nil(call)) return {};
  const Values labels = items_of(call.k, call[0]);
  const Values items = items_of(call.k, values_as_list(call.k, call[1]));
  Value filed = empty_dict().value();
  for (std::size_t i = 0; i < items.size(); ++i) {
    call.k.poll();
    if (labels[i].is_undefined()) continue;
    const Values path = path_of(labels[i]);
    if (!path.empty()) filed = file_under(call.k, filed, path, items[i], keep);
  }
  return filed;
}

Values single_key(const Value& label) { return {&label, 1}; }

}  // namespace

KILN_DATA_FUNCTION(index_by, or_nil(Tag::Dict)) { return file_all(call, Keep::Last, single_key); }
KILN_DATA_FUNCTION(group_by, or_nil(Tag::Dict)) { return file_all(call, Keep::All, single_key); }

KILN_DATA_FUNCTION(index_deep_by, or_nil(Tag::Dict)) {
  return file_all(call, Keep::Last,
                  [&](Value label) { return items_of(call.k, cast(call.k, label, DataType::List)); });
}

KILN_DATA_FUNCTION(group_deep_by, or_nil(Tag::Dict)) {
  return file_all(call, Keep::All, [&](Value label) {
    if (!label.is(Tag::List))
      raise_error(call.k, code::cast_error, "a path of keys is a list, not a " + type_name(label));
    return items_of(call.k, label);
  });
}

constexpr const Native* grouping_members[] = {&kl_tweakflow_data_index_by, &kl_tweakflow_data_group_by,
                                              &kl_tweakflow_data_index_deep_by,
                                              &kl_tweakflow_data_group_deep_by};
extern constinit const NativeList grouping_natives = grouping_members;

}  // namespace kiln::tweakflow
