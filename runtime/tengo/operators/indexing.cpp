// Indexing and slicing of any value, and map literals that have no shape.
#include <algorithm>

#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/operators/operations.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

// `blamed` is the operand whose type the message names if the first cannot be indexed.
Value get(const Call& call, Value blamed) {
  const auto slot = protocol_of(call[0]).index_get;
  if (slot == nullptr) reject_index(call.k, "not indexable: " + type_name(blamed), call[0], call[1]);
  const std::optional<Value> item = slot(call.k, call[0], call[1]);
  if (!item) reject_index(call.k, "invalid index type: " + type_name(call[1]), call[0], call[1]);
  return *item;
}

std::int64_t slice_bound(Context& k, Value bound, std::int64_t if_missing) {
  if (bound.is(Tag::Int)) return bound.as_int();
  if (!bound.is_undefined()) reject_value(k, "invalid slice index type: " + type_name(bound), bound);
  return if_missing;
}

[[noreturn, gnu::cold]] void reject_range(Context& k, std::int64_t low, std::int64_t high) {
  raise(k, "invalid slice index: " + std::to_string(low) + " > " + std::to_string(high));
}

struct Range {
  Range(Context& k, std::int64_t low, std::int64_t high, std::int64_t length)
      : begin(std::clamp<std::int64_t>(low, 0, length)), end(std::clamp<std::int64_t>(high, 0, length)) {
    if (low > high) reject_range(k, low, high);
  }

  std::string_view of(std::string_view text) const { return {text.data() + begin, end - begin}; }

  std::size_t begin;
  std::size_t end;
};

[[gnu::noinline]] kl_word slice_guarded(kl_context* k, Array& array, kl_word low, kl_word high,
                                        bool is_free) {
  return guarded(k, [&](Context& context) {
    const Range range(context, low, high, array.length);
    return word_of(&(is_free ? slice_freely : slice_array)(context, array, range.begin, range.end));
  });
}

}  // namespace

KILN_NATIVE(tengo_index, "index") { return get(call, call[1]); }
KILN_NATIVE(tengo_index_in_target, "index") { return get(call, call[0]); }

KILN_NATIVE(tengo_set_index, "set_index") {
  const auto slot = protocol_of(call[0]).index_set;
  if (slot == nullptr) reject_store(call.k, "not index-assignable: " + type_name(call[0]), call[0]);
  if (!slot(call.k, call[0], call[1], call[2])) reject_index(call.k, "invalid index type", call[0], call[1]);
  return {};
}

KILN_NATIVE(tengo_copy_fields, "copy_fields") {
  call[0].as<Map>().set_all(call.k, call[1].as<Map>());
  return {};
}

KILN_NATIVE(tengo_table, "table", .result = Tag::Map) {
  Map& map = make_map(call.k);
  map.become_hashed(call.k);
  for (std::size_t i = 0; i < call.size(); i += 2)
    map.set(call.k, Key::of(call[i].as<String>()), call[i + 1]);
  return map.value();
}

KILN_NATIVE(tengo_slice, "slice") {
  Context& k = call.k;
  const Value whole = call[0];
  const std::int64_t low = slice_bound(k, call[1], 0);
  if (!whole.is(any_array | Tag::String | Tag::Bytes))
    reject_value(k, "not indexable: " + type_name(whole), whole);
  const std::int64_t length = whole.is(any_array) ? whole.as<Array>().length : whole.as<String>().length;
  const Range range(k, low, slice_bound(k, call[2], length), length);
  if (!whole.is(any_array)) return slice_string(k, whole, range.of(text_of(whole)));
  // A slice is mutable, so it must not share the items of an immutable array.
  auto& array = whole.as<Array>();
  return (whole.is(Tag::Array) ? slice_array(k, array, range.begin, range.end)
                               : copy_slice(k, array, range.begin, range.end))
      .value();
}

}  // namespace kiln::tengo

using namespace kiln;

kl_word kl_tengo_copy_map(kl_context* k, kl_word target, kl_word source) {
  guarded(k, [&](Context& context) { object_at<Map>(target).set_all(context, object_at<Map>(source)); });
  return 0;
}

kl_word kl_tengo_slice_array(kl_context* k, kl_word array_word, kl_word low, kl_word high, int is_free) {
  auto& array = object_at<Array>(array_word);
  const bool is_inside = 0 <= low && low <= high && high <= array.length;
  const Array* const slice =
      is_inside ? try_to_slice(context_of(k), array, low, high, is_free != 0) : nullptr;
  return slice != nullptr ? word_of(slice) : tengo::slice_guarded(k, array, low, high, is_free != 0);
}

kl_word kl_tengo_slice_string(kl_context* k, kl_word string, kl_word low, kl_word high) {
  return guarded(k, [&](Context& context) {
    const Value whole(Tag::String, string);
    const tengo::Range range(context, low, high, whole.as<String>().length);
    return slice_string(context, whole, range.of(text_of(whole))).word;
  });
}
