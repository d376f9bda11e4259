// The metamethods of maps. Only printing depends on the order of the keys.
#include <algorithm>
#include <vector>

#include "runtime/heap/tracer.h"
#include "runtime/map/fields.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln {
namespace {

const Map& map_at(const void* data) { return *static_cast<const Map*>(data); }

void print_map(Printer& printer, const void* data, const Type&) {
  const Nesting nesting(printer.k);
  std::string_view separator;
  printer.out += '{';
  map_at(data).for_each([&](Key key, Value item) {
    printer.out += std::exchange(separator, ", ");
    printer.paint(Color::Key, [&] { printer.out += Key::Text(key).view; });
    printer.out += ": ";
    printer.print(item);
  });
  printer.out += '}';
}

int compare_keys(Key left, Key right) {
  return three_way(Key::Text(left).view.compare(Key::Text(right).view), 0);
}

std::vector<std::pair<Key, Value>> sorted_entries(Context& k, const Map& map) {
  std::vector<std::pair<Key, Value>> entries;
  entries.reserve(map.size());
  map.for_each([&](Key key, Value item) { entries.emplace_back(key, item); });
  std::ranges::sort(entries, [&](const auto& left, const auto& right) {
    k.poll();
    return compare_keys(left.first, right.first) < 0;
  });
  return entries;
}

int compare_maps(Context& k, const void* left_data, const void* right_data, const Type&) {
  const Nesting nesting(k);
  const auto left = sorted_entries(k, map_at(left_data));
  const auto right = sorted_entries(k, map_at(right_data));
  for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i) {
    k.poll();
    if (const int order = compare_keys(left[i].first, right[i].first)) return order;
    if (const int order = compare(k, left[i].second, right[i].second)) return order;
  }
  return three_way(left.size(), right.size());
}

bool maps_equal(const Equality& equality, const void* left, const void* right, const Type&) {
  if (map_at(left).size() != map_at(right).size()) return false;
  const Nesting nesting(equality.k);
  bool equal = true;
  map_at(left).for_each([&](Key key, Value item) {
    if (!equal) return;
    equality.k.poll();
    const Value* other = map_at(right).find(key);
    equal = other != nullptr && equals(equality, item, *other);
  });
  return equal;
}

std::uint64_t hash_map(Context& k, const void* data, const Type&, std::uint64_t seed) {
  const Nesting nesting(k);
  std::uint64_t sum = 0;
  map_at(data).for_each([&](Key key, Value item) {
    k.poll();
    sum += hash_bytes(Key::Text(key).view, hash(k, item, seed));
  });
  return hash_word(sum, seed + KL_MAP);
}

void trace_map(Tracer& tracer, const void* data, const Type& shape) {
  const Map& map = map_at(data);
  if (map.is_hashed()) return tracer.visit(&map.table());
  if (const Fields* fields = outside_fields(map)) return tracer.visit(fields);
  tracer.visit(Values(map.fields(), shape.key_count));
}

}  // namespace
}  // namespace kiln

constinit const kl_methods kl_map_methods = {
    .as_text = kiln::print_map,
    .compare = kiln::compare_maps,
    .equals = kiln::maps_equal,
    .hash = kiln::hash_map,
    .trace = kiln::trace_map,
};
