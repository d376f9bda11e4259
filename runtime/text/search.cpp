#include "runtime/text/search.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>

#include "runtime/text/utf8.h"

namespace kiln::search {
namespace {

// Eight bytes at a time: arithmetic turns each byte that matches into a 1, and a product adds those up.
std::size_t count_byte(std::string_view text, char byte) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  constexpr std::uint64_t low_bits = 0x7F * ones;
  std::size_t total = 0;
  for (; text.size() >= 8; text.remove_prefix(8)) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data(), 8);
    word ^= ones * static_cast<unsigned char>(byte);
    total += (~(((word & low_bits) + low_bits) | word | low_bits) >> 7) * ones >> 56;
  }
  return total + std::ranges::count(text, byte);
}

}  // namespace

std::size_t find_long(std::string_view text, std::string_view needle, std::size_t from) {
  if (from >= text.size()) return not_found;
  const void* found = memmem(text.data() + from, text.size() - from, needle.data(), needle.size());
  return found == nullptr ? not_found : static_cast<const char*>(found) - text.data();
}

std::size_t find_last(std::string_view text, std::string_view needle) {
  if (needle.size() <= short_needle) return text.rfind(needle);
  // Searches ever longer ends of the text backwards, so that a late match costs little.
  const std::string reversed_needle(needle.rbegin(), needle.rend());
  for (std::size_t size = 2 * needle.size();; size *= 2) {
    const std::string reversed(text.rbegin(), text.rbegin() + std::min(size, text.size()));
    const std::size_t found = find_long(reversed, reversed_needle, 0);
    if (found != not_found) return text.size() - found - needle.size();
    if (size >= text.size()) return not_found;
  }
}

std::size_t count(std::string_view text, std::string_view needle) {
  if (needle.empty()) return utf8::count_code_points(text) + 1;
  if (needle.size() == 1) return count_byte(text, needle[0]);
  std::size_t total = 0;
  for (std::size_t at = find(text, needle); at != not_found; at = find(text, needle, at + needle.size()))
    ++total;
  return total;
}

}  // namespace kiln::search
