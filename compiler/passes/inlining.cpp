// Copies a small function to where it is called. That pays twice: libtcc does no inlining of its own, and
// what a callee allocates may then never leave its caller.
//
//   function double(%x)                          function main()
//     %r = multiply %x, 2                          jump -> b1
//     return %r                                  b1:
//   function main()                                %r = multiply %i, 2
//     %y = call_direct double undefined, %i        jump %r -> b2
//     ...                                        b2(%y):
//                                                  ...
//
// simplify() then joins the blocks. *Unrolling* does the same to a small function's calls of itself.
//
// Needs: single assignment, direct calls, and callees that have been through these passes already.
// Keeps: single assignment, types, and traces: each copied site names the site of the call.
#include <algorithm>
#include <unordered_map>

#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// In instructions.
constexpr std::size_t largest_callee = 24;
constexpr std::size_t largest_callee_in_loop = 60;
constexpr std::size_t largest_callee_with_one_site = 150;
constexpr std::size_t largest_unrolled = 200;
constexpr std::size_t most_growth = 600;

constexpr int most_unrolling_rounds = 2;

std::size_t count_calls_to(FunctionId id, const Function& caller) {
  std::size_t count = 0;
  for (const Block& block : caller.blocks) {
    count += std::ranges::count_if(block.instructions, [&](const Instruction& next) {
      return next.op == Op::CallDirect && next.index == id;
    });
  }
  return count;
}

// Copies a callee's blocks to the end of the caller's.
class Inliner {
 public:
  Inliner(Program& program, Function& caller, const Function& callee, const Instruction& call)
      : program_(program),
        caller_(caller),
        call_(call),
        callee_(callee),
        registers_(callee_.registers.size(), none) {
    std::copy(call.operands.begin() + 1, call.operands.end(), registers_.begin());
  }

  // They leave to the block that follows them.
  void copy_blocks(BlockId handler) {
    const BlockId first = caller_.blocks.size();
    const BlockId exit = first + callee_.blocks.size();
    for (Block block : callee_.blocks) {
      program_.budget.take(block.instructions.size() * instruction_cost);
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
    const SiteId moved = program_.site({site.span, site.function, move_site(site.caller)});
    return sites_[id] = moved;
  }

  Program& program_;
  Function& caller_;
  const Instruction& call_;
  const Function& callee_;
  std::vector<Reg> registers_;
  std::unordered_map<SiteId, SiteId> sites_;
};

// `choose` gets a direct call and its block, and gives the body to put in its place, or null.
template <class Choose>
void replace_calls(Program& program, Function& caller, Choose choose) {
  const std::size_t original_count = caller.blocks.size();
  for (BlockId original = 0; original < original_count; ++original) {
    BlockId current = original;
    const BlockId handler = caller.blocks[original].handler;
    for (Instruction& instruction : std::exchange(caller.blocks[original].instructions, {})) {
      const Function* body = instruction.op == Op::CallDirect ? choose(instruction, original) : nullptr;
      if (body == nullptr) {
        caller.blocks[current].instructions.push_back(std::move(instruction));
        continue;
      }
      caller.blocks[current].instructions.push_back(
          {.op = Op::Jump, .targets = {static_cast<BlockId>(caller.blocks.size()), none}});
      Inliner(program, caller, *body, instruction).copy_blocks(handler);
      current = caller.blocks.size();
      caller.blocks.push_back({{instruction.result}, {}, handler, caller.blocks[original].is_cold});
    }
  }
  if (caller.blocks.size() > original_count) order_blocks(caller);
}

}  // namespace

void inline_calls(Program& program, FunctionId caller, const CallCounts& calls) {
  const std::vector<int> depths = loop_depths(program.functions[caller]);
  std::vector<bool> is_cold;
  for (const Block& block : program.functions[caller].blocks) is_cold.push_back(block.is_cold);
  std::size_t growth = 0;
  const auto size_limit = [&](FunctionId callee, BlockId block) -> std::size_t {
    const bool runs_once = caller == calls.runs_once && depths[block] == 0;
    if (!calls.is_finished[callee] || runs_once || is_cold[block] || growth > most_growth) return 0;
    if (calls.sites[callee] == 1) return largest_callee_with_one_site;
    return depths[block] > 0 ? largest_callee_in_loop : largest_callee;
  };
  replace_calls(program, program.functions[caller],
                [&](const Instruction& call, BlockId block) -> const Function* {
                  const Function& callee = program.functions[call.index];
                  const std::size_t limit = size_limit(call.index, block);
                  if (callee.blocks.size() > limit || instruction_count(callee) > limit) return nullptr;
                  // A handler sees the frames that a failure has left, which must not come to include its own
                  // callers.
                  if (has_handlers(callee) || count_calls_to(call.index, callee) > 0) return nullptr;
                  growth += instruction_count(callee);
                  return &callee;
                });
}

void unroll_recursion(Program& program, FunctionId id) {
  Function& function = program.functions[id];
  for (int round = 0; round < most_unrolling_rounds; ++round) {
    const std::size_t calls = count_calls_to(id, function);
    if (calls == 0 || function.effort != Effort::Full || has_handlers(function) ||
        (calls + 1) * instruction_count(function) > largest_unrolled)
      return;
    const Function body = function;
    replace_calls(program, function,
                  [&](const Instruction& call, BlockId) { return call.index == id ? &body : nullptr; });
    simplify(program, function);
  }
}

}  // namespace kiln::passes
