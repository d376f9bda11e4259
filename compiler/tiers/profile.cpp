#include "compiler/tiers/profile.h"

#include "compiler/ir/coverage.h"

namespace kiln::tiers {
namespace {

std::uintptr_t seen_by(const Step& step) {
  return std::atomic_ref(step.seen).load(std::memory_order_relaxed);
}

// A block is warm if the walker has gone there. Branches have recorded which ways they went, so this follows
// those from the entry. A branch that has never run counts as going both ways.
void mark_cold_blocks(const Steps& steps, ir::Function& function) {
  for (ir::Block& block : function.blocks) block.is_cold = &block != &function.blocks.front();
  // Once a loop is reached, it may run for long.
  for (const std::unique_ptr<Loop>& loop : steps.loops) function.blocks[loop->header].is_cold = false;
  for (ir::BlockId id = 0; id < function.blocks.size(); ++id) {
    if (function.blocks[id].is_cold) continue;
    const ir::Instruction& last = function.blocks[id].terminator();
    const StepId end = id + 1 < function.blocks.size() ? steps.block_starts[id + 1] : steps.all.size();
    const std::uintptr_t ways = last.op == ir::Op::Branch ? seen_by(steps.all[end - 1]) : 0;
    for (std::size_t way = 0; way < last.successors().size(); ++way) {
      if (ways == 0 || (ways >> way & 1) != 0) function.blocks[last.targets[way]].is_cold = false;
    }
  }
}

}  // namespace

void write_profile(const ir::Program& program, const Steps& steps, ir::Function& function,
                   const std::function<ir::FunctionId(std::uintptr_t)>& id_of) {
  mark_cold_blocks(steps, function);
  // The calls in the IR and the Call steps come in the same order.
  auto step = steps.all.begin();
  for (ir::Block& block : function.blocks) {
    for (ir::Instruction& instruction : block.instructions) {
      if (instruction.op != ir::Op::Call || known_native(program, function, instruction) != nullptr) continue;
      while (step->code != Code::Call) ++step;
      instruction.findings.likely_callee = id_of(seen_by(*step++));
    }
  }
}

}  // namespace kiln::tiers
