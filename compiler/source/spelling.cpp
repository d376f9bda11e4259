#include "compiler/source/spelling.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace kiln {
namespace {

constexpr std::size_t longest_name = 64;

// Insertions, deletions, replacements and swaps of neighbours. Case does not count.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  const auto same = [&](std::size_t i, std::size_t j) { return (from[i] | 0x20) == (to[j] | 0x20); };
  std::array<std::array<std::size_t, longest_name + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i - 1, j - 1) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i - 1, j - 2) && same(i - 2, j - 1))
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
    }
  }
  return rows[from.size() % 3][to.size()];
}

}  // namespace

SpellingGuess::SpellingGuess(std::string_view written)
    : written_(written), best_distance_(written.size() / 3 + 1) {}

void SpellingGuess::consider(std::string_view candidate) {
  if (candidate.size() > longest_name || written_.size() > longest_name) return;
  const std::size_t distance = edit_distance(written_, candidate);
  // Ties go to the first in the alphabet, so that the order of the candidates does not matter.
  if (distance < best_distance_ || (distance == best_distance_ && !best_.empty() && candidate < best_)) {
    best_ = candidate;
    best_distance_ = distance;
  }
}

}  // namespace kiln
