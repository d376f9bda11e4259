// Turns a pattern of java.util.regex into one of PCRE2. The two look alike but differ in many details, so
// nothing is passed through: flags are applied here, and classes and anchors are spelt out.
//
// The result has callouts. Number 0 stands wherever matching can backtrack, so that a match can be stopped.
// The others come in pairs, and make up for PCRE2's lack of lookbehinds of varying length: the odd one notes
// the position, and the even one fails anywhere else. The last number is \G, which in Java stays behind
// when the search moves past an empty match.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "runtime/context.h"

namespace kiln::tweakflow::regex {

inline constexpr int max_varying_lookbehinds = 16;
inline constexpr unsigned previous_end_callout = 255;
inline constexpr int max_pattern_nesting = 200;

struct Translation {
  std::string text;
  std::vector<std::string> group_names;  // from group 1 on; empty for a group without one
  bool has_failing_callout;
};

Translation translate(Context& k, std::string_view pattern);

[[noreturn]] void reject_pattern(Context& k, std::string_view pattern, std::string_view reason);

}  // namespace kiln::tweakflow::regex
