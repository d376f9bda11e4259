// Sorts by ranks: unsigned words that are in the same order as the keys that they stand for, though different
// keys may share one. A radix sort does most of the work, without comparisons.
#pragma once

#include <algorithm>
#include <bit>
#include <span>
#include <string_view>

#include "runtime/execution/context.h"
#include "runtime/text/copy.h"

namespace kiln {

struct Ranked {
  std::uint64_t rank;
  std::uint32_t position;
};

// Its first eight bytes.
inline std::uint64_t rank_of_text(std::string_view text) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t start = 0;
  put(reinterpret_cast<char*>(&start), text.substr(0, sizeof start));
  return __builtin_bswap64(start);
}

// Entries of the same rank keep their order.
void sort_by_rank(Context& k, std::span<Ranked> entries);

// The same, and `sort_tied` then gets each run of entries that share a rank.
template <class SortTied>
void sort_by_rank(Context& k, std::span<Ranked> entries, SortTied sort_tied) {
  sort_by_rank(k, entries);
  for (auto begin = entries.begin(), end = begin; begin != entries.end(); begin = end) {
    while (end != entries.end() && end->rank == begin->rank) ++end;
    if (end - begin > 1) sort_tied(std::span(begin, end));
  }
}

}  // namespace kiln
