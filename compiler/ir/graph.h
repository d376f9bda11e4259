// The flow of control in a function, and of calls in a program.
#pragma once

#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::ir {

// Drops the blocks that are never reached, and numbers the others in reverse postorder: a block comes after
// its dominators, and a jump to an earlier block closes a loop. What follows relies on that order.
void order_blocks(Function& function);

std::vector<std::vector<BlockId>> predecessors(const Function& function);

class Dominators {
 public:
  explicit Dominators(const Function& function);

  BlockId parent(BlockId block) const { return parents_[block]; }

  // Calls enter(block), then does the blocks that it dominates, then calls leave(block).
  template <class Enter, class Leave>
  void walk(Enter enter, Leave leave) const {
    std::vector<std::pair<BlockId, std::size_t>> path = {{0, 0}};
    enter(BlockId{0});
    while (!path.empty()) {
      const BlockId block = path.back().first;
      if (const std::size_t next = path.back().second++; next < children_[block].size()) {
        path.emplace_back(children_[block][next], 0);
        enter(children_[block][next]);
      } else {
        leave(block);
        path.pop_back();
      }
    }
  }

 private:
  std::vector<BlockId> parents_;
  std::vector<std::vector<BlockId>> children_;
};

// For each block, roughly how many loops it lies in: a loop is all from its header to its last jump back. A
// tail call that might turn out to be a call of the function itself seldom does, and does not count.
std::vector<int> loop_depths(const Function& function);

// The functions that main reaches, each after those that it names, as far as recursion allows.
std::vector<FunctionId> callees_first(const Program& program);

std::vector<std::uint32_t> count_uses(const Function& function);
bool has_handlers(const Function& function);
std::size_t instruction_count(const Function& function);

}  // namespace kiln::ir
