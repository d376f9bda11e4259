// A pattern as instructions for the backtracker. `(a|bc)+` becomes:
//
//   0 Mark 4           where the group opens
//   1 Choose           2 if the text goes on with "a", 4 if with "bc"
//   2 Literal "a"
//   3 Jump 5
//   4 Literal "bc"
//   5 Capture 1
//   6 Fork 0, 7        another round, or else
//   7 Accept
//
// Counted repeats are written out, so that what can follow depends only on the instruction and the position.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lib/tweakflow/regex/pcre2_code.h"
#include "lib/tweakflow/regex/syntax.h"

namespace kiln::tweakflow::regex {

inline constexpr std::uint32_t no_index = UINT32_MAX;

struct Instruction {
  enum class Op : std::uint8_t {
    Literal,        // literals[a]
    Set,            // leaves[a], which matches one character
    Leaf,           // leaves[a], which matches any number
    BackReference,  // to group a. leaves[b] matches two characters that differ only by case
    PreviousEnd,
    Mark,          // puts the position into slot a
    Capture,       // group a, from the position in slot b
    Jump,          // to a
    LeaveIfEmpty,  // to b, if the position is that in slot a
    Fork,          // to a, and if that fails to b
    Choose,        // among choices[a]
    // Each of these runs what follows it, up to an Accept, and then goes on at a.
    Atomic,
    Look,
    LookFromBehind,  // from each distance within distances[b]; what follows must end where it stands
    AtMark,          // fails unless the position is that in slot a
    Accept,
  };

  Op op;
  bool is_backward = false;
  bool is_negated = false;
  bool ignores_case = false;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  // For a Fork or a Choose whose failure can be remembered: its number among those, and the slot that has the
  // start of the round, if it lies in a repeat whose rounds can be empty.
  std::uint32_t branch = no_index;
  std::uint32_t round = no_index;
};

// A class or an anchor, which PCRE2 decides.
struct Leaf {
  Pcre2Code code;
  std::array<std::optional<bool>, 128> has_ascii = {};
};

struct Alternative {
  std::string prefix;  // that it is sure to start with, with ASCII in lower case
  std::uint32_t start;
};

struct Program {
  std::vector<Instruction> instructions;
  std::vector<std::string> literals;
  std::vector<Leaf> leaves;
  std::vector<std::vector<Alternative>> choices;  // each sorted by prefix
  std::vector<Range> distances;
  std::uint32_t group_count = 0;  // with group 0. The first slots have their beginnings and ends
  std::uint32_t slot_count = 0;
  std::uint32_t branch_count = 0;
  bool is_anchored = false;
  std::size_t weight = 0;  // in bytes
};

// Nothing if it would be too large. `pattern` is for messages.
std::optional<Program> assemble(Context& k, std::string_view pattern, const Syntax& syntax, Extent extent);

}  // namespace kiln::tweakflow::regex
