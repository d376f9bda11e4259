// Tidies up after inference and after the other passes. It replaces what is known to be constant, takes the
// branches that are decided, drops copies and unused values, and joins the blocks that follow each other.
//
//     %t = equal 42, 42      // known to be true        return %n
//     branch %t -> b1, b2
//   b1:
//     jump %n -> b3
//   b2:
//     jump 0 -> b3
//   b3(%x):
//     return %x
//
// Needs: single assignment, and the types of registers.
// Keeps: both, and every instruction that has an effect or may fail, even if its result is unused.
#include <algorithm>
#include <numeric>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/liveness.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// Registers that turn out to be other names for earlier ones.
class Synonyms {
 public:
  explicit Synonyms(Function& function) : function_(function), meanings_(function.registers.size()) {
    std::iota(meanings_.begin(), meanings_.end(), 0);
  }

  Reg operator()(Reg reg) {
    while (meanings_[reg] != reg) reg = meanings_[reg] = meanings_[meanings_[reg]];
    return reg;
  }

  void add(Reg reg, Reg meaning) {
    meanings_[reg] = (*this)(meaning);
    std::string& name = function_.registers[meanings_[reg]].name;
    if (name.empty()) name = function_.registers[reg].name;
  }

  void apply() {
    for (Block& block : function_.blocks) {
      for (Instruction& instruction : block.instructions) {
        for (Reg& operand : instruction.operands) operand = (*this)(operand);
      }
    }
  }

 private:
  Function& function_;
  std::vector<Reg> meanings_;
};

bool passes_operand_on(const Function& function, const Instruction& instruction) {
  if (instruction.op != Op::Narrow && instruction.op != Op::RequireFunction &&
      instruction.op != Op::Primitive)
    return false;
  if (instruction.operands.empty() ||
      !function.type_of(instruction.operands[0]).tags.within(function.type_of(instruction.result).tags)) {
    return false;
  }
  if (instruction.op != Op::Primitive) return true;
  const Coverage coverage = cover(function, instruction);
  if (coverage.has_rest || coverage.cases.size() != 1) return false;
  const Overload& overload = *coverage.cases[0].overload;
  return overload.action == Action::First &&
         (overload.result.size() != 1 || overload.result == coverage.cases[0].operands[0]);
}

// Inlining makes types narrower than inference saw them, which can settle more tests.
std::optional<bool> known_truth(const Program& program, const Function& function, Reg condition,
                                const Instruction* origin) {
  if (const ConstantId constant = function.type_of(condition).constant; constant != none) {
    return program.constants[constant].scalar.as_bool();
  }
  if (origin == nullptr || origin->op != Op::HasTag) return std::nullopt;
  const TagSet tags = function.type_of(origin->operands[0]).tags;
  return tags.within(origin->tags) || !tags.meets(origin->tags) ? std::optional(tags.meets(origin->tags))
                                                                : std::nullopt;
}

void tighten(Function& function, const Instruction& narrowing) {
  TagSet& tags = function.registers[narrowing.result].type.tags;
  const TagSet possible = function.type_of(narrowing.operands[0]).tags;
  if (tags.meets(possible)) tags = tags & possible;
}

void fold_instructions(const Program& program, Function& function, Synonyms& synonyms) {
  std::vector<const Instruction*> origins(function.registers.size());
  for (Block& block : function.blocks) {
    for (Instruction& instruction : block.instructions) {
      for (Reg& operand : instruction.operands) operand = synonyms(operand);
      if (instruction.result != none) {
        origins[instruction.result] = &instruction;
        if (instruction.op == Op::Narrow) tighten(function, instruction);
        const ConstantId constant = function.type_of(instruction.result).constant;
        if (constant != none && is_removable(program, function, instruction)) {
          instruction = {.op = Op::Constant, .result = instruction.result, .index = constant};
        } else if (passes_operand_on(function, instruction)) {
          synonyms.add(instruction.result, instruction.operands[0]);
          instruction = {.op = Op::Copy, .result = instruction.result, .operands = {instruction.operands[0]}};
        }
      } else if (instruction.op == Op::Branch) {
        const Reg condition = instruction.operands[0];
        if (const std::optional<bool> truth = known_truth(program, function, condition, origins[condition])) {
          instruction = {.op = Op::Jump, .targets = {instruction.targets[*truth ? 0 : 1], none}};
        }
      }
    }
  }
}

// A parameter that only ever gets one other value is that value. The parameter itself is then unused.
void forward_parameters(Function& function, Synonyms& synonyms) {
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (BlockId id = 0; id < function.blocks.size(); ++id) {
      const std::vector<Reg>& parameters = function.blocks[id].parameters;
      for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (synonyms(parameters[i]) != parameters[i]) continue;
        Reg only = none;
        bool has_several = false;
        for (const BlockId source : sources[id]) {
          const Reg argument = synonyms(function.blocks[source].terminator().operands[i]);
          if (argument == parameters[i] || argument == only) continue;
          has_several = has_several || std::exchange(only, argument) != none;
        }
        if (has_several || only == none) continue;
        synonyms.add(parameters[i], only);
        has_changed = true;
      }
    }
  }
}

// A value that has become narrower than inference saw it is so under its other names too. If that leaves one
// without any tag, control never gets there.
void cut_at_contradictions(Function& function) {
  bool has_changed = false;
  for (Block& block : function.blocks) {
    const auto first = std::ranges::find_if(block.instructions, [&](const Instruction& instruction) {
      if (instruction.op != Op::Narrow) return false;
      TagSet& tags = function.registers[instruction.result].type.tags;
      tags = tags & function.type_of(instruction.operands[0]).tags;
      return tags.empty();
    });
    if (first == block.instructions.end()) continue;
    block.instructions.erase(first, block.instructions.end());
    block.instructions.push_back({.op = Op::Unreachable});
    has_changed = true;
  }
  if (has_changed) order_blocks(function);
}

void join_blocks(Function& function) {
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  for (Block& block : function.blocks) {
    while (!block.instructions.empty() && block.terminator().op == Op::Jump) {
      const BlockId next = block.terminator().targets[0];
      if (sources[next].size() != 1 || function.blocks[next].handler != block.handler) break;
      // It may have lost its other predecessors since parameters were last forwarded.
      if (!function.blocks[next].parameters.empty()) break;
      block.is_cold = block.is_cold && function.blocks[next].is_cold;
      block.instructions.pop_back();
      for (Instruction& instruction : std::exchange(function.blocks[next].instructions, {}))
        block.instructions.push_back(std::move(instruction));
    }
  }
  order_blocks(function);
}

}  // namespace

void simplify(const Program& program, Function& function) {
  if (function.blocks.empty()) return;
  program.budget.work(function.registers.size() * instruction_cost);
  Synonyms synonyms(function);
  fold_instructions(program, function, synonyms);
  order_blocks(function);
  forward_parameters(function, synonyms);
  synonyms.apply();
  cut_at_contradictions(function);
  remove_unused(function,
                [&](const Instruction& instruction) { return is_removable(program, function, instruction); });
  join_blocks(function);
}

}  // namespace kiln::passes
