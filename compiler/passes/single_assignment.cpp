// Static single assignment: gives each register one definition, so that inference can give it one type. Where
// paths with different values meet, the block takes a parameter, which other compilers write as a phi.
//
//     %x = copy 1                branch %c -> b1, b2
//     branch %c -> b1, b2      b1:
//   b1:                          jump 2 -> b3
//     %x = copy 2              b2:
//     jump -> b2                 jump 1 -> b3
//   b2:                        b3(%x):
//     return %x                  return %x
//
// This is the classic construction by dominance frontiers (Cytron and others, 1991).
//
// Needs: variables that only Copy assigns. Passes that make new variables run this one again.
// Keeps: the order of all other instructions. Afterwards no Copy is left, and only a Jump leads to a block
//   that has several predecessors.
#include <algorithm>

#include "compiler/ir/graph.h"
#include "compiler/passes/liveness.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// Only a Jump can carry arguments, so no other edge may lead to where paths meet.
void split_edges(Function& function) {
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  for (BlockId id = 0; id < sources.size(); ++id) {
    if (function.blocks[id].terminator().op == Op::Jump) continue;
    for (std::size_t i = 0; i < function.blocks[id].terminator().successors().size(); ++i) {
      const BlockId target = function.blocks[id].terminator().targets[i];
      if (sources[target].size() == 1) continue;
      function.blocks[id].terminator().targets[i] = function.blocks.size();
      function.blocks.push_back(
          {{}, {{.op = Op::Jump, .targets = {target, none}}}, function.blocks[target].handler});
    }
  }
  if (function.blocks.size() > sources.size()) order_blocks(function);
}

std::vector<std::vector<BlockId>> find_frontiers(const Function& function, const Dominators& dominators) {
  std::vector<std::vector<BlockId>> frontiers(function.blocks.size());
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  for (BlockId join = 1; join < sources.size(); ++join) {
    for (BlockId runner : sources[join]) {
      for (; runner != dominators.parent(join); runner = dominators.parent(runner)) {
        if (!frontiers[runner].empty() && frontiers[runner].back() == join) break;
        frontiers[runner].push_back(join);
      }
    }
  }
  return frontiers;
}

// A run of blocks, numbered so that those which one block dominates follow it.
struct BlockRange {
  std::uint32_t first = none;
  std::uint32_t last = 0;

  void include(std::uint32_t number) { *this = {std::min(first, number), std::max(last, number)}; }
  bool contains(const BlockRange& other) const { return first <= other.first && other.last <= last; }
};

std::vector<BlockRange> dominated_ranges(const Function& function, const Dominators& dominators) {
  std::vector<BlockRange> ranges(function.blocks.size());
  std::uint32_t count = 0;
  dominators.walk([&](BlockId id) { ranges[id].first = count++; },
                  [&](BlockId id) { ranges[id].last = count - 1; });
  return ranges;
}

// For each block, the variables that get a parameter there. A variable has no value outside the range that
// mentions it, so it needs none in the loops around that, which would make deep nesting quadratic.
// Even so, many variables in many nested loops would need too many. Past an allowance, those that need many
// are listed in `costly` instead.
std::vector<std::vector<Reg>> place_parameters(const Function& function, const Dominators& dominators,
                                               std::vector<Reg>& costly) {
  constexpr std::size_t always_allowed = 16;  // for each variable
  constexpr std::size_t fixed_allowance = 2000;
  constexpr std::size_t allowance_per_register = 2;
  std::size_t allowance = fixed_allowance + allowance_per_register * function.registers.size();
  std::vector<std::vector<BlockId>> assigned_in(function.registers.size());
  std::vector<BlockRange> mentions(function.registers.size());
  const std::vector<BlockRange> ranges = dominated_ranges(function, dominators);
  for (Reg parameter = 0; parameter < function.parameter_count; ++parameter) assigned_in[parameter] = {0};
  for (BlockId id = 0; id < function.blocks.size(); ++id) {
    for (const Instruction& instruction : function.blocks[id].instructions) {
      for (const Reg operand : instruction.operands) mentions[operand].include(ranges[id].first);
      if (instruction.op != Op::Copy) continue;
      assigned_in[instruction.result].push_back(id);
      mentions[instruction.result].include(ranges[id].first);
    }
  }
  const std::vector<std::vector<BlockId>> frontiers = find_frontiers(function, dominators);
  std::vector<std::vector<Reg>> placed(function.blocks.size());
  for (Reg variable = 0; variable < assigned_in.size(); ++variable) {
    std::vector<BlockId>& waiting = assigned_in[variable];
    // A lone assignment comes before every use.
    if (waiting.size() <= 1) continue;
    BlockId home = waiting.front();
    while (!ranges[home].contains(mentions[variable])) home = dominators.parent(home);
    const std::size_t most = function.is_single_assignment ? SIZE_MAX : always_allowed + allowance;
    std::size_t count = 0;
    while (!waiting.empty() && count <= most) {
      const BlockId block = waiting.back();
      waiting.pop_back();
      for (const BlockId join : frontiers[block]) {
        if (join == home || !ranges[home].contains(ranges[join])) continue;
        if (!placed[join].empty() && placed[join].back() == variable) continue;
        placed[join].push_back(variable);
        waiting.push_back(join);
        ++count;
      }
    }
    if (count > most) costly.push_back(variable);
    allowance -= std::min(allowance, count - std::min(count, always_allowed));
  }
  return placed;
}

