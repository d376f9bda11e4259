#include "runtime/heap/cards.h"

#include <algorithm>
#include <bit>
#include <new>

namespace kiln {

void CardTable::switch_on(std::size_t heap_size) {
  constexpr std::size_t fewest_flags = 4096;
  const std::size_t count = std::bit_ceil(std::max(heap_size / card_size, fewest_flags));
  if (count > flag_count_ || 4 * count < flag_count_) {
    flags_.reset(new (std::nothrow) bool[count]);
    flag_count_ = flags_ != nullptr ? count : 0;
  }
  if (flags_ == nullptr) return switch_off();
  std::fill_n(flags_.get(), flag_count_, false);
  k_.cards = flags_.get();
  k_.card_mask = flag_count_ - 1;
}

}  // namespace kiln
