#include "runtime/values/ranking.h"

#include <array>
#include <memory>

namespace kiln {
namespace {

constexpr std::size_t longest_insertion_sort = 24;

void sort_by_insertion(std::span<Ranked> entries) {
  for (std::size_t next = 1; next < entries.size(); ++next) {
    const Ranked entry = entries[next];
    std::size_t place = next;
    for (; place > 0 && entries[place - 1].rank > entry.rank; --place) entries[place] = entries[place - 1];
    entries[place] = entry;
  }
}

// Deals the entries into buckets by the highest eight bits in which any differ, and does the same within each
// long bucket. That leaves every entry close to its place.
void sort_roughly(Context& k, std::span<Ranked> entries, Ranked* spare) {
  k.poll();
  std::uint64_t varying = 0;
  for (const Ranked& entry : entries) varying |= entry.rank ^ entries.front().rank;
  if (varying == 0) return;
  const int shift = std::max(static_cast<int>(std::bit_width(varying)) - 8, 0);
  std::array<std::uint32_t, 256> next = {};
  for (const Ranked& entry : entries) ++next[entry.rank >> shift & 0xFF];
  std::uint32_t start = 0;
  for (std::uint32_t& count : next) start += std::exchange(count, start);
  for (const Ranked& entry : entries) spare[next[entry.rank >> shift & 0xFF]++] = entry;
  std::copy_n(spare, entries.size(), entries.begin());
  for (std::size_t begin = 0, end = 0; begin < entries.size(); begin = end) {
    end = next[entries[begin].rank >> shift & 0xFF];
    if (end - begin > longest_insertion_sort) sort_roughly(k, entries.subspan(begin, end - begin), spare);
  }
}

}  // namespace

void sort_by_rank(Context& k, std::span<Ranked> entries) {
  if (entries.size() > longest_insertion_sort)
    sort_roughly(k, entries, std::make_unique_for_overwrite<Ranked[]>(entries.size()).get());
  sort_by_insertion(entries);
}

}  // namespace kiln
