// A C compiler's time follows the size of its input, and one operation on values of unknown type has a dozen
// lines of fast paths. So blocks that are unlikely to matter are marked cold, and get a call for each such
// operation.
//
//   b1:                        b1 [cold]:
//     subtract %n, "text"        subtract %n, "text"
//     unreachable                unreachable
//
// Blocks that can only end in a failure are always cold. In a large program, so is every function that has no
// sign of running often, such as a call from a loop. If it has a loop of its own, the C compiler still
// optimises it lightly, which is cheap for the operations whose types are known and helps those most.
//
// Needs: types, and direct calls to follow.
// Keeps: every instruction. It only sets Block::is_cold and Function::effort, which later passes heed too.
#include <algorithm>

#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// A cost is in instructions, of which gcc optimises about 5,000 in a second.
constexpr std::size_t cost_of_untyped_operation = 6;
constexpr std::size_t largest_plain_program = 12'000;
constexpr std::size_t largest_plain_function = 6'000;

// Code that lies in this many loops, its callers' included, is taken to be hot.
constexpr int hot_depth = 2;

std::size_t cost_of(const Function& function) {
  std::size_t cost = 0;
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) {
      const bool is_untyped =
          instruction.op == Op::Primitive && std::ranges::any_of(instruction.operands, [&](Reg reg) {
            return function.type_of(reg).tags.size() > 2;
          });
      cost += instruction.op == Op::Constant ? 0 : is_untyped ? cost_of_untyped_operation : 1;
    }
  }
  return cost;
}

void mark_failing_blocks(Function& function) {
  std::vector<bool> fails(function.blocks.size());
  for (BlockId id = function.blocks.size(); id-- > 0;) {
    const Instruction& last = function.blocks[id].terminator();
    fails[id] =
        last.op != Op::Return && function.blocks[id].handler == none &&
        std::ranges::all_of(last.successors(), [&](BlockId next) { return next > id && fails[next]; });
    if (fails[id]) function.blocks[id].is_cold = true;
  }
}

// Looks only a little way, which finds the usual recursions in linear time.
bool calls_itself(const Program& program, FunctionId id) {
  constexpr std::size_t most_visited = 8;
  std::vector<FunctionId> reached = {id};
  for (std::size_t i = 0; i < std::min(reached.size(), most_visited); ++i) {
    for (const Block& block : program.functions[reached[i]].blocks) {
      for (const Instruction& next : block.instructions) {
        if (next.op == Op::CallDirect && next.index == id) return true;
        if (next.op == Op::CallDirect && reached.size() < most_visited) reached.push_back(next.index);
      }
    }
  }
  return false;
}

// For each function, the most loops that its code lies in. The loop that a closure is made in counts too. A
// recursion is hot, and so is what it or a loop calls directly.
std::vector<int> find_depths(const Program& program, const std::vector<FunctionId>& callers_first) {
  std::vector<int> on_entry(program.functions.size());
  std::vector<int> deepest(program.functions.size());
  for (const FunctionId id : callers_first) {
    const Function& function = program.functions[id];
    const std::vector<int> depths = loop_depths(function);
    // What the main function loops over is what the program is there to do.
    const int bonus = id == program.main ? 1 : 0;
    if (calls_itself(program, id)) on_entry[id] = hot_depth;
    for (BlockId block = 0; block < depths.size(); ++block) {
      const int depth = on_entry[id] + depths[block];
      deepest[id] = std::max(deepest[id], depth);
      for (const Instruction& next : function.blocks[block].instructions) {
        if (function.blocks[block].is_cold) break;
        if (next.op == Op::NewClosure && depths[block] > 0)
          on_entry[next.index] = std::max(on_entry[next.index], 1);
        if (next.op == Op::CallDirect && depth > 0) on_entry[next.index] = hot_depth;
      }
    }
    deepest[id] += bonus;
  }
  return deepest;
}

}  // namespace

void find_cold_code(Program& program, bool is_short) {
  std::vector<FunctionId> order = callees_first(program);
  std::ranges::reverse(order);
  std::vector<std::size_t> costs(program.functions.size());
  std::size_t total_cost = 0;
  for (const FunctionId id : order) {
    mark_failing_blocks(program.functions[id]);
    total_cost += costs[id] = cost_of(program.functions[id]);
  }
  const std::vector<int> depths = find_depths(program, order);
  for (const FunctionId id : order) {
    const bool is_huge = costs[id] > largest_plain_function;
    if (!is_huge && (is_short || total_cost <= largest_plain_program || depths[id] >= hot_depth)) continue;
    Function& function = program.functions[id];
    function.effort = depths[id] == 0 || is_huge ? Effort::None : Effort::Light;
    for (Block& block : function.blocks) block.is_cold = true;
  }
}

}  // namespace kiln::passes
