// The builtins that make, measure and change arrays and maps.
#include <algorithm>
#include <unordered_map>

#include "lib/tengo/builtins/builtins.h"
#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/tengo/arguments.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

// Makes the copies first and fills them from a work list, so neither cycles nor depth are a problem.
class Freezer {
 public:
  explicit Freezer(Context& k) : k_(k), copies_(k) {}

  Value freeze(Value root) {
    const Value result = frozen(root);
    for (std::size_t next = 0; next < copies_.size(); ++next) {
      k_.poll();
      const Value copy = copies_[next];
      if (copy.is(any_array)) {
        auto& array = copy.as<Array>();
        for (std::size_t i = 0; i < array.length; ++i) array.set(k_, i, frozen(array.at(i)));
      } else {
        copy.as<Map>().for_each(
            [&](Key key, Value item) { k_.store(*copy.as<Map>().find(key), frozen(item)); });
      }
    }
    return result;
  }

 private:
  Value frozen(Value value) {
    if (!value.is(any_array | any_map)) return value;
    const auto [entry, is_new] = copy_of_.try_emplace(value.word, copies_.size());
    if (is_new) {
      k_.poll();
      copies_.push_back(
          value.is(any_map)
              ? clone_map(k_, value.as<Map>()).value(Tag::ImmutableMap)
              : copy_range(k_, value.as<Array>(), 0, value.as<Array>().length).value(Tag::ImmutableArray));
    }
    return copies_[entry->second];
  }

  Context& k_;
  RootedValues copies_;
  std::unordered_map<kl_word, std::size_t> copy_of_;
};

std::uint64_t range_length(const Call& call) {
  expect_count(call, 2, 3);
  constexpr std::string_view names[] = {"start", "stop", "step"};
  for (std::size_t i = 0; i < call.size(); ++i) {
    if (!call[i].is(Tag::Int)) reject_type(call, names[i], "int", call[i]);
  }
  const std::int64_t step = call.size() == 3 ? call[2].as_int() : 1;
  if (step <= 0) raise(call.k, "range step must be greater than 0");
  const auto [low, high] = std::minmax({call[0].as_int(), call[1].as_int()});
  return low == high ? 0 : (static_cast<std::uint64_t>(high) - low - 1) / step + 1;
}

Value range_item(std::int64_t start, std::int64_t stop, std::uint64_t step, std::uint64_t position) {
  return Value::integer(start <= stop ? start + position * step : start - position * step);
}

}  // namespace

KILN_TENGO_BUILTIN(len, .result = Tag::Int, .reach = Reach::Reads) {
  expect_count(call, 1);
  const Value value =
      exact_argument(call, 0, any_array | any_map | Tag::String | Tag::Bytes, "array/string/bytes/map");
  if (value.is(any_array)) return Value::integer(value.as<Array>().length);
  return Value::integer(value.is(any_map) ? value.as<Map>().size() : text_of(value).size());
}

KILN_TENGO_BUILTIN(copy) {
  expect_count(call, 1);
  return copy(call.k, call[0]);
}

KILN_TENGO_BUILTIN(freeze) {
  expect_count(call, 1);
  return Freezer(call.k).freeze(call[0]);
}

KILN_TENGO_BUILTIN(append, .result = Tag::Array) {
  expect_count(call, 2, SIZE_MAX);
  Array& longer = successor(call.k, exact_argument(call, 0, any_array, "array").as<Array>(), call.size() - 1);
  for (const Value& item : call.arguments.subspan(1)) longer.set(call.k, longer.length++, item);
  return longer.value();
}

// `append(array, items...)`.
KILN_NATIVE(tengo_append_all, "append", .origin = KL_BUILTIN_FUNCTION) {
  if (!call[1].is(any_array)) reject_value(call.k, "not an array: " + type_name(call[1]), call[1]);
  const auto& items = call[1].as<Array>();
  if (items.length == 0) return kiln::call(call.k, kl_tengo_append.value(), {call[0]});
  return extend_array(call.k, exact_argument(call, 0, any_array, "array").as<Array>(), items).value();
}

KILN_TENGO_BUILTIN(delete, .result = Tag::Undefined) {
  expect_count(call, 2);
  auto& map = exact_argument(call, 0, Tag::Map, "map").as<Map>();
  map.erase(call.k, Key::of(exact_argument(call, 1, Tag::String, "string").as<String>()));
  return {};
}

KILN_TENGO_BUILTIN(splice, .result = Tag::Array) {
  expect_count(call, 1, SIZE_MAX);
  auto& array = exact_argument(call, 0, Tag::Array, "array").as<Array>();
  const std::int64_t begin = call.size() > 1 ? exact_argument(call, 1, Tag::Int, "int").as_int() : 0;
  if (begin < 0 || begin > array.length) reject_position(call.k, begin, array.length);
  const std::int64_t wanted =
      call.size() > 2 ? exact_argument(call, 2, Tag::Int, "int").as_int() : array.length;
  if (wanted < 0) raise(call.k, {.message = "index out of bounds", .hint = "the count is negative"});
  const std::int64_t count = std::min(wanted, array.length - begin);
  const Values inserted = call.arguments.subspan(std::min<std::size_t>(3, call.size()));
  return splice_array(call.k, array, begin, count, inserted).value();
}

KILN_TENGO_BUILTIN(range, .result = Tag::Array, .items = Tag::Int, .reach = Reach::Reads) {
  const std::uint64_t count = range_length(call);
  const std::int64_t step = call.size() == 3 ? call[2].as_int() : 1;
  Array& numbers = make_array(call.k, count);
  for (std::uint64_t i = 0; i < count; ++i) {
    call.k.poll();
    numbers.set(call.k, i, range_item(call[0].as_int(), call[1].as_int(), step, i));
  }
  numbers.length = count;
  return numbers.value();
}

KILN_NATIVE(tengo_range_length, "range", .origin = KL_BUILTIN_FUNCTION) {
  return Value::integer(std::min<std::uint64_t>(range_length(call), INT64_MAX));
}

KILN_NATIVE(tengo_range_item, "range_item") {
  return range_item(call[0].as_int(), call[1].as_int(), call[2].as_int(), call[3].as_int());
}

}  // namespace kiln::tengo
