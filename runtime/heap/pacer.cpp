#include "runtime/heap/pacer.h"

#include <algorithm>
#include <utility>

namespace kiln {

void Pacer::after_major(std::size_t work, std::size_t live, std::size_t stack_size) {
  // Tracing less than this takes hardly longer than a minor collection.
  constexpr std::size_t least_work_saved = std::size_t{128} << 10;
  // What earlier tries have shown is of no use once the heap has grown by half.
  if (const std::size_t earlier = ceiling_ - first_room_; live > earlier + earlier / 2)
    majors_until_try_ = pause_ = 0;
  major_work_ = work;
  first_room_ = smallest_budget + live + stack_size;
  ceiling_ = live + first_room_;
  // Every minor collection reads the whole card table, which grows with the heap.
  smallest_nursery_ = std::max(smallest_budget, live / 32) + stack_size;
  is_trying_ = majors_until_try_ == 0 && work - stack_size >= least_work_saved;
  if (majors_until_try_ > 0) --majors_until_try_;
  next_ = is_trying_ ? Collection::Minor : Collection::Major;
  budget_ = is_trying_ ? smallest_nursery_ : first_room_;
}

void Pacer::after_minor(std::size_t work, std::size_t allocated, std::size_t occupied) {
  if (std::exchange(is_trying_, false)) {
    constexpr unsigned longest_pause = 15;
    const bool has_failed = work >= major_work_;
    majors_until_try_ = has_failed ? pause_ : 0;
    pause_ = has_failed ? std::min(2 * pause_ + 1, longest_pause) : 0;
  }
  // While a program builds up its data, a minor collection frees little. It is still kept up in a large heap,
  // so that the garbage which follows does not first fill all the room with memory that has never been used.
  const bool is_cheap = work < allocated / 2 || work < std::min(2 * allocated, major_work_ / 2);
  // A larger nursery gives objects more time to die.
  const std::size_t largest_nursery = std::max(4 * smallest_budget, first_room_ / 8);
  const std::size_t nursery = std::max(smallest_nursery_, std::min(16 * work, largest_nursery));
  const std::size_t room = ceiling_ - std::min(ceiling_, occupied);
  next_ = is_cheap && room >= nursery / 2 ? Collection::Minor : Collection::Major;
  budget_ = next_ == Collection::Minor ? std::min(room, nursery) : room;
}

}  // namespace kiln
