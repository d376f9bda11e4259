// Matches what PCRE2 cannot: lookbehinds of any length, patterns of any size, and repeats within repeats.
//
// `(\w+\s?)+` can split a sentence into rounds in exponentially many ways, and plain backtracking tries them
// all before it fails at a `!`. But all those ways lead through the same few branches at the same positions.
// The backtracker remembers where it has been, and so tries each branch at each position only once.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "lib/tweakflow/regex/program.h"

namespace kiln::tweakflow::regex {

class Backtracker {
 public:
  Backtracker(Context& k, Program& program, std::string_view text) : k_(k), program_(program), text_(text) {}

  // Searches must go on from left to right. The offsets hold until the next one.
  Search search(std::size_t start, std::size_t previous_end);

 private:
  using Position = std::optional<std::size_t>;  // nothing for a failure

  // A way that is left to try, or the old value of a slot.
  struct Frame {
    bool is_slot;
    std::uint32_t index;  // of the instruction or the slot
    std::size_t position;
  };

  // Up to an Accept.
  Position run(std::uint32_t next, std::size_t position);
  Position run_inner(std::uint32_t next, std::size_t position);
  Position step(const Instruction& instruction, std::uint32_t& next, std::size_t position);
  bool look_from_behind(std::uint32_t next, std::size_t position, Range distance);
  void push_alternatives(const std::vector<Alternative>& alternatives, std::size_t position);
  Position match_literal(const Instruction& instruction, std::size_t position) const;
  Position match_set(const Instruction& instruction, std::size_t position);
  Position match_leaf(Leaf& leaf, std::size_t position);
  Position match_group(const Instruction& instruction, std::size_t position) const;

  void push(Frame frame);
  void set_slot(std::uint32_t slot, std::size_t position);
  bool has_been_at(const Instruction& branch, std::size_t position);

  Context& k_;
  Program& program_;
  std::string_view text_;
  std::size_t previous_end_ = 0;
  std::vector<std::size_t> slots_;
  std::vector<Frame> stack_;
  std::uint64_t steps_ = 0;
  std::optional<Outcome> surrender_;

  // By position and branch. It is made once the steps so far have cost more than making it does.
  std::vector<bool> visits_;
  std::uint64_t branches_taken_ = 0;
  // The visits of the inner runs that are under way. If one succeeds, they were no failures.
  std::vector<std::size_t> inner_visits_;
  int inner_depth_ = 0;
};

}  // namespace kiln::tweakflow::regex
