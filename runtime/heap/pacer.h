// Decides when the next collection comes, and of which kind it is.
//
// A major collection costs as much as there is live data, so the heap may double before the next one. Minor
// collections work within that room, and so never make the heap larger than it would be without them. They
// are tried after each major one, and kept up for as long as they cost less than they free.
#pragma once

#include <algorithm>
#include <cstddef>

namespace kiln {

enum class Collection { Minor, Major };

class Pacer {
 public:
  // What may be allocated before the next collection.
  std::size_t budget() const { return budget_; }
  Collection next() const { return next_; }
  // The size that the heap may reach before a major collection.
  std::size_t ceiling() const { return ceiling_; }

  // `work` is about how many bytes a collection had to read.
  void after_major(std::size_t work, std::size_t live, std::size_t stack_size) {
    first_room_ = smallest_budget + live + stack_size;
    ceiling_ = live + first_room_;
    // Every minor collection reads the whole card table, which grows with the heap.
    smallest_nursery_ = std::max(smallest_budget, live / 64) + stack_size;
    next_ = work - stack_size < least_work_saved ? Collection::Major : Collection::Minor;
    budget_ = next_ == Collection::Major ? first_room_ : smallest_nursery_;
  }

  // `occupied` is what only a major one can now free.
  void after_minor(std::size_t work, std::size_t occupied) {
    const std::size_t room = ceiling_ - std::min(ceiling_, occupied);
    const bool has_paid = work < budget_ / 2 && room > first_room_ / 4;
    next_ = has_paid ? Collection::Minor : Collection::Major;
    // A larger nursery gives objects more time to die.
    budget_ = has_paid ? std::min(room, std::max(smallest_nursery_, 16 * work)) : room;
  }

 private:
  // Small enough for the garbage of a small program to stay in the processor's cache.
  static constexpr std::size_t smallest_budget = std::size_t{1} << 20;
  // Tracing less than this takes hardly longer than a minor collection.
  static constexpr std::size_t least_work_saved = std::size_t{128} << 10;

  Collection next_ = Collection::Major;
  std::size_t budget_ = smallest_budget;
  std::size_t ceiling_ = smallest_budget;
  std::size_t first_room_ = smallest_budget;
  std::size_t smallest_nursery_ = smallest_budget;
};

}  // namespace kiln
