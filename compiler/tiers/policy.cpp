#include "compiler/tiers/policy.h"

#include <cstdlib>
#include <string_view>
#include <utility>

namespace kiln::tiers {

Policy::Policy() {
  constexpr std::pair<std::string_view, Tier> names[] = {{"walk", Tier::Walk},
                                                         {"compile", Tier::Compile},
                                                         {"promote", Tier::Promote},
                                                         {"restart", Tier::Restart},
                                                         {"whole", Tier::Whole}};
  const char* forced = std::getenv("KILN_TIER");
  for (const auto& [name, tier] : names) {
    if (forced != nullptr && name == forced) tier_ = tier;
  }
}

std::size_t Policy::work_to_promote(std::size_t size) const {
  // A compilation takes as long as this many steps, and this many more for each instruction.
  constexpr std::size_t fixed_cost = 60'000;
  constexpr std::size_t cost_of_instruction = 1000;
  switch (tier_) {
    case Tier::Walk: return never;
    case Tier::Compile: return 0;
    case Tier::Promote:
    case Tier::Restart: return 1;
    default: return fixed_cost + size * cost_of_instruction;
  }
}

}  // namespace kiln::tiers
