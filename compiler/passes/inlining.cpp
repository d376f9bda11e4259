// Inlining pays twice: libtcc does none of its own, and what a callee allocates may then never leave its
// caller.
#include <algorithm>
#include <unordered_map>

#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// In instructions.
constexpr std::size_t tiny_callee = 12;
constexpr std::size_t largest_callee_in_loop = 60;
constexpr std::size_t largest_callee_with_one_site = 150;
constexpr std::size_t most_growth = 600;

// A handler sees the frames that a failure has left, which must not come to include its own callers.
bool can_be_inlined(const Function& callee, FunctionId id) {
  for (const Block& block : callee.blocks) {
    for (const Instruction& instruction : block.instructions) {
      if (instruction.op == Op::Try || (instruction.op == Op::CallDirect && instruction.index == id))
        return false;
    }
  }
  return true;
}

// Roughly: whatever lies between the start of a loop and its last jump back.
std::vector<bool> find_loop_blocks(const Function& function) {
  std::vector<bool> is_in_loop(function.blocks.size());
  BlockId start = none;
  for (BlockId id = function.blocks.size(); id-- > 0;) {
    for (const BlockId successor : function.blocks[id].terminator().successors())
      start = std::min(start, successor);
    is_in_loop[id] = start <= id;
  }
  return is_in_loop;
}

// Copies a callee's blocks to the end of the caller's.
class Inliner {
 public:
  Inliner(Program& program, Function& caller, const Instruction& call)
      : program_(program),
        caller_(caller),
        call_(call),
        callee_(program.functions[call.index]),
        registers_(callee_.registers.size(), none) {
    std::copy(call.operands.begin() + 1, call.operands.end(), registers_.begin());
  }

  // They leave to the block that follows them.
  void copy_blocks(BlockId handler) {
    const BlockId first = caller_.blocks.size();
    const BlockId exit = first + callee_.blocks.size();
    for (Block block : callee_.blocks) {
      block.handler = handler;
      for (Reg& parameter : block.parameters) parameter = rename(parameter);
      for (Instruction& instruction : block.instructions) {
        if (instruction.result != none) instruction.result = rename(instruction.result);
        for (Reg& operand : instruction.operands) operand = rename(operand);
        for (std::size_t i = 0; i < instruction.successors().size(); ++i) instruction.targets[i] += first;
        if (instruction.site != none) instruction.site = move_site(instruction.site);
        if (instruction.op == Op::Self)
          instruction = {.op = Op::Narrow,
                         .result = instruction.result,
                         .operands = {call_.operands[0]},
                         .tags = Tag::Function};
        if (instruction.op == Op::Return)
          instruction = {.op = Op::Jump, .operands = instruction.operands, .targets = {exit, none}};
      }
      caller_.blocks.push_back(std::move(block));
    }
  }

 private:
  Reg rename(Reg reg) {
    if (registers_[reg] == none)
      registers_[reg] = caller_.add_register(callee_.type_of(reg), callee_.registers[reg].name);
    return registers_[reg];
  }

  SiteId move_site(SiteId id) {
    if (id == none) return call_.site;
    if (const auto known = sites_.find(id); known != sites_.end()) return known->second;
    const Site site = program_.sites[id];
    const SiteId moved = program_.site(site.span, move_site(site.caller));
    return sites_[id] = moved;
  }

  Program& program_;
  Function& caller_;
  const Instruction& call_;
  const Function& callee_;
  std::vector<Reg> registers_;
  std::unordered_map<SiteId, SiteId> sites_;
};

}  // namespace

void inline_calls(Program& program, FunctionId caller_id, const CallCounts& calls) {
  Function& caller = program.functions[caller_id];
  const std::vector<bool> is_in_loop = find_loop_blocks(caller);
  std::size_t growth = 0;
  const auto pays = [&](FunctionId id, BlockId block) {
    if (!calls.is_finished[id]) return false;
    const Function& callee = program.functions[id];
    const bool is_hot = is_in_loop[block] || caller_id != program.main;
    const std::size_t limit = !is_hot || growth > most_growth ? 0
                              : calls.sites[id] == 1          ? largest_callee_with_one_site
                              : is_in_loop[block]             ? largest_callee_in_loop
                                                              : 2 * tiny_callee;
    if (callee.blocks.size() > limit || instruction_count(callee) > limit || !can_be_inlined(callee, id))
      return false;
    growth += instruction_count(callee);
    return true;
  };

  for (BlockId original = 0; original < is_in_loop.size(); ++original) {
    BlockId current = original;
    const BlockId handler = caller.blocks[original].handler;
    for (Instruction& instruction : std::exchange(caller.blocks[original].instructions, {})) {
      if (instruction.op != Op::CallDirect || !pays(instruction.index, original)) {
        caller.blocks[current].instructions.push_back(std::move(instruction));
        continue;
      }
      caller.blocks[current].instructions.push_back(
          {.op = Op::Jump, .targets = {static_cast<BlockId>(caller.blocks.size()), none}});
      Inliner(program, caller, instruction).copy_blocks(handler);
      current = caller.blocks.size();
      caller.blocks.push_back({{instruction.result}, {}, handler});
    }
  }
  if (growth > 0) order_blocks(caller);
}

}  // namespace kiln::passes
