// Where objects lie, and where their marks are.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "kiln/internal/abi.h"

namespace kiln {

inline constexpr std::size_t page_size = 16384;
inline constexpr std::size_t granule = 16;

inline constexpr std::array<std::uint32_t, KL_SIZE_CLASSES> cell_sizes = {
    0,   16,  32,  48,  64,  80,  96,  112, 128, 144,  160,  176,  192,  208, 224,
    240, 256, 320, 384, 448, 512, 640, 768, 896, 1072, 1248, 1472, 1792, 2016};

// The header of a page. Offsets count from its start.
struct alignas(granule) Page {
  std::array<std::uint64_t, page_size / granule / 64> marks;  // a bit for each granule
  Page* next;
  std::uint32_t cell_size;  // 0 while the page is free
  std::uint32_t size_class;
  std::uint32_t end;
  // Every cell before this offset holds an object. From here on, only the marked ones do.
  std::uint32_t swept;
  std::uint32_t old_size;  // of the cells that were marked at the last collection

  static Page& of(const void* address) {
    return *reinterpret_cast<Page*>(reinterpret_cast<std::uintptr_t>(address) & ~(page_size - 1));
  }
  static std::uint32_t offset_of(const void* address) {
    return reinterpret_cast<std::uintptr_t>(address) & (page_size - 1);
  }

  char* at(std::uint32_t offset) { return reinterpret_cast<char*>(this) + offset; }
  bool is_marked(std::uint32_t offset) const { return (marks[offset / granule / 64] & bit(offset)) != 0; }
  void mark(std::uint32_t offset) { marks[offset / granule / 64] |= bit(offset); }

  // The first marked cell from `offset` on, or the end.
  std::uint32_t next_marked(std::uint32_t offset) const {
    std::size_t index = offset / granule / 64;
    std::uint64_t bits = marks[index] & ~(bit(offset) - 1);
    while (bits == 0) {
      if (++index == marks.size()) return end;
      bits = marks[index];
    }
    return (index * 64 + std::countr_zero(bits)) * granule;
  }

  // Where the cell starts that has a byte at this offset.
  std::uint32_t cell_around(std::uint32_t offset) const {
    return offset - (offset - sizeof(Page)) % cell_size;
  }

  // Calls visit(cell) for the marked cells that have a byte between the two offsets.
  template <class Visit>
  void for_each_marked(std::uint32_t from, std::uint32_t to, Visit visit) {
    std::uint32_t offset = from <= sizeof(Page) ? sizeof(Page) : cell_around(from);
    for (to = std::min(to, end); offset < to && (offset = next_marked(offset)) < to; offset += cell_size)
      visit(at(offset));
  }

  std::uint32_t marked_size() const {
    std::uint32_t count = 0;
    for (const std::uint64_t bits : marks) count += bits == 0 ? 0 : std::popcount(bits);
    return count * cell_size;
  }

 private:
  static std::uint64_t bit(std::uint32_t offset) { return std::uint64_t{1} << (offset / granule % 64); }
};

inline constexpr std::uint32_t first_cell = sizeof(Page);

// Precedes a large object.
struct LargeHeader {
  std::size_t size : 63;
  std::size_t marked : 1;

  static LargeHeader& of(const void* object) {
    return *(static_cast<LargeHeader*>(const_cast<void*>(object)) - 1);
  }
};

inline bool is_large(const void* object) { return reinterpret_cast<std::uintptr_t>(object) % granule != 0; }

inline bool is_marked(const void* object) {
  return is_large(object) ? LargeHeader::of(object).marked != 0
                          : Page::of(object).is_marked(Page::offset_of(object));
}

}  // namespace kiln
