// The members of `data` that sort, thin out and draw from lists. A seed gives the draws that it does in Java.
#include <cmath>
#include <vector>

#include "lib/tweakflow/data/containers.h"
#include "lib/tweakflow/java_hash.h"
#include "lib/tweakflow/java_random.h"
#include "runtime/values/ordering.h"

namespace kiln::tweakflow {
namespace {

// The items of a new list, which nobody else can see being changed.
std::span<Value> own_items(Value list) { return {list_of(list).flat_items(), list_of(list).size()}; }

Value copy_of(Context& k, Value list) { return make_list(k, items_of(k, list)); }

// A merge sort of our own, since the standard ones may run wild if a comparator contradicts itself, and keep
// items where the collector does not look.
class Sorter {
 public:
  Sorter(Context& k, Value comparator) : k_(k), comparator_(comparator) {}

  // Both hold the same items at first.
  void sort(std::span<Value> items, std::span<Value> spare) const {
    if (items.size() < 2) return;
    const std::size_t half = items.size() / 2;
    sort(spare.first(half), items.first(half));
    sort(spare.subspan(half), items.subspan(half));
    constexpr std::size_t worth_a_look = 16;
    const bool is_in_order = items.size() >= worth_a_look && !precedes(spare[half], spare[half - 1]);
    std::size_t left = 0;
    std::size_t right = half;
    for (Value& item : items) {
      const bool takes_right =
          left == half || (!is_in_order && right < spare.size() && precedes(spare[right], spare[left]));
      item = spare[takes_right ? right++ : left++];
    }
  }

 private:
  bool precedes(Value later, Value earlier) const {
    k_.poll();
    const Value order = call(k_, comparator_, {later, earlier});
    if (order.is(Tag::Int)) return order.as_int() < 0;
    if (order.is(Tag::Float) && !std::isnan(order.as_float())) return order.as_float() < 0;
    raise_illegal(k_, "a comparator must give a long or a double, not " + shown(k_, order));
  }

  Context& k_;
  Value comparator_;
};

std::size_t draw(JavaRandom& random, std::size_t bound) {
  return random.next_int(static_cast<std::int32_t>(bound));
}

}  // namespace

KILN_DATA_FUNCTION(sort, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const Value sorted = copy_of(call.k, call[0]);
  Sorter(call.k, call[1]).sort(own_items(sorted), own_items(copy_of(call.k, call[0])));
  return sorted;
}

KILN_DATA_FUNCTION(unique, or_nil(Tag::List)) {
  if (has_nil(call)) return {};
  const Values items = items_of(call.k, call[0]);
  // Comparing a few items with each other costs less than hashing them, unless they are containers.
  constexpr std::size_t few = 8;
  if (items.size() <= few && std::ranges::none_of(items, [](Value item) { return item.is(any_container); })) {
    Value distinct[few];
    Value* end = distinct;
    for (const Value item : items) {
      if (std::none_of(distinct, end, [&](Value earlier) { return is_same_item(call.k, earlier, item); }))
        *end++ = item;
    }
    return distinct + items.size() == end ? call[0] : make_list(call.k, Values(distinct, end));
  }
  const std::vector<std::uint32_t> kept = distinct_positions(call.k, items, strictly_equal);
  return fill_list(call.k, kept.size(), [&](std::size_t i) { return items[kept[i]]; });
}

KILN_DATA_FUNCTION(shuffle, or_nil(Tag::List)) {
  if (call[0].is_undefined()) return {};
  JavaRandom random(java_hash(call.k, call[1]));
  const Value shuffled = copy_of(call.k, call[0]);
  const std::span<Value> items = own_items(shuffled);
  for (Value& item : items) std::swap(item, items[draw(random, items.size())]);
  return shuffled;
}

KILN_DATA_FUNCTION(choice, any_datum) {
  if (call[0].is_undefined() || list_of(call[0]).size() == 0) return {};
  JavaRandom random(java_hash(call.k, call[1]));
  return list_of(call[0]).at(draw(random, list_of(call[0]).size()));
}

KILN_DATA_FUNCTION(sample, or_nil(Tag::List)) {
  if (call[0].is_undefined() || call[1].is_undefined() || call[2].is_undefined()) return {};
  const List& list = list_of(call[0]);
  const std::size_t count = list.size() == 0 ? 0 : std::max<std::int64_t>(call[1].as_int(), 0);
  // Odd, but scripts can tell: a lone item is itself taken for the sample.
  if (list.size() == 1 && call[1].as_int() >= 0) return cast(call.k, list.at(0), DataType::List);
  JavaRandom random(java_hash(call.k, call[3]));
  if (call[2].as_bool())
    return generate_list(call.k, count, [&](std::size_t) { return list.at(draw(random, list.size())); });
  const std::span<Value> items = own_items(copy_of(call.k, call[0]));
  for (std::size_t left = items.size(); left > 1; --left)
    std::swap(items[left - 1], items[draw(random, left)]);
  return make_list(call.k, items.first(std::min(count, items.size())));
}

constexpr const Native* ordering_members[] = {&kl_tweakflow_data_sort, &kl_tweakflow_data_unique,
                                              &kl_tweakflow_data_shuffle, &kl_tweakflow_data_choice,
                                              &kl_tweakflow_data_sample};
extern constinit const NativeList ordering_natives = ordering_members;

}  // namespace kiln::tweakflow
