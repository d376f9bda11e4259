// Copies and compares text. Most pieces are a few bytes, for which calling the C library costs more than the
// work.
#pragma once

#include <cstring>
#include <string_view>

namespace kiln {

// Returns the end of the copy.
[[gnu::always_inline]] inline char* put(char* target, std::string_view source) {
  const char* from = source.data();
  const std::size_t size = source.size();
  if (size > 16) {
    std::memcpy(target, from, size);
  } else if (size >= 8) {
    std::memcpy(target, from, 8);
    std::memcpy(target + size - 8, from + size - 8, 8);
  } else if (size >= 4) {
    std::memcpy(target, from, 4);
    std::memcpy(target + size - 4, from + size - 4, 4);
  } else if (size > 0) {
    target[0] = from[0];
    target[size / 2] = from[size / 2];
    target[size - 1] = from[size - 1];
  }
  return target + size;
}

[[gnu::always_inline]] inline bool same_text(std::string_view left, std::string_view right) {
  const std::size_t size = left.size();
  if (size != right.size()) return false;
  const auto agree = [&](std::size_t offset, std::size_t count) {
    return std::memcmp(left.data() + offset, right.data() + offset, count) == 0;
  };
  if (size > 16) return agree(0, size);
  if (size >= 8) return agree(0, 8) && agree(size - 8, 8);
  if (size >= 4) return agree(0, 4) && agree(size - 4, 4);
  return size == 0 || (agree(0, 1) && agree(size / 2, 1) && agree(size - 1, 1));
}

}  // namespace kiln
