// A shortcut past RE2, whose set-up takes longer than most matches of a short pattern do.
//
// It knows the everyday syntax, and matches by backtracking, which prefers the same matches as RE2. It is
// only ever an attempt: at a byte that is not ASCII, or after a few thousand steps, it gives up and leaves
// the search to RE2. So matching stays linear in the text.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace kiln::tengo {

class SimplePattern {
 public:
  enum class Outcome { Match, NoMatch, GaveUp };
  static constexpr std::size_t most_groups = 16;

  // RE2 must have accepted the source. Nothing if it is long, or uses syntax that is not known here.
  static std::optional<SimplePattern> compile(std::string_view source);

  // Looks for the first match from an offset on. `bounds` gets the start and the end of each group, or nulls.
  using Bounds = std::array<const char*, 2 * most_groups>;
  Outcome search(std::string_view text, std::size_t from, Bounds& bounds) const;

 private:
  class Parser;
  class Search;
  using ByteSet = std::array<bool, 256>;

  enum class Op : std::uint8_t {
    Byte,     // `operand`
    Run,      // `least` to `most` bytes of the set `operand`, as many as possible
    LazyRun,  // as few as possible
    Try,      // goes on, and if that fails, jumps
    TryJump,  // jumps, and if that fails, goes on
    Jump,     // by `operand` instructions
    Save,     // the position, as bound `operand`
    Start,
    End,
    Boundary,
    NoBoundary,
    Match,
  };
  struct Instruction {
    Op op;
    int operand = 0;
    int least = 0;
    int most = 0;
  };

  std::vector<Instruction> code_;
  std::vector<ByteSet> sets_;
  ByteSet first_bytes_ = {};  // those at which a match may start, and all that are not ASCII
  std::size_t group_count_ = 1;
};

}  // namespace kiln::tengo
