// The protocol of arrays. An immutable array is a header like any other, under another tag.
#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/array/array.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

std::optional<Value> array_op(Context& k, Operator op, Value left, Value right) {
  if (op != Operator::Add || right.tag != left.tag) return std::nullopt;
  return join_arrays(k, left.as<Array>(), right.as<Array>()).value();
}

Value copy_array(Context& k, Value value) {
  const Nesting nesting(k);
  const auto& source = value.as<Array>();
  Array& duplicate = copy_range(k, source, 0, source.length);
  if (duplicate.is_packed()) return duplicate.value();
  for (const Value& item : std::span(duplicate.values(), duplicate.length)) {
    k.poll();
    if (item.is_object()) k.store(item, copy(k, item));
  }
  return duplicate.value();
}

bool is_in_range(const Array& array, std::int64_t index) {
  return static_cast<std::uint64_t>(index) < array.length;
}

std::optional<Value> array_get(Context&, Value array, Value index) {
  if (!index.is(Tag::Int)) return std::nullopt;
  return is_in_range(array.as<Array>(), index.as_int()) ? array.as<Array>().at(index.as_int()) : Value();
}

bool array_set(Context& k, Value array, Value index, Value item) {
  const std::optional<std::int64_t> position = to_int(index);
  if (!position) return false;
  if (!is_in_range(array.as<Array>(), *position)) reject_position(k, *position, array.as<Array>().length);
  array.as<Array>().set(k, *position, item);
  return true;
}

constexpr Iteration array_iteration = {
    .start = [](Context&, Value array) { return word_of(array.as<Array>().items); },
    .end = [](Value array, kl_word) { return std::int64_t{array.as<Array>().length}; },
    .item =
        [](Context&, Value array, kl_word items, std::int64_t position) {
          const Type& item_type = array.as<Array>().item_type();
          return item_type.methods->load(&object_at<char>(items) + position * item_type.size);
        },
};

constexpr Protocol array_protocol_with(decltype(Protocol::index_set) index_set) {
  return {.binary_op = array_op,
          .is_falsy = [](Context&, Value array) { return array.as<Array>().length == 0; },
          .copy = copy_array,
          .index_get = array_get,
          .index_set = index_set,
          .iteration = &array_iteration};
}

}  // namespace

constinit const Protocol array_protocol = array_protocol_with(array_set);
constinit const Protocol immutable_array_protocol = array_protocol_with(nullptr);

}  // namespace kiln::tengo

using namespace kiln;

kl_word kl_tengo_join_arrays(kl_context* k, kl_word left, kl_word right) {
  return guarded(k, [&](Context& context) {
    return word_of(&join_arrays(context, object_at<Array>(left), object_at<Array>(right)));
  });
}

kl_word kl_tengo_extend_array(kl_context* k, kl_word left, kl_word right) {
  return guarded(k, [&](Context& context) {
    return word_of(&extend_array(context, object_at<Array>(left), object_at<Array>(right)));
  });
}
