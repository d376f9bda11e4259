// Joins the strings of a chain such as `path + "[" + i + "]"` at once, without making the ones in between.
//
//   %a = add %path, "["
//   %b = add %a, %i          becomes      %c = join %path, "[", %i, "]"
//   %c = add %b, "]"
//
// An int that is turned into a string only to be joined, as in `string(x) + ","`, is joined as it is.
//
// The steps must be parts of one expression, with nothing between them that has an effect or can fail, so
// that doing them later makes no difference.
//
// Needs: single assignment and types.
// Keeps: both, and the blocks.
#include <unordered_map>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

const Primitive* joiner_of(const Function& function, const Instruction& instruction) {
  if (instruction.op != Op::Primitive || instruction.primitive->joiner == nullptr) return nullptr;
  return function.type_of(instruction.operands[0]).tags == Tag::String ? instruction.primitive->joiner
                                                                       : nullptr;
}

bool are_at_one_place(const Program& program, const Instruction& left, const Instruction& right) {
  if (left.site == none || right.site == none) return false;
  const Site& first = program.sites[left.site];
  const Site& second = program.sites[right.site];
  return first.span.file == second.span.file && first.span.begin == second.span.begin &&
         first.caller == second.caller;
}

bool only_spells(const Function& function, const Instruction& instruction) {
  if (instruction.op != Op::Primitive || instruction.operands.size() != 1) return false;
  const Coverage coverage = cover(function, instruction);
  return !coverage.has_rest && coverage.cases.size() == 1 && coverage.cases[0].overload->spells_operand;
}

// Each such spelling becomes the empty string, which a join can start with.
void join_ints_unspelled(Program& program, Function& function, Block& block,
                         const std::vector<std::uint32_t>& uses) {
  std::unordered_map<Reg, Instruction*> spellings;
  const auto take_int = [&](Reg text) {
    Instruction& spelling = *spellings[text];
    const Reg number = spelling.operands[0];
    spelling = {.op = Op::Constant, .result = text, .index = program.constants.string("")};
    function.registers[text].type.constant = spelling.index;
    return number;
  };
  for (Instruction& instruction : block.instructions) {
    if (only_spells(function, instruction) && uses[instruction.result] == 1)
      spellings[instruction.result] = &instruction;
    if (spellings.empty() || joiner_of(function, instruction) == nullptr) continue;
    std::vector<Reg>& operands = instruction.operands;
    if (spellings.contains(operands[1])) operands[1] = take_int(operands[1]);
    if (spellings.contains(operands[0])) {
      operands.insert(operands.begin() + 1, take_int(operands[0]));
      instruction.primitive = instruction.primitive->joiner;
    }
  }
}

void join_chains(const Program& program, const Function& function, Block& block,
                 const std::vector<std::uint32_t>& uses) {
  Instruction* chain = nullptr;
  for (Instruction& instruction : block.instructions) {
    const Primitive* const joiner = joiner_of(function, instruction);
    if (joiner == nullptr) {
      if (chain != nullptr && !is_removable(program, function, instruction)) chain = nullptr;
      continue;
    }
    if (chain != nullptr && instruction.operands[0] == chain->result && uses[chain->result] == 1 &&
        chain->operands.size() < most_joined_strings && are_at_one_place(program, *chain, instruction)) {
      chain->operands.push_back(instruction.operands[1]);
      instruction.operands = std::exchange(chain->operands, {});
      instruction.primitive = joiner;
      chain->primitive = nullptr;
    }
    chain = &instruction;
  }
  std::erase_if(block.instructions, [](const Instruction& instruction) {
    return instruction.op == Op::Primitive && instruction.primitive == nullptr;
  });
}

}  // namespace

void join_concatenations(Program& program, Function& function) {
  const std::vector<std::uint32_t> uses = count_uses(function);
  for (Block& block : function.blocks) {
    join_ints_unspelled(program, function, block, uses);
    join_chains(program, function, block, uses);
  }
}

}  // namespace kiln::passes
