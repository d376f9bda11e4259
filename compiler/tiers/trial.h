// Inference over a whole program gives the fastest code, but only from the start: it chooses how arrays and
// maps are laid out, and a program that is being walked has made its own already. So the first moments of
// `kiln run` are a trial. If the main file turns out to be hot, and nothing has happened that cannot happen
// twice, the run starts over as compiled code. What it has printed already is then skipped.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "compiler/ir/ir.h"

namespace kiln::tiers {

class Trial {
 public:
  enum class Verdict { Restart, Wait, GiveUp };

  Trial();

  // Due before each use of a native that has an effect.
  void note_effect(ir::Effect effect);

  // For code that has become hot, and that a restart would compile along with `size` instructions.
  Verdict judge(Context& k, std::size_t size);
  bool can_restart(Context& k) const;

 private:
  std::int64_t latest_start_of_heat_;  // in nanoseconds, like all times here
  bool has_changed_world_ = false;
  std::optional<std::size_t> printed_before_observing_;
  std::optional<std::int64_t> restart_time_;
};

}  // namespace kiln::tiers
