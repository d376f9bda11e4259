// A call through a closure passes its arguments and its result in memory, and cannot be inlined. Where
// inference has found that only a few functions can get there, as with a method that some objects override,
// the call becomes a choice between direct ones:
//
//   %r = call %area, %x          %f = require_function %area
//                                %t = is_closure circle_area %f
//                                branch %t -> b1, b2
//                              b1:
//                                %r1 = call_direct circle_area %f, %x
//                                jump %r1 -> b3
//                              b2:
//                                %r2 = call_direct square_area %f, %x
//                                jump %r2 -> b3
//                              b3(%r):
//
// Needs: single assignment, types, Findings::callees, and the marks of cold blocks, which it leaves alone.
// Keeps: single assignment and types.
#include <algorithm>

#include "compiler/passes/block_splitter.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

void choose_callee(Program& program, const Function& function, Instruction call, BlockSplitter& out) {
  const std::span<const FunctionId> callees(call.findings.callees.begin(),
                                            std::ranges::find(call.findings.callees, none));
  program.budget.take(4 * callees.size() * instruction_cost);
  Reg& closure = call.operands[0];
  if (function.type_of(closure).tags != Tag::Function)
    closure =
        out.define({.op = Op::RequireFunction, .operands = {closure}, .site = call.site}, {Tag::Function});
  const BlockId done = out.new_block({call.result});
  for (const FunctionId callee : callees) {
    BlockId next = done;
    if (callee != callees.back()) {
      const Reg test = out.define({.op = Op::IsClosure, .operands = {closure}, .index = callee}, {Tag::Bool});
      const BlockId chosen = out.new_block();
      next = out.new_block();
      out.add({.op = Op::Branch, .operands = {test}, .targets = {chosen, next}});
      out.enter(chosen);
    }
    const RegisterType type = program.functions[callee].result;
    const Reg result = out.define(
        {.op = Op::CallDirect, .operands = call.operands, .index = callee, .site = call.site}, type);
    // A function that always fails has no result.
    out.add(type.tags.empty() ? Instruction{.op = Op::Unreachable}
                              : Instruction{.op = Op::Jump, .operands = {result}, .targets = {done, none}});
    out.enter(next);
  }
}

}  // namespace

void dispatch_calls(Program& program, Function& function) {
  const auto has_few_callees = [&](const Instruction& call) {
    return call.findings.callees[0] != none && !function.type_of(call.result).tags.empty();
  };
  const auto has_such_a_call = [&](const Block& block) {
    return std::ranges::any_of(block.instructions, has_few_callees);
  };
  if (std::ranges::none_of(function.blocks, has_such_a_call)) return;
  BlockSplitter out(function);
  out.rewrite_all([&](Instruction& instruction) {
    if (has_few_callees(instruction) && !out.current().is_cold) {
      choose_callee(program, function, std::move(instruction), out);
    } else {
      out.add(std::move(instruction));
    }
  });
}

}  // namespace kiln::passes
