#include "runtime/map/table.h"

#include <algorithm>
#include <bit>

#include "runtime/heap/tracer.h"
#include "runtime/values/hashing.h"

namespace kiln {
namespace {

constexpr Methods table_methods = {
    .trace =
        [](Tracer& tracer, const void* data, const Type&) {
          const auto& table = *static_cast<const Table*>(data);
          for (const Table::Entry& entry : tracer.part_to_visit(std::span(table.entries(), table.used))) {
            tracer.visit(entry.key.string());
            tracer.visit(entry.value);
          }
        },
};
constexpr Type table_type = {.methods = &table_methods, .name = "table"};

}  // namespace

Table& Table::make(Context& k, std::size_t capacity) {
  constexpr std::size_t max_capacity = std::size_t{1} << 30;
  if (capacity > max_capacity) raise(k, "exceeding map size limit");
  capacity = std::bit_ceil(std::max<std::size_t>(capacity, 4));
  // At most half of the index is in use, which keeps linear probing short.
  const std::size_t index_size = 2 * capacity * sizeof(std::uint32_t);
  auto& table = k.heap.make<Table>(table_type, index_size + capacity * sizeof(Entry));
  table.count = table.used = 0;
  table.capacity = capacity;
  table.mask = 2 * capacity - 1;
  table.seed = table_seed();
  std::memset(table.index(), 0, index_size);
  return table;
}

// A loop that keeps deleting the first key would walk over more and more holes. So the first hole of a run
// remembers how many follow it, and the next search jumps over them.
std::size_t Table::skip_holes(std::size_t position) const {
  std::size_t end = position;
  while (end < used && entries()[end].is_hole()) end += 1 + entries()[end].value.word;
  if (end > position) entries()[position].value.word = static_cast<kl_word>(end - position - 1);
  return end;
}

Table::Entry& Table::append(const Entry& entry) {
  const std::uint32_t hash = entry.key.hash(seed);
  std::uint32_t position = hash & mask;
  // A slot of the index that points to a hole can be used again. Otherwise a key that is added and deleted
  // over and over would need a longer search each time.
  while (index()[position] != 0 && (used == count || !entries()[(index()[position] & mask) - 1].is_hole())) {
    position = (position + 1) & mask;
  }
  ++count;
  index()[position] = (hash & ~mask) | ++used;
  return entries()[used - 1] = entry;
}

Table::Entry& Table::add(Key key) { return append({{}, key.packed()}); }

Table& Table::rebuilt(Context& k) const {
  Table& table = make(k, 2 * std::size_t{count});
  // The index of a large table is not in the processor's cache, so its slots are asked for in advance.
  constexpr std::size_t lead = 16;
  for (std::size_t i = 0; i < used; ++i) {
    if (i + lead < used)
      __builtin_prefetch(table.index() + (entries()[i + lead].key.hash(seed) & table.mask));
    if (!entries()[i].is_hole()) table.append(entries()[i]);
  }
  return table;
}

}  // namespace kiln
