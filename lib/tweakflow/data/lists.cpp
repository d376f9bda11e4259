// The members of `data` that cut, join, build and search lists.
#include "lib/tweakflow/data/containers.h"

namespace kiln::tweakflow {
namespace {

std::size_t clamped(std::int64_t index, const List& list) {
  return std::clamp<std::int64_t>(index, 0, static_cast<std::int64_t>(list.size()));
}

// The items of the lists among the items, and the other items too if they are to be kept.
Value flatten(const Call& call, bool keeps_others) {
  if (has_nil(call)) return {};
  ListBuilder flat(call.k);
  for (const Value item : items_of(call.k, call[0])) {
    call.k.poll();
    if (item.is(Tag::List)) {
      flat.push(items_of(call.k, item));
    } else if (keeps_others) {
      flat.push(item);
    }
  }
  return flat.finish();
}

}  // namespace

KILN_DATA_FUNCTION(take, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const List& list = list_of(call[1]);
  return slice(call.k, list, 0, clamped(call[0].as_int(), list)).value();
}

KILN_DATA_FUNCTION(drop, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const List& list = list_of(call[1]);
  return slice(call.k, list, clamped(call[0].as_int(), list), list.size()).value();
}

KILN_DATA_FUNCTION(slice, or_nil(Tag::List)) {
  if (call[0].is_undefined()) return {};
  const List& list = list_of(call[0]);
  const std::int64_t start = required(call, 1, "start").as_int();
  check_start(call.k, start);
  const std::size_t end = call[2].is_undefined() ? list.size() : clamped(call[2].as_int(), list);
  return slice(call.k, list, std::min<std::size_t>(start, end), end).value();
}

KILN_DATA_FUNCTION(slices, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  if (call[1].as_int() <= 0)
    raise_illegal(call.k, "s must be positive, was " + std::to_string(call[1].as_int()));
  const List& list = list_of(call[0]);
  const auto size = static_cast<std::size_t>(call[1].as_int());
  return generate_list(call.k, (list.size() + size - 1) / size, [&](std::size_t i) {
    return slice(call.k, list, i * size, std::min(list.size(), (i + 1) * size)).value();
  });
}

KILN_DATA_FUNCTION(insert, or_nil(Tag::List)) {
  if (call[0].is_undefined()) return {};
  Context& k = call.k;
  const std::int64_t index = required(call, 1, "i").as_int();
  const List& list = padded_to(k, list_of(call[0]), index);
  if (index == 0) return prepend(k, call.arguments.subspan(2), list).value();
  return concat(k, append(k, slice(k, list, 0, index), call.arguments.subspan(2)),
                slice(k, list, index, list.size()))
      .value();
}

KILN_DATA_FUNCTION(interpose, or_nil(Tag::List)) {
  if (call[0].is_undefined()) return {};
  const Values items = items_of(call.k, call[0]);
  return fill_list(call.k, items.empty() ? 0 : 2 * items.size() - 1,
                   [&](std::size_t i) { return i % 2 == 0 ? items[i / 2] : call[1]; });
}

KILN_DATA_FUNCTION(index_of, or_nil(Tag::Int)) {
  if (call[0].is_undefined() || call[2].is_undefined()) return {};
  const List& list = list_of(call[0]);
  for (std::size_t i = clamped(call[2].as_int(), list); i < list.size(); ++i) {
    if (is_same_item(call.k, list.at(i), call[1])) return Value::integer(static_cast<std::int64_t>(i));
  }
  return Value::integer(-1);
}

KILN_DATA_FUNCTION(last_index_of, or_nil(Tag::Int)) {
  if (call[0].is_undefined()) return {};
  const List& list = list_of(call[0]);
  std::int64_t index = static_cast<std::int64_t>(list.size()) - 1;
  if (!call[2].is_undefined()) index = std::clamp<std::int64_t>(call[2].as_int(), -1, index);
  while (index >= 0 && !is_same_item(call.k, list.at(index), call[1])) --index;
  return Value::integer(index);
}

KILN_DATA_FUNCTION(range, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const std::int64_t start = call[0].as_int();
  const std::uint64_t span = static_cast<std::uint64_t>(call[1].as_int()) - start;
  const std::size_t count = call[1].as_int() < start ? 0 : std::min<std::uint64_t>(span, max_list_length) + 1;
  if (count > max_list_length)
    raise_illegal(call.k, "a range cannot have more than " + std::to_string(max_list_length) + " items");
  return fill_list(call.k, count,
                   [&](std::size_t i) { return Value::integer(start + static_cast<std::int64_t>(i)); });
}

KILN_DATA_FUNCTION(repeat, or_nil(Tag::List)) {
  if (call[0].is_undefined()) return {};
  const auto count = static_cast<std::size_t>(call[0].as_int());
  if (count > max_list_length)
    raise_error(call.k, code::index_out_of_bounds,
                "a list cannot have " + std::to_string(call[0].as_int()) + " items");
  return fill_list(call.k, count, [item = call[1]](std::size_t) { return item; });
}

KILN_DATA_FUNCTION(concat, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const List* joined = &list_of(ListBuilder(call.k).finish());
  for (const Value list : items_of(call.k, call[0])) {
    if (list.is_undefined()) return {};
    if (!list.is(Tag::List))
      raise_illegal(call.k, "only lists can be concatenated, not a " + type_name(list));
    call.k.poll();
    joined = &concat(call.k, *joined, list_of(list));
  }
  return joined->value();
}

KILN_DATA_FUNCTION(flatten, or_nil(Tag::List)) { return flatten(call, true); }
KILN_DATA_FUNCTION(concat_lists_among, or_nil(Tag::List)) { return flatten(call, false); }

KILN_DATA_FUNCTION(zip, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const Values left = items_of(call.k, call[0]);
  const List& right = list_of(call[1]);
  return generate_list(call.k, left.size(), [&](std::size_t i) {
    return make_list(call.k, {left[i], i < right.size() ? right.at(i) : Value()});
  });
}

KILN_DATA_FUNCTION(reverse, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const Values items = items_of(call.k, call[0]);
  return fill_list(call.k, items.size(), [&](std::size_t i) { return items[items.size() - 1 - i]; });
}

constexpr const Native* list_members[] = {&kl_tweakflow_data_take,
                                          &kl_tweakflow_data_drop,
                                          &kl_tweakflow_data_slice,
                                          &kl_tweakflow_data_slices,
                                          &kl_tweakflow_data_insert,
                                          &kl_tweakflow_data_interpose,
                                          &kl_tweakflow_data_index_of,
                                          &kl_tweakflow_data_last_index_of,
                                          &kl_tweakflow_data_range,
                                          &kl_tweakflow_data_repeat,
                                          &kl_tweakflow_data_concat,
                                          &kl_tweakflow_data_flatten,
                                          &kl_tweakflow_data_concat_lists_among,
                                          &kl_tweakflow_data_zip,
                                          &kl_tweakflow_data_reverse};
extern constinit const NativeList list_natives = list_members;

}  // namespace kiln::tweakflow
