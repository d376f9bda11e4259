// Spells a pattern for PCRE2. A checkpoint is a callout wherever matching can backtrack, so that a match can
// be stopped.
#pragma once

#include <optional>
#include <string>

#include "lib/tweakflow/regex/syntax.h"

namespace kiln::tweakflow::regex {

enum class Checkpoints : bool { Without, With };

// Nothing if the pattern has what PCRE2 lacks, such as Java's \G or a lookbehind of varying length.
std::optional<std::string> translate(const Node& pattern, Checkpoints checkpoints);

}  // namespace kiln::tweakflow::regex
