// Decides when the next collection comes, and of which kind it is.
//
// A major collection costs as much as there is live data, so the heap may double before the next one. Minor
// collections work within that room, and so never make the heap larger than it would be without them. They
// are tried after each major one, and kept up for as long as they cost much less than another would.
#pragma once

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
  void after_major(std::size_t work, std::size_t live, std::size_t stack_size);
  // `occupied` is what only a major one can now free.
  void after_minor(std::size_t work, std::size_t allocated, std::size_t occupied);

 private:
  // Small enough for the garbage of a small program to stay in the processor's cache.
  static constexpr std::size_t smallest_budget = std::size_t{1} << 20;

  Collection next_ = Collection::Major;
  std::size_t budget_ = smallest_budget;
  std::size_t ceiling_ = smallest_budget;
  std::size_t first_room_ = smallest_budget;
  std::size_t smallest_nursery_ = smallest_budget;
  std::size_t major_work_ = 0;
  // A try that costs more than a major collection puts off the next one, each time for twice as long.
  bool is_trying_ = false;
  unsigned pause_ = 0;
  unsigned majors_until_try_ = 0;
};

}  // namespace kiln
