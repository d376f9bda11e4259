#include "runtime/array/capacity.h"

#include <iterator>

namespace kiln {
namespace {

// Go rounds a capacity up to one of its allocator's sizes, here counted in items of 16 bytes. Below these
// come every count up to 16 and the even ones up to 32; above them come whole pages.
constexpr std::uint16_t go_size_classes[] = {36,   40,   44,   48,   56,   64,   72,   80,  88,  96,  112,
                                             128,  144,  168,  192,  200,  216,  256,  304, 336, 384, 408,
                                             424,  432,  512,  592,  608,  640,  680,  768, 848, 896, 1024,
                                             1152, 1192, 1280, 1360, 1536, 1704, 1792, 2048};
constexpr std::size_t go_page = 512;

// Since Go 1.22, a header takes the place of one item in the sizes of the table.
constexpr std::size_t header_in(std::size_t possibility) { return possibility % 2; }

std::size_t rounded_up(std::size_t count, std::size_t header) {
  if (count <= 32) return count <= 16 ? count : count + count % 2;
  const auto* size = std::ranges::lower_bound(go_size_classes, count + header);
  if (size != std::end(go_size_classes)) return *size - header;
  return std::min((count + go_page - 1) / go_page * go_page, max_array_length);
}

// Go doubles a short slice, and from 256 items on tapers off to adding a quarter.
std::size_t grown(std::size_t capacity, std::size_t needed, std::size_t header) {
  if (needed > 2 * capacity) return rounded_up(needed, header);
  if (capacity < 256) return rounded_up(2 * capacity, header);
  while (capacity < needed) capacity += capacity / 4 + 192;
  return rounded_up(capacity, header);
}

}  // namespace

void ArrayCapacity::grow_item_by_item(std::size_t length) {
  for (std::size_t i = 0; i < 2; ++i) {
    std::size_t capacity = in_go_[i];
    while (capacity < length) capacity = grown(capacity, capacity + 1, header_in(i));
    in_go_[i] = static_cast<std::int32_t>(capacity);
  }
}

void ArrayCapacity::grow_long(std::size_t needed) {
  for (std::size_t i = 0; i < 4; ++i) {
    const std::size_t capacity = in_go_[i];
    if (capacity < needed) in_go_[i] = static_cast<std::int32_t>(grown(capacity, needed, header_in(i)));
  }
}

}  // namespace kiln
