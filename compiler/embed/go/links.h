// kiln's table of the objects that Go has too (see include/kiln/internal/go.h).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "runtime/execution/context.h"

namespace kiln::embed::go {

struct Link {
  Value value;
  Value snapshot;             // of an array, a map or bytes
  std::uint64_t message = 0;  // the latest that has dealt with it
};

class Links final : Root {
 public:
  explicit Links(Context& k) : Root(k), k_(k) {}

  std::size_t size() const { return links_.size(); }
  Link& operator[](std::size_t id) { return links_[id]; }

  std::optional<std::uint32_t> find(Value value);
  std::uint32_t add(Value value);
  void put(std::uint32_t id, Value value);
  void take_snapshot(std::uint32_t id);
  void truncate(std::size_t count);

  // Drops links as KL_GO_PRUNE says, numbers the others anew, and leaves 1 in the place of each that stays.
  void prune(std::span<std::uint64_t> verdicts);

 private:
  friend struct MarkReader;

  void trace(Tracer& tracer) const override;
  std::uint32_t& place_of(Value value);

  Context& k_;
  std::vector<Link> links_;
  std::span<std::uint64_t> verdicts_;  // while pruning
  // Open addressing, with ids plus one. It is brought up to date only when it is asked.
  std::vector<std::uint32_t> index_;
  std::size_t indexed_ = 0;
};

}  // namespace kiln::embed::go
