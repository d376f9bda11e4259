#include "runtime/text/search.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>

#include "runtime/text/utf8.h"

namespace kiln::search {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::uint64_t ones = 0x0101010101010101;

// Of eight bytes, each that matches turns into 1 and each other one into 0.
std::uint64_t matches_in_word(const char* at, char byte) {
  constexpr std::uint64_t low_bits = 0x7F * ones;
  std::uint64_t word = 0;
  std::memcpy(&word, at, 8);
  word ^= ones * static_cast<unsigned char>(byte);
  return ~(((word & low_bits) + low_bits) | word | low_bits) >> 7;
}

// A product adds the eight bytes up.
std::size_t count_byte(std::string_view text, char byte) {
  std::size_t total = 0;
  for (; text.size() >= 8; text.remove_prefix(8)) total += matches_in_word(text.data(), byte) * ones >> 56;
  return total + std::ranges::count(text, byte);
}

// A bit for each of up to 64 bytes. Another product gathers eight bytes into as many bits.
std::uint64_t mask_of_matches(std::string_view block, char byte) {
  std::uint64_t mask = 0;
  std::size_t offset = 0;
  for (; offset + 8 <= block.size(); offset += 8)
    mask |= matches_in_word(&block[offset], byte) * 0x0102040810204080 >> 56 << offset;
  for (; offset < block.size(); ++offset) mask |= std::uint64_t{block[offset] == byte} << offset;
  return mask;
}

// Unlike std::string_view's search, it does not call memcmp at every offset.
std::size_t find_last_short(std::string_view text, std::string_view needle) {
  if (needle.empty() || needle.size() > text.size()) return text.rfind(needle);
  for (std::size_t end = text.size() - needle.size() + 1;;) {
    const void* candidate = memrchr(text.data(), needle[0], end);
    if (candidate == nullptr) return not_found;
    end = static_cast<const char*>(candidate) - text.data();
    if (text.substr(end, needle.size()) == needle) return end;
  }
}

}  // namespace

std::size_t find_long(std::string_view text, std::string_view needle, std::size_t from) {
  if (from >= text.size()) return not_found;
  const void* found = memmem(text.data() + from, text.size() - from, needle.data(), needle.size());
  return found == nullptr ? not_found : static_cast<const char*>(found) - text.data();
}

std::size_t find_last(std::string_view text, std::string_view needle) {
  if (needle.size() <= short_needle) return find_last_short(text, needle);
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

bool Finder::refill() {
  block_ = find(text_, needle_, unsearched_);
  if (block_ == not_found) return false;
  if (needle_.size() == 1) {
    matches_ = mask_of_matches(text_.substr(block_, 64), needle_[0]);
    unsearched_ = block_ + 64;
    return true;
  }
  matches_ = 1;
  unsearched_ = block_ + needle_.size();
  if (needle_.empty()) unsearched_ += block_ < text_.size() ? utf8::decode(text_, block_).width : 1;
  return true;
}

}  // namespace kiln::search
