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
            tracer.visit(entry.key.restored().string());
            tracer.visit(entry.value);
          }
        },
};
constexpr Type table_type = {.methods = &table_methods, .name = "table"};

std::uint64_t int_limit_for(Key key) {
  return key.is_int() && key.as_unsigned() <= UINT32_MAX ? key.as_unsigned() + 1 : Table::no_int_limit;
}

}  // namespace

Table& Table::make(Context& k, std::size_t capacity, std::uint64_t int_limit) {
  constexpr std::size_t max_capacity = std::size_t{1} << 30;
  if (capacity > max_capacity) raise(k, "exceeding map size limit");
  capacity = std::bit_ceil(std::max<std::size_t>(capacity, 4));
  // A direct index may take as much memory as the entries.
  const bool is_direct =
      int_limit <= std::min(capacity * sizeof(Entry) / sizeof(std::uint32_t), max_capacity);
  // At most half of a hashed one is in use, which keeps linear probing short.
  const std::size_t slot_count = std::max(2 * capacity, is_direct ? std::bit_ceil(int_limit) : 0);
  const std::size_t index_size = slot_count * sizeof(std::uint32_t);
  auto& table = k.heap.make<Table>(table_type, index_size + capacity * sizeof(Entry));
  table.count = table.used = 0;
  table.capacity = capacity;
  table.mask = slot_count - 1;
  table.seed = is_direct ? 0 : table_seed() | 1;
  std::memset(table.index(), 0, index_size);
  return table;
}

void Table::erase(Entry& entry) {
  if (is_direct()) index()[entry.key.as_unsigned()] = 0;
  entry = {{Tag::Absent, std::int64_t{hole_count()} << 32}, entry.key.erased()};
  --count;
}

// A loop that keeps deleting the first key would walk over more and more holes. So the first hole of a run
// remembers how many follow it, and the next search jumps over them.
std::size_t Table::skip_holes(std::size_t position) const {
  std::size_t end = position;
  while (end < used && entries()[end].is_hole())
    end += 1 + static_cast<std::uint32_t>(entries()[end].value.word);
  if (Entry& first = entries()[position]; end > position)
    first.value.word =
        static_cast<kl_word>(std::uint64_t{first.earlier_holes()} << 32 | (end - position - 1));
  return end;
}

Table& Table::rebuilt(Context& k, Key coming) const {
  std::uint64_t limit = int_limit_for(coming);
  for (std::size_t i = 0; i < used && limit != no_int_limit; ++i) {
    if (!entries()[i].is_hole()) limit = std::max(limit, int_limit_for(entries()[i].key));
  }
  Table& table = make(k, 2 * std::size_t{count}, limit);
  // The index of a large table is not in the processor's cache, so its slots are asked for in advance.
  constexpr std::size_t lead = 16;
  constexpr std::size_t largest_cached = 16384;
  const std::size_t fetched = table.is_direct() || used <= largest_cached ? 0 : used - lead;
  for (std::size_t i = 0; i < used; ++i) {
    if (i < fetched)
      __builtin_prefetch(table.index() + (entries()[i + lead].key.hash(table.seed) & table.mask));
    if (const Entry& entry = entries()[i]; !entry.is_hole()) table.add(entry.key, entry.value);
  }
  return table;
}

}  // namespace kiln
