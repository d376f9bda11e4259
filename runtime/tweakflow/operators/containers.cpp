// What literals, accesses, patterns and loops do with lists and dicts.
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/operators/operators.h"

namespace kiln::tweakflow {
namespace {

Value reject_access(Context& k, Value subject) {
  return fail_with_error(k, code::cast_error, {"container access not defined for type ", type_name(subject)});
}

}  // namespace

std::optional<Value> look_up(Context& k, Value container, Value key) {
  if (container.is(Tag::Dict)) {
    const Value* found = dict_of(container).find(cast(k, key, DataType::String).as<String>());
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }
  const auto index = static_cast<std::size_t>(cast(k, key, DataType::Long).word);
  return index < list_of(container).size() ? std::optional(list_of(container).at(index)) : std::nullopt;
}

Value omit(Context& k, Value dict, Values keys) {
  const Dict* rest = &dict_of(dict);
  Positions omitted = 0;
  for (const Value key : keys) {
    k.poll();
    if (key.is_undefined()) continue;
    const auto& name = cast(k, key, DataType::String).as<String>();
    if (rest->is_flat()) {
      omitted |= rest->position_of(name);
    } else {
      rest = &without_key(k, *rest, name);
    }
  }
  return (rest->is_flat() ? subset(k, *rest, ~omitted) : *rest).value();
}

Value access(Context& k, Value container, Value key) {
  if (container.is_undefined()) return {};
  if (!container.is(Tag::List | Tag::Dict)) return unless_failed(k, reject_access(k, container));
  return key.is_undefined() ? Value() : look_up(k, container, key).value_or(Value());
}

KILN_NATIVE(tweakflow_access, "access", .result = any_datum) {
  if (!call[0].is(Tag::List | Tag::Dict | Tag::Undefined)) return reject_access(call.k, call[0]);
  return access(call.k, call[0], call[1]);
}

KILN_NATIVE(tweakflow_access_path, "access path", .result = any_datum) {
  if (call[1].is_undefined()) return {};
  Value found = call[0];
  for (const Value key : items_of(call.k, call[1])) {
    call.k.poll();
    found = access(call.k, found, key);
  }
  return found;
}

KILN_NATIVE(tweakflow_list, "list", .result = Tag::List) { return make_list(call.k, call.arguments); }

KILN_NATIVE(tweakflow_list_append, "append", .result = Tag::List) {
  return append(call.k, list_of(call[0]), call.arguments.subspan(1)).value();
}

KILN_NATIVE(tweakflow_list_prepend, "prepend", .result = Tag::List) {
  return prepend(call.k, call.arguments.subspan(1), list_of(call[0])).value();
}

KILN_NATIVE(tweakflow_list_concat, "concat", .result = Tag::List, .reach = Reach::Reads) {
  return concat(call.k, list_of(call[0]), list_of(call[1])).value();
}

KILN_NATIVE(tweakflow_dict, "dict", .result = Tag::Dict) {
  if (call.size() == 1) return empty_dict().value();
  return make_record(call.k, text_of(call[0]), call.arguments.subspan(1));
}

KILN_NATIVE(tweakflow_dict_put, "put", .result = Tag::Dict) {
  return with_entry(call.k, dict_of(call[0]), call[1].as<String>(), call[2]).value();
}

KILN_NATIVE(tweakflow_dict_merge, "merge", .result = Tag::Dict, .reach = Reach::Reads) {
  return merge(call.k, dict_of(call[0]), dict_of(call[1])).value();
}

KILN_NATIVE(tweakflow_length, "length", .result = Tag::Int, .reach = Reach::Reads) {
  return Value::integer(call[0].is(Tag::List) ? list_of(call[0]).length : dict_of(call[0]).size);
}

KILN_NATIVE(tweakflow_list_item, "item", .result = any_datum) { return list_of(call[0]).at(call[1].word); }

KILN_NATIVE(tweakflow_list_slice, "slice", .result = Tag::List, .reach = Reach::Reads) {
  return slice(call.k, list_of(call[0]), call[1].word, list_of(call[0]).size() - call[2].word).value();
}

KILN_NATIVE(tweakflow_list_flatten, "flatten", .result = Tag::List, .reach = Reach::Reads) {
  items_of(call.k, call[0]);
  return call[0];
}

KILN_NATIVE(tweakflow_list_start, "start", .result = Tag::List) {
  return ListBuilder(call.k, call[0].word).finish();
}

KILN_NATIVE(tweakflow_list_push, "push", .result = Tag::List) {
  push_in_place(call.k, call[0].as<List>(), call[1]);
  return call[0];
}

KILN_NATIVE(tweakflow_dict_find, "find", .result = any_datum | Tag::Absent) {
  const Value* found = dict_of(call[0]).find(call[1].as<String>());
  return found != nullptr ? *found : Value(Tag::Absent, kl_word{0});
}

KILN_NATIVE(tweakflow_dict_contains, "has", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(dict_of(call[0]).find(call[1].as<String>()) != nullptr);
}

KILN_NATIVE(tweakflow_dict_omit, "omit", .result = Tag::Dict, .reach = Reach::Reads) {
  return omit(call.k, call[0], call.arguments.subspan(1));
}

}  // namespace kiln::tweakflow
