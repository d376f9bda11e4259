// A function of a program that runs in memory. Its closures point here, and calls go through its entry: at
// first to the walker, and once it has been promoted, to compiled code.
#pragma once

#include <atomic>
#include <cstddef>
#include <vector>

#include "compiler/tiers/steps.h"

namespace kiln::tiers {

class Engine;

// Threads update the profile without locks. An update that gets lost only delays a promotion.
struct ScriptFunction : kl_function {
  Engine* engine;
  ir::FunctionId id;
  std::uint32_t required_count;
  kl_closure closure;  // the only one, if it captures nothing

  std::atomic<const Steps*> steps = nullptr;                // until it is first called
  std::atomic<std::size_t> work = 0;                        // steps that it has walked
  std::atomic<std::size_t> due = 0;                         // it is promoted when it has done this much
  std::unique_ptr<std::atomic<std::uint32_t>[]> seen_tags;  // the bits of a TagSet for each parameter
  int version = 0;                                          // how often it has been promoted
};

}  // namespace kiln::tiers
