// The card table, which tells a minor collection where old objects may have been given young ones.
//
// Memory is cut into cards of 256 bytes. The write barrier sets the flag of the card that it stores to:
//
//   k->cards[address / 256 & k->card_mask] = 1
//
// It needs to know neither the object nor its age. Cards that are a multiple of the table's reach apart share
// a flag, which at worst has an object traced for nothing. While no minor collection is planned, as in a
// small heap, the mask is zero and the barrier only tests that.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "kiln/internal/abi.h"
#include "runtime/values/scalars.h"

namespace kiln {

inline constexpr std::size_t card_size = std::size_t{1} << KL_CARD_SHIFT;

class CardTable {
 public:
  explicit CardTable(kl_context& k) : k_(k) {}
  CardTable(const CardTable&) = delete;
  CardTable& operator=(const CardTable&) = delete;

  bool is_on() const { return k_.card_mask != 0; }
  // Starts with all cards clean. Stays off if there is no memory for it.
  void switch_on(std::size_t heap_size);
  // Cleans the cards of a range that was found dirty. The other flags are those of young objects, and
  // do no harm.
  void clean(const char* begin, const char* end) {
    for (std::uintptr_t card = card_of(begin); card <= card_of(end - 1); ++card)
      k_.cards[card & k_.card_mask] = false;
  }
  void switch_off() { k_.card_mask = 0; }

  // Calls visit(begin, end) for each run of dirty cards, cut to the given range.
  template <class Visit>
  void for_each_dirty(const char* begin, const char* end, Visit visit) const {
    const std::uintptr_t last = card_of(end - 1);
    for (std::uintptr_t card = card_of(begin); card <= last; ++card) {
      while (card % stride == 0 && card < last && is_stride_clean(card)) card += stride;
      if (card > last || !is_dirty(card)) continue;
      const std::uintptr_t first = card;
      while (card < last && is_dirty(card + 1)) ++card;
      visit(first == card_of(begin) ? begin : start_of(first), card == last ? end : start_of(card + 1));
    }
  }

 private:
  static constexpr std::size_t stride = 64;  // flags that are tested at once

  static std::uintptr_t card_of(const char* address) {
    return reinterpret_cast<std::uintptr_t>(address) / card_size;
  }
  static const char* start_of(std::uintptr_t card) { return reinterpret_cast<const char*>(card * card_size); }

  bool is_dirty(std::uintptr_t card) const { return k_.cards[card & k_.card_mask]; }
  bool is_stride_clean(std::uintptr_t card) const {
    const bool* const flags = &k_.cards[card & k_.card_mask];
    std::uint64_t any = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < stride; i += sizeof any) any |= read_scalar<std::uint64_t>(flags + i);
    return any == 0;
  }

  kl_context& k_;
  std::unique_ptr<bool[]> flags_;
  std::size_t flag_count_ = 0;
};

}  // namespace kiln
