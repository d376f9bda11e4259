#include "runtime/tengo/types/protocol.h"

#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

constexpr Iteration empty_iteration = {
    .start = [](Context&, Value) { return kl_word{0}; },
    .end = [](Value, kl_word) { return std::int64_t{0}; },
};

constexpr Protocol undefined_protocol = {
    .is_falsy = [](Context&, Value) { return true; },
    .index_get = [](Context&, Value, Value) { return std::optional(Value()); },
    .iteration = &empty_iteration,
};
constexpr Protocol bool_protocol = {.is_falsy = [](Context&, Value value) { return !value.as_bool(); }};
constexpr Protocol empty_protocol = {};

std::optional<bool> ask_host_types(Context& k, Value left, Value right) {
  if (&type_of(left) == &type_of(right)) return std::nullopt;
  if (const auto slot = protocol_of(left).equals_other) return slot(k, left, right, true);
  if (const auto slot = protocol_of(right).equals_other) return slot(k, right, left, false);
  return false;
}

std::optional<bool> loose_rule(Context& k, Value left, Value right) {
  if (left.is(Tag::Function)) return false;
  if (KL_UNLIKELY(left.is(Tag::Host) || right.is(Tag::Host))) return ask_host_types(k, left, right);
  if (left.is(Tag::Int) && right.is(Tag::Float))
    return static_cast<double>(left.as_int()) == right.as_float();
  if (left.is(Tag::Float) && right.is(Tag::Int))
    return left.as_float() == static_cast<double>(right.as_int());
  return std::nullopt;
}

}  // namespace

const Protocol& protocol_of(Value value) {
  switch (value.tag) {
    case Tag::Undefined: return undefined_protocol;
    case Tag::Bool: return bool_protocol;
    case Tag::Int: return int_protocol;
    case Tag::Float: return float_protocol;
    case Tag::Char: return char_protocol;
    case Tag::String: return string_protocol;
    case Tag::Bytes: return bytes_protocol;
    case Tag::Array: return array_protocol;
    case Tag::ImmutableArray: return immutable_array_protocol;
    case Tag::Map: return map_protocol;
    case Tag::ImmutableMap: return immutable_map_protocol;
    default:
      const Protocol* own = type_of(value).methods->protocol;
      return own != nullptr ? *own : empty_protocol;
  }
}

Value copy(Context& k, Value value) {
  const auto copy_slot = value.is_object() ? protocol_of(value).copy : nullptr;
  return copy_slot != nullptr ? copy_slot(k, value) : value;
}

bool loosely_equal(Context& k, Value left, Value right) { return equals({k, loose_rule}, left, right); }

}  // namespace kiln::tengo
