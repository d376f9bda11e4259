// Finds bytes in bytes. Unlike std::string_view's searches, these take linear time whatever they are given.
#pragma once

#include <cstddef>
#include <string_view>

namespace kiln::search {

inline constexpr std::size_t not_found = std::string_view::npos;

// Up to this size, trying a needle at every candidate beats preparing a cleverer search.
inline constexpr std::size_t short_needle = 16;

std::size_t find_long(std::string_view text, std::string_view needle, std::size_t from);

inline std::size_t find(std::string_view text, std::string_view needle, std::size_t from = 0) {
  if (needle.size() == 1) return text.find(needle[0], from);
  return needle.size() <= short_needle ? text.find(needle, from) : find_long(text, needle, from);
}

std::size_t find_last(std::string_view text, std::string_view needle);

// Occurrences that do not overlap. The empty needle occurs before each code point and at the end.
std::size_t count(std::string_view text, std::string_view needle);

}  // namespace kiln::search
