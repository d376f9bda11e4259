// When code moves up a tier. Work is counted in steps of the walker, and size in instructions.
#pragma once

#include <cstddef>
#include <cstdint>

namespace kiln::tiers {

inline constexpr std::size_t never = SIZE_MAX;

// For tests, the variable KILN_TIER forces one of these, by its name in lower case.
enum class Tier {
  Adaptive,
  Walk,     // never compile
  Compile,  // every function at its first call
  Promote,  // every function at its second call, and every loop in its second round
  Restart,  // the same, but start over at the first chance, as a large program does
  Whole,    // the whole program before it runs
};

class Policy {
 public:
  Policy();

  Tier tier() const { return tier_; }

  // How much work repays compiling a function or a loop.
  std::size_t work_to_promote(std::size_t size) const;

  // After so many versions for the tags that it was given, code is compiled for any tags.
  static constexpr int most_guarded_versions = 2;
  // What a region may take in besides its root: any one function, and all together.
  static constexpr std::size_t largest_followed = 300;
  static constexpr std::size_t most_followed = 600;

  // A restart compiles a short program whole. Of a longer one it takes only the short modules and what the
  // main file is seen to call, and at most this much.
  static constexpr std::size_t most_followed_from_start = 6000;

 private:
  Tier tier_ = Tier::Adaptive;
};

}  // namespace kiln::tiers
