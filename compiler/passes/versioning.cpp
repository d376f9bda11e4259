// Where a loop keeps testing the tag of a value that it does not change, it gets a second version: one test
// before the loop picks it, and inside it the value has the tag that its operations find likeliest. This is
// basic block versioning (Chevalier-Boisvert and Feeley, 2015), for whole inner loops and ahead of time.
//
//   for ... { use(xs[i]) }      if is_array(xs) {
//                                 for ... { use(xs[i]) }   // with no test of the tag
//                               } else {
//                                 for ... { use(xs[i]) }   // as before
//                               }
//
// A sum that starts as the int 0 and adds floats is a float from the second round on. There the first round
// is peeled off, and the second version does the others with a bare float.
//
// Needs: single assignment and types. It leaves functions with handlers alone.
// Keeps: types, but not single assignment: a value that leaves the loop may come from either version, so it
//   becomes a variable, and make_single_assignment() must follow.
#include <algorithm>
#include <map>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// In instructions.
constexpr std::size_t largest_loop = 80;
constexpr std::size_t most_versioned = 400;

struct Loop {
  BlockId entrance;             // the block that jumps in
  std::vector<BlockId> blocks;  // ascending, so the header is the first

  bool contains(BlockId block) const { return std::ranges::binary_search(blocks, block); }
};

// The loop that starts at a block, if it is small, has no loop inside it and is entered at one place.
std::optional<Loop> find_inner_loop(const Function& function,
                                    const std::vector<std::vector<BlockId>>& sources, BlockId header) {
  const auto closes_loop = [&](BlockId block) {
    return !sources[block].empty() && sources[block].back() >= block;
  };
  if (!closes_loop(header) || sources[header][1] < header) return std::nullopt;
  Loop loop{sources[header][0], {header}};
  std::vector<BlockId> waiting(sources[header].begin() + 1, sources[header].end());
  std::size_t size = 0;
  while (!waiting.empty()) {
    const BlockId block = waiting.back();
    waiting.pop_back();
    if (std::ranges::count(loop.blocks, block) > 0) continue;
    size += function.blocks[block].instructions.size();
    if (closes_loop(block) || size > largest_loop) return std::nullopt;
    loop.blocks.push_back(block);
    waiting.insert(waiting.end(), sources[block].begin(), sources[block].end());
  }
  std::ranges::sort(loop.blocks);
  return loop;
}

class Versioner {
 public:
  Versioner(Function& function, const Loop& loop) : function_(function), loop_(loop) {
    for (const BlockId id : loop.blocks) {
      for (const Reg parameter : function.blocks[id].parameters) copies_[parameter] = none;
      for (const Instruction& instruction : function.blocks[id].instructions) {
        if (instruction.result != none) copies_[instruction.result] = none;
        if (instruction.op == Op::Primitive) guess_tags(instruction);
      }
    }
  }

  // False if it would not pay.
  bool run() {
    const std::vector<Reg> floats = guesses_.empty() ? later_floats() : std::vector<Reg>();
    if (guesses_.empty() && floats.empty()) return false;
    lead_out_through_variables();
    for (auto& [original, copy] : copies_)
      copy = function_.add_register(function_.type_of(original), function_.registers[original].name);
    floats.empty() ? split() : peel(floats);
    return true;
  }

 private:
  std::vector<Instruction*> back_jumps() const {
    std::vector<Instruction*> jumps;
    for (const BlockId id : loop_.blocks) {
      Instruction& last = function_.blocks[id].terminator();
      if (last.op == Op::Jump && last.targets[0] == loop_.blocks[0]) jumps.push_back(&last);
    }
    return jumps;
  }

