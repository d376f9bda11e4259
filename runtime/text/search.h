// Finds bytes in bytes. Unlike std::string_view's searches, these take linear time whatever they are given.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace kiln::search {

inline constexpr std::size_t not_found = std::string_view::npos;

// Up to either size, trying a needle at every candidate beats preparing a cleverer search.
inline constexpr std::size_t short_needle = 16;
inline constexpr std::size_t short_text = 256;

std::size_t find_long(std::string_view text, std::string_view needle, std::size_t from);

inline std::size_t find(std::string_view text, std::string_view needle, std::size_t from = 0) {
  if (needle.size() == 1) return text.find(needle[0], from);
  return needle.size() <= short_needle || text.size() <= short_text ? text.find(needle, from)
                                                                    : find_long(text, needle, from);
}

std::size_t find_last(std::string_view text, std::string_view needle);

// Occurrences that do not overlap. The empty needle occurs before each code point and at the end.
std::size_t count(std::string_view text, std::string_view needle);

// Gives the offsets of those occurrences in turn, and then not_found. A single byte, as most separators are,
// is looked for in 64 bytes at once, and the matches are handed out from a mask.
class Finder {
 public:
  Finder(std::string_view text, std::string_view needle) : text_(text), needle_(needle) {}

  std::size_t next() {
    if (matches_ == 0 && !refill()) return not_found;
    const std::size_t offset = block_ + std::countr_zero(matches_);
    matches_ &= matches_ - 1;
    return offset;
  }

 private:
  bool refill();

  std::string_view text_;
  std::string_view needle_;
  std::size_t unsearched_ = 0;
  std::size_t block_ = 0;
  std::uint64_t matches_ = 0;  // Bit n stands for the offset block_ + n.
};

}  // namespace kiln::search
