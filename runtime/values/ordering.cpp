// Keys of one type get a rank: an unsigned word in the same order. A number's rank says everything about it,
// so numbers are sorted without comparisons. A string's rank is its first bytes, which settle most of them.
#include "runtime/values/ordering.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/string/string.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"

namespace kiln {
namespace {

struct Ranked {
  std::uint64_t rank;
  std::uint32_t position;
};

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;
constexpr std::size_t shortest_radix_sort = 128;

// The tag of all the keys, if they can be ranked.
Tag ranked_tag(Values keys) {
  const Tag tag = keys.front().tag;
  const bool are_alike = std::all_of(keys.begin(), keys.end(), [&](Value key) {
    return key.is(tag) && !(key.is(Tag::Float) && std::isnan(key.as_float()));
  });
  return are_alike && (any_number | Tag::String).meets(tag) ? tag : Tag::Undefined;
}

std::uint64_t rank_of(Value key) {
  if (key.is(Tag::Int)) return key.word ^ sign_bit;
  if (key.is(Tag::Float)) {
    // Adding zero turns -0.0 into 0.0.
    const auto bits = std::bit_cast<std::uint64_t>(key.as_float() + 0.0);
    return (bits & sign_bit) != 0 ? ~bits : bits | sign_bit;
  }
  std::uint64_t start = 0;
  text_of(key).copy(reinterpret_cast<char*>(&start), sizeof start);
  return __builtin_bswap64(start);
}

void sort_by_rank(Context& k, std::vector<Ranked>& entries) {
  std::uint64_t varying = 0;
  for (const Ranked& entry : entries) varying |= entry.rank ^ entries.front().rank;
  std::vector<Ranked> moved(entries.size());
  for (int shift = 0; shift < 64; shift += 8) {
    if ((varying >> shift & 0xFF) == 0) continue;
    k.poll();
    std::array<std::uint32_t, 256> next{};
    for (const Ranked& entry : entries) ++next[entry.rank >> shift & 0xFF];
    std::uint32_t start = 0;
    for (std::uint32_t& count : next) start += std::exchange(count, start);
    for (const Ranked& entry : entries) moved[next[entry.rank >> shift & 0xFF]++] = entry;
    entries.swap(moved);
  }
}

}  // namespace

std::vector<std::uint32_t> sorted_positions(Context& k, Values keys) {
  if (keys.empty()) return {};
  k.heap.expect(2 * keys.size() * sizeof(Ranked));
  const Tag tag = ranked_tag(keys);
  std::vector<Ranked> entries(keys.size());
  for (std::uint32_t i = 0; i < keys.size(); ++i)
    entries[i] = {tag == Tag::Undefined ? 0 : rank_of(keys[i]), i};

  const bool ranks_decide = any_number.meets(tag);
  const auto precedes = [&](const Ranked& left, const Ranked& right) {
    if (left.rank != right.rank || ranks_decide) return left.rank < right.rank;
    k.poll();
    if (tag == Tag::String) return text_of(keys[left.position]) < text_of(keys[right.position]);
    return compare(k, keys[left.position], keys[right.position]) < 0;
  };
  if (entries.size() < shortest_radix_sort) {
    std::stable_sort(entries.begin(), entries.end(), precedes);
  } else {
    sort_by_rank(k, entries);
    for (auto begin = entries.begin(), end = begin; !ranks_decide && begin != entries.end(); begin = end) {
      while (end != entries.end() && end->rank == begin->rank) ++end;
      if (!std::is_sorted(begin, end, precedes)) std::stable_sort(begin, end, precedes);
    }
  }

  std::vector<std::uint32_t> positions(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) positions[i] = entries[i].position;
  return positions;
}

bool equal_by_metamethod(Context& k, Value left, Value right) { return equals({k}, left, right); }

std::vector<std::uint32_t> distinct_positions(Context& k, Values values,
                                              bool (*same)(Context&, Value, Value)) {
  struct Slot {
    std::uint32_t hash;
    std::uint32_t position = UINT32_MAX;
  };
  const std::size_t mask = std::bit_ceil(2 * values.size() + 1) - 1;
  k.heap.expect(mask * sizeof(Slot));
  std::vector<Slot> slots(mask + 1);
  std::vector<std::uint32_t> positions;
  for (std::uint32_t i = 0; i < values.size(); ++i) {
    k.poll();
    const auto code = static_cast<std::uint32_t>(hash(k, values[i], table_seed()));
    std::size_t at = code & mask;
    while (slots[at].position != UINT32_MAX &&
           !(slots[at].hash == code && same(k, values[slots[at].position], values[i]))) {
      k.poll();
      at = (at + 1) & mask;
    }
    if (slots[at].position != UINT32_MAX) continue;
    positions.push_back(i);
    // What holds a NaN equals nothing, and would only lengthen the search for the next of its kind.
    if (same(k, values[i], values[i])) slots[at] = {code, i};
  }
  return positions;
}

}  // namespace kiln
