// Keys of one type get a rank: an unsigned word in the same order. A number's rank says everything about it,
// so numbers are sorted without comparisons. A string's rank is its first bytes, which settle most of them.
#include "runtime/values/ordering.h"

#include <algorithm>
#include <cmath>

#include "runtime/string/string.h"
#include "runtime/values/hashing.h"
#include "runtime/values/metamethods.h"
#include "runtime/values/ranking.h"

namespace kiln {
namespace {

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;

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
  return rank_of_text(text_of(key));
}

}  // namespace

std::vector<std::uint32_t> sorted_positions(Context& k, Values keys) {
  if (keys.empty()) return {};
  k.heap.expect(2 * keys.size() * sizeof(Ranked));
  const Tag tag = ranked_tag(keys);
  std::vector<Ranked> entries(keys.size());
  for (std::uint32_t i = 0; i < keys.size(); ++i)
    entries[i] = {tag == Tag::Undefined ? 0 : rank_of(keys[i]), i};

  const auto precedes = [&](const Ranked& left, const Ranked& right) {
    k.poll();
    if (tag == Tag::String) return text_of(keys[left.position]) < text_of(keys[right.position]);
    return compare(k, keys[left.position], keys[right.position]) < 0;
  };
  sort_by_rank(k, entries, [&](std::span<Ranked> tied) {
    if (!any_number.meets(tag) && !std::ranges::is_sorted(tied, precedes))
      std::ranges::stable_sort(tied, precedes);
  });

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
