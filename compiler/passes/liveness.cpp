// Dead code elimination. remove_unused() marks what the effects and the terminators need, and drops the rest,
// so it also finds values that only feed each other around a loop. The pass `dead-globals` drops the stores
// to globals that nothing loads, as when inference has replaced each load by a constant:
//
//   store_global @limit 10      %t = less %n, 10
//   %t = less %n, 10
//
// Needs: single assignment. `dead-globals` also needs a region outside which no script code runs.
// Keeps: the blocks, and the stores to globals that a host or another program can see.
#include "compiler/passes/liveness.h"

#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

std::vector<bool> find_needed(const Function& function,
                              const std::function<bool(const Instruction&)>& is_removable) {
  struct Origin {
    const Instruction* instruction = nullptr;
    BlockId block = none;
    std::uint32_t position = 0;
  };
  std::vector<Origin> origins(function.registers.size());
  std::vector<bool> needed(function.registers.size());
  std::vector<Reg> waiting;
  const auto need = [&](Reg reg) {
    if (!needed[reg]) waiting.push_back(reg);
    needed[reg] = true;
  };
  for (BlockId id = 0; id < function.blocks.size(); ++id) {
    const Block& block = function.blocks[id];
    for (std::uint32_t i = 0; i < block.parameters.size(); ++i)
      origins[block.parameters[i]] = {nullptr, id, i};
    for (const Instruction& instruction : block.instructions) {
      if (instruction.result != none) {
        origins[instruction.result].instruction = &instruction;
        if (!is_removable(instruction)) need(instruction.result);
      } else if (instruction.op != Op::Jump) {
        for (const Reg operand : instruction.operands) need(operand);
      }
    }
  }
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  while (!waiting.empty()) {
    const Origin origin = origins[waiting.back()];
    waiting.pop_back();
    if (origin.instruction != nullptr) {
      for (const Reg operand : origin.instruction->operands) need(operand);
    } else if (origin.block != none) {
      for (const BlockId source : sources[origin.block])
        need(function.blocks[source].terminator().operands[origin.position]);
    }
  }
  return needed;
}

}  // namespace

void remove_unused(Function& function, const std::function<bool(const Instruction&)>& is_removable) {
  const std::vector<bool> needed = find_needed(function, is_removable);
  for (Block& block : function.blocks) {
    std::erase_if(block.instructions,
                  [&](const Instruction& next) { return next.result != none && !needed[next.result]; });
    Instruction& last = block.terminator();
    if (last.op != Op::Jump) continue;
    const std::vector<Reg>& parameters = function.blocks[last.targets[0]].parameters;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (needed[parameters[i]]) last.operands[kept++] = last.operands[i];
    }
    last.operands.resize(kept);
  }
  for (Block& block : function.blocks)
    std::erase_if(block.parameters, [&](Reg parameter) { return !needed[parameter]; });
}

void drop_unread_globals(Program& program) {
  std::vector<bool> is_read(program.globals.size());
  for (const Function& function : program.functions) {
    for (const Block& block : function.blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op == Op::LoadGlobal) is_read[instruction.index] = true;
      }
    }
  }
  for (Function& function : program.functions) {
    for (Block& block : function.blocks) {
      std::erase_if(block.instructions, [&](const Instruction& next) {
        return next.op == Op::StoreGlobal && !is_read[next.index] && !program.globals[next.index].is_shared;
      });
    }
  }
}

}  // namespace kiln::passes
