// The module kiln/meta: the metamethods, and what can be built on them.
#include "lib/tengo/module.h"
#include "runtime/array/array.h"
#include "runtime/execution/scratch.h"
#include "runtime/values/metamethods.h"
#include "runtime/values/ordering.h"

namespace kiln::tengo {
namespace {

const Array& array_argument(const Call& call) {
  return exact_argument(call, 0, any_array, "array").as<Array>();
}

Values items_of(const Array& array) { return {array.values(), array.length}; }

Value pick(Context& k, const Array& array, const std::vector<std::uint32_t>& positions) {
  Array& picked = make_array(k, positions.size());
  for (const std::uint32_t position : positions) picked.push(k, array.values()[position]);
  return picked.value();
}

}  // namespace

KILN_TENGO_FUNCTION(meta, compare, Tag::Int) {
  expect_count(call, 2);
  return Value::integer(three_way(kiln::compare(call.k, call[0], call[1]), 0));
}

KILN_TENGO_FUNCTION(meta, equals, Tag::Bool) {
  expect_count(call, 2);
  return Value::boolean(kiln::equals({call.k}, call[0], call[1]));
}

KILN_TENGO_FUNCTION(meta, hash, Tag::Int) {
  expect_count(call, 1);
  return Value::integer(kiln::hash(call.k, call[0], 0));
}

KILN_TENGO_FUNCTION(meta, as_text, Tag::String) {
  expect_count(call, 1, 2);
  const bool colorize = call.size() > 1 && exact_argument(call, 1, Tag::Bool, "bool").as_bool();
  Scratch out(call.k);
  Printer(call.k, out.text, colorize).print(call[0]);
  return out.string();
}

KILN_NATIVE(tengo_meta_sort, "sort", .result = Tag::Array) {
  expect_count(call, 1);
  const Array& array = array_argument(call);
  return pick(call.k, array, sorted_positions(call.k, items_of(array)));
}

KILN_NATIVE(tengo_meta_sort_by, "sort_by", .result = Tag::Array) {
  expect_count(call, 2);
  // The key function may change the array that it was given.
  const Array& items = make_array(call.k, items_of(array_argument(call)));
  const Value key = exact_argument(call, 1, Tag::Function | Tag::Host, "function");
  call.k.heap.expect(items.length * sizeof(Value));
  RootedValues keys(call.k);
  keys.reserve(items.length);
  for (std::size_t i = 0; i < items.length; ++i) {
    call.k.poll();
    keys.push_back(kiln::call(call.k, key, {items.values()[i]}));
  }
  return pick(call.k, items, sorted_positions(call.k, keys));
}

KILN_NATIVE(tengo_meta_unique, "unique", .result = Tag::Array) {
  expect_count(call, 1);
  const Array& array = array_argument(call);
  return pick(call.k, array, distinct_positions(call.k, items_of(array)));
}

constexpr const Native* meta_functions[] = {
    &kl_tengo_meta_compare, &kl_tengo_meta_equals,  &kl_tengo_meta_hash,  &kl_tengo_meta_as_text,
    &kl_tengo_meta_sort,    &kl_tengo_meta_sort_by, &kl_tengo_meta_unique};
constinit const NativeModule meta_module = {"kiln/meta", one_list<meta_functions>};

}  // namespace kiln::tengo