  // The parameters of the header that are floats in all rounds but the first.
  std::vector<Reg> later_floats() const {
    const std::vector<Reg>& parameters = function_.blocks[loop_.blocks[0]].parameters;
    const std::vector<Instruction*> jumps = back_jumps();
    std::vector<Reg> floats;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      const auto passes_float = [&](const Instruction* jump) {
        return function_.type_of(jump->operands[i]).tags == Tag::Float;
      };
      if (function_.type_of(parameters[i]).tags == any_number && std::ranges::all_of(jumps, passes_float))
        floats.push_back(parameters[i]);
    }
    return floats;
  }

  void peel(const std::vector<Reg>& floats) {
    const BlockId first_copy = function_.blocks.size();
    for (const Reg parameter : floats) function_.registers[copies_[parameter]].type.tags = Tag::Float;
    for (const BlockId id : loop_.blocks) copy_block(id, first_copy);
    for (Instruction* jump : back_jumps()) jump->targets[0] = first_copy;
  }

  void split() {
    const BlockId first_copy = function_.blocks.size();
    Block start;
    for (const auto& [reg, tags] : guesses_) {
      RegisterType type = function_.type_of(reg);
      type.tags = tags;
      copies_[reg] = function_.add_register(type, function_.registers[reg].name);
      start.instructions.push_back(
          {.op = Op::Narrow, .result = copies_[reg], .operands = {reg}, .tags = tags});
    }
    for (const BlockId id : loop_.blocks) copy_block(id, first_copy);

    const Instruction plain_jump = function_.blocks[loop_.entrance].terminator();
    start.instructions.emplace_back(plain_jump).targets[0] = first_copy;
    BlockId next = add_block(std::move(start));
    const BlockId plain = add_block({{}, {plain_jump}});
    for (const auto& [reg, tags] : guesses_) {
      const Reg test = function_.add_register({Tag::Bool});
      next = add_block({{},
                        {{.op = Op::HasTag, .result = test, .operands = {reg}, .tags = tags},
                         {.op = Op::Branch, .operands = {test}, .targets = {next, plain}}}});
    }
    function_.blocks[loop_.entrance].terminator() = {.op = Op::Jump, .targets = {next, none}};
  }

  // Only what a failure would not settle anyway: a test that leads to one costs next to nothing.
  void guess_tags(const Instruction& instruction) {
    const Coverage coverage = cover(function_, instruction);
    if (coverage.cases.size() < 2 || instruction.operands.empty()) return;
    const Reg subject = instruction.operands[0];
    const TagSet likeliest = coverage.cases[0].operands[0];
    const TagSet tags = function_.type_of(subject).tags;
    // Among numbers, the order of the overloads says nothing of which is likelier.
    if (copies_.contains(subject) || likeliest == tags || !likeliest.meets(any_array | any_map)) return;
    TagSet& guess = guesses_.try_emplace(subject, likeliest).first->second;
    if (guess.meets(likeliest)) guess = guess & likeliest;
  }

  // What the loop defines may be used after it, and will then come from either version.
  void lead_out_through_variables() {
    std::map<Reg, Reg> variables;
    for (BlockId id = 0; id < function_.blocks.size(); ++id) {
      if (loop_.contains(id)) continue;
      for (Instruction& instruction : function_.blocks[id].instructions) {
        for (Reg& operand : instruction.operands) {
          if (!copies_.contains(operand)) continue;
          if (!variables.contains(operand))
            variables[operand] =
                function_.add_register(function_.type_of(operand), function_.registers[operand].name);
          operand = variables[operand];
        }
      }
    }
    for (const BlockId id : loop_.blocks) {
      Block& block = function_.blocks[id];
      std::vector<Reg> defined = block.parameters;
      for (const Instruction& instruction : block.instructions) defined.push_back(instruction.result);
      for (const Reg reg : defined) {
        if (variables.contains(reg))
          block.instructions.insert(block.instructions.end() - 1,
                                    {.op = Op::Copy, .result = variables[reg], .operands = {reg}});
      }
    }
  }

  void copy_block(BlockId id, BlockId first_copy) {
    const auto rename = [&](Reg& reg) {
      if (const auto copy = copies_.find(reg); copy != copies_.end()) reg = copy->second;
    };
    Block block = function_.blocks[id];
    std::ranges::for_each(block.parameters, rename);
    for (Instruction& instruction : block.instructions) {
      rename(instruction.result);
      std::ranges::for_each(instruction.operands, rename);
      for (std::size_t i = 0; i < instruction.successors().size(); ++i) {
        BlockId& target = instruction.targets[i];
        if (loop_.contains(target))
          target = first_copy + (std::ranges::lower_bound(loop_.blocks, target) - loop_.blocks.begin());
      }
    }
    add_block(std::move(block));
  }

  BlockId add_block(Block block) {
    function_.blocks.push_back(std::move(block));
    return function_.blocks.size() - 1;
  }

  Function& function_;
  const Loop& loop_;
  std::map<Reg, Reg> copies_;  // of what the loop defines
  std::map<Reg, TagSet> guesses_;
};

}  // namespace

bool version_loops(Function& function) {
  if (has_handlers(function)) return false;
  const std::vector<std::vector<BlockId>> sources = predecessors(function);
  std::size_t growth = 0;
  // From the last, so that each loop finds the uses of its values in both versions of those after it.
  for (BlockId header = sources.size(); header-- > 0 && growth < most_versioned;) {
    if (function.blocks[header].is_cold) continue;
    const std::optional<Loop> loop = find_inner_loop(function, sources, header);
    if (!loop || !Versioner(function, *loop).run()) continue;
    for (const BlockId id : loop->blocks) growth += function.blocks[id].instructions.size();
  }
  if (growth > 0) order_blocks(function);
  return growth > 0;
}

}  // namespace kiln::passes
