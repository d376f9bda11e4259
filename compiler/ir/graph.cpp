#include "compiler/ir/graph.h"

#include <algorithm>

namespace kiln::ir {
namespace {

// Visits the successors from the last to the first, so that in reverse the first follows its predecessor.
template <class Successors>
std::vector<std::uint32_t> postorder(std::uint32_t root, std::size_t count, Successors successors_of) {
  std::vector<std::uint32_t> order;
  std::vector<bool> seen(count);
  std::vector<std::pair<std::uint32_t, std::vector<std::uint32_t>>> path = {{root, successors_of(root)}};
  seen[root] = true;
  while (!path.empty()) {
    std::vector<std::uint32_t>& waiting = path.back().second;
    if (waiting.empty()) {
      order.push_back(path.back().first);
      path.pop_back();
      continue;
    }
    const std::uint32_t next = waiting.back();
    waiting.pop_back();
    if (!seen[next]) path.emplace_back(next, successors_of(next));
    seen[next] = true;
  }
  return order;
}

}  // namespace

void order_blocks(Function& function) {
  if (function.blocks.empty()) return;
  std::vector<BlockId> order = postorder(0, function.blocks.size(), [&](BlockId block) {
    const std::span<const BlockId> successors = function.blocks[block].terminator().successors();
    return std::vector<BlockId>(successors.begin(), successors.end());
  });
  std::ranges::reverse(order);
  std::vector<BlockId> numbers(function.blocks.size(), none);
  for (BlockId i = 0; i < order.size(); ++i) numbers[order[i]] = i;
  std::vector<Block> blocks;
  blocks.reserve(order.size());
  for (const BlockId old : order) {
    Block& block = blocks.emplace_back(std::move(function.blocks[old]));
    if (block.handler != none) block.handler = numbers[block.handler];
    Instruction& last = block.terminator();
    for (std::size_t i = 0; i < last.successors().size(); ++i) last.targets[i] = numbers[last.targets[i]];
  }
  function.blocks = std::move(blocks);
}

std::vector<std::vector<BlockId>> predecessors(const Function& function) {
  std::vector<std::vector<BlockId>> all(function.blocks.size());
  for (BlockId block = 0; block < all.size(); ++block) {
    for (const BlockId successor : function.blocks[block].terminator().successors())
      all[successor].push_back(block);
  }
  return all;
}

// Front ends write structured loops only, so one pass in reverse postorder settles it (Cooper, Harvey and
// Kennedy, "A Simple, Fast Dominance Algorithm").
Dominators::Dominators(const Function& function)
    : parents_(function.blocks.size(), none), children_(parents_.size()) {
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  for (BlockId block = 1; block < parents_.size(); ++block) {
    BlockId common = none;
    // From the last: in a long `else if` chain each step then climbs one level.
    for (auto source = sources[block].rbegin(); source != sources[block].rend(); ++source) {
      if (*source >= block) continue;
      for (BlockId other = *source; common != other;) {
        if (common == none) common = other;
        while (common > other) common = parents_[common];
        while (other > common) other = parents_[other];
      }
    }
    parents_[block] = common;
    children_[common].push_back(block);
  }
}

std::vector<int> loop_depths(const Function& function) {
  std::vector<int> depths(function.blocks.size());
  std::vector<bool> is_header(function.blocks.size());
  std::vector<bool> is_guess(function.blocks.size());
  for (const Block& block : function.blocks) {
    const Instruction& last = block.terminator();
    if (last.op == Op::Branch && block.instructions.size() > 1 && (&last - 1)->op == Op::IsSelf)
      is_guess[last.targets[0]] = true;
  }
  int depth = 0;
  for (BlockId id = function.blocks.size(); id-- > 0;) {
    for (const BlockId successor : function.blocks[id].terminator().successors()) {
      if (successor > id || is_header[successor] || is_guess[id]) continue;
      is_header[successor] = true;
      ++depth;
    }
    depths[id] = depth;
    if (is_header[id]) --depth;
  }
  return depths;
}

std::vector<FunctionId> callees_first(const Program& program) {
  return postorder(program.main, program.functions.size(), [&](FunctionId id) {
    std::vector<FunctionId> named;
    for (const Block& block : program.functions[id].blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op == Op::CallDirect || instruction.op == Op::NewClosure ||
            instruction.op == Op::IsClosure)
          named.push_back(instruction.index);
      }
    }
    std::ranges::reverse(named);
    return named;
  });
}

std::vector<std::uint32_t> count_uses(const Function& function) {
  std::vector<std::uint32_t> uses(function.registers.size());
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) {
      for (const Reg operand : instruction.operands) ++uses[operand];
    }
  }
  return uses;
}

bool has_handlers(const Function& function) {
  return std::ranges::any_of(function.blocks,
                             [](const Block& block) { return block.terminator().op == Op::Try; });
}

std::size_t instruction_count(const Function& function) {
  std::size_t count = 0;
  for (const Block& block : function.blocks) {
    count += std::ranges::count_if(block.instructions,
                                   [](const Instruction& next) { return next.op != Op::Constant; });
  }
  return count;
}

}  // namespace kiln::ir
