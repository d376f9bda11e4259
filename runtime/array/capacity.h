// When an append gives an array items of its own.
//
// Go's `append` writes in place while the slice has capacity, and copies when it has none. Scripts come to
// rely on the copies, mostly by accident:
//
//   xs := append(append([], 7), 5)   // length 2, capacity 2
//   b := append(xs, 1)               // so b is a copy,
//   b[0] = 9                         // and xs is still [7, 5]
//
// So kiln keeps count of the capacity that the slice would have in Go, and copies at least as often. That
// capacity depends on two things that kiln does not know: the version of Go, and whether an array was first
// made at its exact size (variadic arguments, a host's arrays) or by appending (literals, most library
// functions). It follows all four possibilities, and copies when any of them is full. They soon come to
// agree.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace kiln {

inline constexpr std::size_t max_array_length = 0x7FFFFFFF;

class ArrayCapacity {
 public:
  ArrayCapacity() = default;

  // Of an array that nothing has been appended to yet.
  explicit ArrayCapacity(std::size_t length) : room_(length) {
    const auto exact = static_cast<std::int32_t>(length);
    const std::int32_t doubled =
        length == 0 ? 0 : static_cast<std::int32_t>(std::bit_ceil(std::min(length, largest_doubled)));
    in_go_ = Possibilities{doubled, doubled, exact, exact};
    if (length > largest_doubled) grow_item_by_item(length);
  }

  // Of an array whose copies no script can notice, so that it need not follow Go.
  static ArrayCapacity unbounded(std::size_t room) {
    ArrayCapacity capacity;
    capacity.in_go_ += static_cast<std::int32_t>(max_array_length);
    capacity.room_ = std::min(room, max_array_length);
    return capacity;
  }

  // How long the array may get before it is copied. It counts items, not bytes, and so is the same for packed
  // and tagged arrays.
  std::size_t room() const { return room_; }

  // Lets that many items stay in place, as far as Go would.
  void set_room(std::size_t count) {
    room_ = std::min<std::size_t>(count, std::min({in_go_[0], in_go_[1], in_go_[2], in_go_[3]}));
  }

  // For the copy that is made when an array of that length grows to `needed` items in one step.
  void grow(std::size_t length, std::size_t needed) {
    if (needed <= largest_doubled / 2) {
      const Possibilities least = Possibilities{} + static_cast<std::int32_t>(needed);
      const Possibilities too_small = in_go_ & (in_go_ < least);
      const Possibilities doubled = in_go_ + too_small;
      in_go_ = doubled < least ? least : doubled;
    } else {
      grow_long(needed);
    }
    // A short slice of a long array has a huge capacity, which its copies should not pay for.
    set_room(std::max({2 * length, needed, std::size_t{4}}));
  }

  // As if the array had got that long item by item.
  void catch_up(std::size_t length) {
    while (room_ < length) grow(room_, room_ + 1);
  }

  // The room of an array that is full at that length, some steps of growth later. Go grows by as little as a
  // quarter, and nobody need copy that often for whom a copy makes no difference.
  std::size_t room_well_beyond(std::size_t length) const {
    const bool only_doubles = (room_ & (room_ - 1)) == 0 && (in_go_[0] | in_go_[1] | in_go_[2] | in_go_[3]) ==
                                                                static_cast<std::int32_t>(room_);
    if (only_doubles && length < largest_doubled) return std::max<std::size_t>(2 * length, 4);
    ArrayCapacity later = *this;
    later.catch_up(std::clamp<std::size_t>(length * 7 / 4, 4, max_array_length));
    return later.room_;
  }

  // Of a slice that starts there.
  ArrayCapacity from(std::size_t start) const {
    ArrayCapacity rest;
    rest.in_go_ = in_go_ - static_cast<std::int32_t>(start);
    rest.room_ = room_ - start;
    return rest;
  }

 private:
  // Made by appending under an older and a newer Go, then made at the exact size under each. As one vector,
  // they cost a short append no more than a single number would.
  using Possibilities [[gnu::vector_size(16), gnu::aligned(4)]] = std::int32_t;

  // Up to here every version of Go doubles a capacity, and does not round the result.
  static constexpr std::size_t largest_doubled = 32;

  void grow_item_by_item(std::size_t length);
  void grow_long(std::size_t needed);

  Possibilities in_go_ = {};
  std::uint32_t room_ = 0;
};

}  // namespace kiln