// A variable in a cell needs no parameters.
void move_to_cells(Function& function, const std::vector<Reg>& variables, ConstantId undefined) {
  std::vector<Reg> cells(function.registers.size(), none);
  const Reg unassigned = function.add_register({Tag::Undefined, undefined});
  std::vector<Instruction> rewritten = {{.op = Op::Constant, .result = unassigned, .index = undefined}};
  for (const Reg variable : variables) {
    cells[variable] = function.add_register();
    rewritten.push_back({.op = Op::NewCell,
                         .result = cells[variable],
                         .operands = {variable < function.parameter_count ? variable : unassigned}});
  }
  for (Block& block : function.blocks) {
    for (Instruction& instruction : block.instructions) {
      for (Reg& operand : instruction.operands) {
        const Reg cell = cells[operand];
        if (cell != none)
          rewritten.push_back(
              {.op = Op::LoadCell, .result = operand = function.add_register(), .operands = {cell}});
      }
      if (instruction.op == Op::Copy && cells[instruction.result] != none)
        instruction = {.op = Op::StoreCell, .operands = {cells[instruction.result], instruction.operands[0]}};
      rewritten.push_back(std::move(instruction));
    }
    block.instructions = std::exchange(rewritten, {});
  }
  function.has_costly_variables = true;
}

}  // namespace

void make_single_assignment(Program& program, Function& function) {
  split_edges(function);
  const Dominators dominators(function);
  const ConstantId undefined = program.constants.scalar({});
  std::vector<Reg> costly;
  std::vector<std::vector<Reg>> placed = place_parameters(function, dominators, costly);
  if (!costly.empty()) {
    move_to_cells(function, costly, undefined);
    for (std::vector<Reg>& variables : placed)
      std::erase_if(variables, [&](Reg variable) { return std::ranges::binary_search(costly, variable); });
  }

  const Reg unassigned = function.add_register({Tag::Undefined, undefined});
  std::vector<Instruction>& first = function.blocks[0].instructions;
  first.insert(first.begin(), {.op = Op::Constant, .result = unassigned, .index = undefined});

  std::vector<Reg> values(function.registers.size(), unassigned);
  for (Reg parameter = 0; parameter < function.parameter_count; ++parameter) values[parameter] = parameter;
  std::vector<std::pair<Reg, Reg>> undo;
  std::vector<std::size_t> undo_marks;
  const auto assign = [&](Reg variable, Reg value) {
    undo.emplace_back(variable, std::exchange(values[variable], value));
  };

  const auto enter = [&](BlockId id) {
    Block& block = function.blocks[id];
    program.budget.take(placed[id].size() * sizeof(Register));
    undo_marks.push_back(undo.size());
    for (const Reg parameter : block.parameters) values[parameter] = parameter;
    for (const Reg variable : placed[id]) {
      block.parameters.push_back(
          function.add_register(function.type_of(variable), function.registers[variable].name));
      assign(variable, block.parameters.back());
    }
    for (Instruction& instruction : block.instructions) {
      for (Reg& operand : instruction.operands) operand = values[operand];
      if (instruction.op == Op::Copy) {
        std::string& name = function.registers[instruction.operands[0]].name;
        if (name.empty()) name = function.registers[instruction.result].name;
        assign(instruction.result, instruction.operands[0]);
      } else if (instruction.result != none) {
        values[instruction.result] = instruction.result;
      }
    }
    std::erase_if(block.instructions,
                  [](const Instruction& instruction) { return instruction.op == Op::Copy; });
    if (Instruction& last = block.terminator(); last.op == Op::Jump) {
      for (const Reg variable : placed[last.targets[0]]) last.operands.push_back(values[variable]);
    }
  };
  dominators.walk(enter, [&](BlockId) {
    for (; undo.size() > undo_marks.back(); undo.pop_back()) values[undo.back().first] = undo.back().second;
    undo_marks.pop_back();
  });
  function.is_single_assignment = true;
  // Parameters that nothing reads would still mix the types of what flows into them.
  remove_unused(function, [](const Instruction& instruction) {
    return instruction.op == Op::Constant || instruction.op == Op::Self;
  });
}

}  // namespace kiln::passes
