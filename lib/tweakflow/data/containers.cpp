// The members of `data` that work by keys, on lists and dicts alike or on dicts alone.
#include "lib/tweakflow/data/containers.h"

#include "runtime/tweakflow/containers/large_dict.h"

namespace kiln::tweakflow {
namespace {

std::int64_t index_of(Context& k, Value key) {
  if (key.is_undefined()) raise_error(k, code::nil_error, "an index cannot be nil");
  return cast(k, key, DataType::Long).as_int();
}

void check_index(Context& k, std::int64_t index) {
  if (index < 0 || index >= static_cast<std::int64_t>(max_list_length)) {
    raise_error(k, code::index_out_of_bounds, "a list cannot have the index " + std::to_string(index));
  }
}

// What a change at this key would replace. Fails where the change would.
Value replaceable(Context& k, Value xs, Value key) {
  if (key.is_undefined()) raise_error(k, code::nil_error, "a key cannot be nil");
  if (container(k, xs).is(Tag::List)) check_index(k, index_of(k, key));
  return access(k, xs, key);
}

Value put(Context& k, Value xs, Value key, Value value) {
  if (key.is_undefined()) raise_error(k, code::nil_error, "a key cannot be nil");
  if (container(k, xs).is(Tag::Dict)) return with_entry(k, dict_of(xs), key_of(k, key), value).value();
  const std::int64_t index = index_of(k, key);
  if (static_cast<std::size_t>(index) < list_of(xs).size())
    return with_item(k, list_of(xs), index, value).value();
  return append(k, padded_to(k, list_of(xs), index), {&value, 1}).value();
}

// What is missing on the way becomes a list if its key is a long, and else a dict.
template <class Change>
Value change_at(Context& k, Value xs, Values path, const Change& change) {
  if (path.empty()) return change(xs);
  k.poll();
  if (xs.is_undefined()) xs = path[0].is(Tag::Int) ? ListBuilder(k).finish() : empty_dict().value();
  if (xs.is(Tag::Dict) && path[0].is(Tag::String)) {
    const Value* old = dict_of(xs).find(path[0].as<String>());
    const Value changed = change_at(k, old != nullptr ? *old : Value(), path.subspan(1), change);
    return with_found_entry(k, dict_of(xs), path[0].as<String>(), old, changed).value();
  }
  return put(k, xs, path[0], change_at(k, replaceable(k, xs, path[0]), path.subspan(1), change));
}

// Null unless the dict is flat and has all the keys.
const Dict* select_present(Context& k, const Dict& dict, Values keys) {
  Positions selected = 0;
  for (const Value key : keys) {
    k.poll();
    const Positions position = dict.is_flat() && key.is(Tag::String) ? dict.position_of(key.as<String>()) : 0;
    if (position == 0) return nullptr;
    selected |= position;
  }
  return keys.empty() ? &empty_dict() : &subset(k, dict, selected);
}

template <class Part>
Value list_of_entries(Context& k, const Dict& dict, Part part) {
  List& list = allocate_list(k, dict.size);
  Value* next = list.flat_items();
  for_each_in_order(k, dict, [&](const Entry& entry) { *next++ = part(entry); });
  return set_length(list, dict.size);
}

Value keys_as_list(Context& k, Value xs) {
  if (container(k, xs).is(Tag::List)) {
    return fill_list(k, list_of(xs).size(),
                     [](std::size_t i) { return Value::integer(static_cast<std::int64_t>(i)); });
  }
  return list_of_entries(k, dict_of(xs), [](const Entry& entry) { return entry.key->value(); });
}

}  // namespace

Value container(Context& k, Value value) {
  if (!value.is(any_container)) raise_illegal(k, "a list or a dict is needed, not a " + type_name(value));
  return value;
}

Value values_as_list(Context& k, Value xs) {
  if (container(k, xs).is(Tag::List)) return xs;
  return list_of_entries(k, dict_of(xs), [](const Entry& entry) { return entry.value; });
}

const String& key_of(Context& k, Value key) {
  if (key.is_undefined()) raise_error(k, code::nil_error, "a key cannot be nil");
  return cast(k, key, DataType::String).as<String>();
}

const List& padded_to(Context& k, const List& list, std::int64_t index) {
  check_index(k, index);
  if (static_cast<std::size_t>(index) <= list.size()) return list;
  return concat(k, list, list_of(fill_list(k, index - list.size(), [](std::size_t) { return Value(); })));
}

KILN_DATA_FUNCTION(size, or_nil(Tag::Int)) {
  if (has_nil(call)) return {};
  return Value::integer(container(call.k, call[0]).is(Tag::List) ? list_of(call[0]).length
                                                                 : dict_of(call[0]).size);
}

KILN_DATA_FUNCTION(keys, Tag::List) { return keys_as_list(call.k, call[0]); }

// Flat, and so ready to be walked.
KILN_DATA_FUNCTION(items, Tag::List) {
  const Value list = values_as_list(call.k, call[0]);
  items_of(call.k, list);
  return list;
}

KILN_DATA_FUNCTION(with_values, Tag::Dict) {
  return with_values(call.k, dict_of(call[0]), items_of(call.k, call[1])).value();
}

KILN_DATA_FUNCTION(contains, or_nil(Tag::Bool)) {
  if (call[0].is_undefined()) return {};
  const auto is_wanted = [&k = call.k, wanted = call[1]](Value item) {
    return is_same_item(k, item, wanted);
  };
  if (container(call.k, call[0]).is(Tag::List))
    return Value::boolean(std::ranges::any_of(items_of(call.k, call[0]), is_wanted));
  bool is_found = false;
  for_each_in_any_order(dict_of(call[0]),
                        [&](const Entry& entry) { is_found = is_found || is_wanted(entry.value); });
  return Value::boolean(is_found);
}

KILN_DATA_FUNCTION(has, or_nil(Tag::Bool)) {
  if (call[0].is_undefined()) return {};
  return Value::boolean(!call[1].is_undefined() &&
                        look_up(call.k, container(call.k, call[0]), call[1]).has_value());
}

KILN_DATA_FUNCTION(get, any_datum) {
  if (call[0].is_undefined() || call[1].is_undefined()) return {};
  return look_up(call.k, container(call.k, call[0]), call[1]).value_or(call[2]);
}

KILN_DATA_FUNCTION(get_in, any_datum) {
  if (call[1].is_undefined()) return {};
  Value reached = call[0];
  for (const Value key : items_of(call.k, call[1])) {
    if (reached.is_undefined()) break;
    call.k.poll();
    container(call.k, reached);
    if (key.is_undefined()) return {};
    const std::optional<Value> found = look_up(call.k, reached, key);
    if (!found) return call[2];
    reached = *found;
  }
  return reached;
}

KILN_DATA_FUNCTION(put, or_nil(any_container)) {
  return call[0].is_undefined() ? Value() : put(call.k, call[0], call[1], call[2]);
}

KILN_DATA_FUNCTION(replaceable, any_datum) { return replaceable(call.k, call[0], call[1]); }

KILN_DATA_FUNCTION(put_in, any_datum) {
  if (call[0].is_undefined()) return {};
  return change_at(call.k, call[0], items_of(call.k, required(call, 1, "keys")),
                   [&](Value) { return call[2]; });
}

KILN_DATA_FUNCTION(update_in, any_datum) {
  if (call[0].is_undefined()) return {};
  const Value function = required(call, 2, "f");
  return change_at(call.k, call[0], items_of(call.k, required(call, 1, "keys")),
                   [&](Value old) { return kiln::call(call.k, function, {old}); });
}

KILN_DATA_FUNCTION(remove, or_nil(any_container)) {
  Context& k = call.k;
  if (call[0].is_undefined()) return {};
  container(k, call[0]);
  if (call[1].is_undefined()) return call[0];
  if (call[0].is(Tag::Dict)) return without_key(k, dict_of(call[0]), key_of(k, call[1])).value();
  const List& list = list_of(call[0]);
  const auto index = static_cast<std::size_t>(index_of(k, call[1]));
  if (index >= list.size()) return call[0];
  return concat(k, slice(k, list, 0, index), slice(k, list, index + 1, list.size())).value();
}

KILN_DATA_FUNCTION(select, or_nil(any_container)) {
  if (call[0].is_undefined() || call[1].is_undefined()) return {};
  Context& k = call.k;
  const Values keys = items_of(k, call[1]);
  const auto item = [&](Value key) { return look_up(k, call[0], key).value_or(call[2]); };
  if (container(k, call[0]).is(Tag::List)) {
    return generate_list(k, keys.size(),
                         [&](std::size_t i) { return item(Value::integer(index_of(k, keys[i]))); });
  }
  if (const Dict* present = select_present(k, dict_of(call[0]), keys)) return present->value();
  const Dict* selected = &empty_dict();
  for (const Value key : keys) {
    k.poll();
    const String& name = key_of(k, key);
    selected = &with_entry(k, *selected, name, item(name.value()));
  }
  return selected->value();
}

KILN_DATA_FUNCTION(pluck, or_nil(any_container)) {
  if (has_nil(call)) return {};
  Context& k = call.k;
  const Values items = items_of(k, values_as_list(k, call[0]));
  const Value plucked = generate_list(k, items.size(), [&](std::size_t i) {
    return items[i].is_undefined() ? Value() : access(k, container(k, items[i]), call[1]);
  });
  return call[0].is(Tag::List) ? plucked : with_values(k, dict_of(call[0]), items_of(k, plucked)).value();
}

KILN_DATA_FUNCTION(entries, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const Entries entries(call.k, dict_of(call[0]));
  return generate_list(call.k, entries.size(), [&](std::size_t i) {
    return make_record(call.k, "key,value", {entries[i].key->value(), entries[i].value});
  });
}

KILN_DATA_FUNCTION(key_of, or_nil(Tag::String)) {
  if (call[0].is_undefined()) return {};
  const String* first = nullptr;
  for_each_in_any_order(dict_of(call[0]), [&](const Entry& entry) {
    if (is_same_item(call.k, entry.value, call[1]) && (first == nullptr || entry.key->view() < first->view()))
      first = entry.key;
  });
  return first != nullptr ? first->value() : Value();
}

KILN_DATA_FUNCTION(omit, or_nil(Tag::Dict)) {
  return has_nil(call) ? Value() : omit(call.k, call[0], items_of(call.k, call[1]));
}

KILN_DATA_FUNCTION(merge, or_nil(Tag::Dict)) {
  if (has_nil(call)) return {};
  const Dict* merged = &empty_dict();
  for (const Value dict : items_of(call.k, call[0])) {
    if (dict.is_undefined()) return {};
    if (!dict.is(Tag::Dict)) raise_illegal(call.k, "only dicts can be merged, not a " + type_name(dict));
    call.k.poll();
    merged = &merge(call.k, *merged, dict_of(dict));
  }
  return merged->value();
}

KILN_DATA_FUNCTION(zip_dict, or_nil(Tag::Dict)) {
  if (has_nil(call)) return {};
  const Values keys = items_of(call.k, call[0]);
  const Values values = items_of(call.k, call[1]);
  const Dict* zipped = &empty_dict();
  for (std::size_t i = 0; i < keys.size(); ++i) {
    call.k.poll();
    zipped = &with_entry(call.k, *zipped, key_of(call.k, keys[i]), i < values.size() ? values[i] : Value());
  }
  return zipped->value();
}

constexpr const Native* container_members[] = {
    &kl_tweakflow_data_size,        &kl_tweakflow_data_keys,     &kl_tweakflow_data_items,
    &kl_tweakflow_data_with_values, &kl_tweakflow_data_contains, &kl_tweakflow_data_has,
    &kl_tweakflow_data_get,         &kl_tweakflow_data_get_in,   &kl_tweakflow_data_put,
    &kl_tweakflow_data_replaceable, &kl_tweakflow_data_put_in,   &kl_tweakflow_data_update_in,
    &kl_tweakflow_data_remove,      &kl_tweakflow_data_select,   &kl_tweakflow_data_pluck,
    &kl_tweakflow_data_entries,     &kl_tweakflow_data_key_of,   &kl_tweakflow_data_omit,
    &kl_tweakflow_data_merge,       &kl_tweakflow_data_zip_dict};
extern constinit const NativeList container_natives = container_members;

}  // namespace kiln::tweakflow
