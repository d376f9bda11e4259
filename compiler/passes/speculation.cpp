// Where a call has so far always gone to one function, it gets a direct version behind a test. Inference can
// then clone that function for its arguments, and the inliner can reach it.
//
//   %r = call %f, %x          %t = is_closure check %f
//                             branch %t -> b1, b2
//                           b1:
//                             %g = as_closure check %f
//                             %r = call %g, %x
//                           b2, which is cold:
//                             %r = call %f, %x
//
// Needs: the profile in Findings::likely_callee, so only a running program has this pass. It comes before
//   single assignment, since both versions assign %r.
// Keeps: the general call, for every other callee.
#include "compiler/passes/block_splitter.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

void add_direct_version(Function& function, const Instruction& call, BlockSplitter& out) {
  const Reg callee = call.operands[0];
  const FunctionId likely = call.findings.likely_callee;
  const BlockId direct = out.new_block();
  const BlockId general = out.new_block();
  const BlockId done = out.new_block();
  function.blocks[general].is_cold = true;
  const Reg test = out.define({.op = Op::IsClosure, .operands = {callee}, .index = likely});
  out.add({.op = Op::Branch, .operands = {test}, .targets = {direct, general}});

  for (const BlockId version : {direct, general}) {
    out.enter(version);
    Instruction copy = call;
    if (version == direct)
      copy.operands[0] = out.define({.op = Op::AsClosure, .operands = {callee}, .index = likely});
    out.add({.op = Op::Copy, .result = call.result, .operands = {out.define(std::move(copy))}});
    out.add({.op = Op::Jump, .targets = {done, none}});
  }
  out.enter(done);
}

}  // namespace

void speculate_on_callees(Function& function) {
  std::vector<bool> is_known(function.registers.size());  // inference can tell which function it holds
  BlockSplitter out(function);
  out.rewrite_all([&](Instruction& instruction) {
    if (instruction.op == Op::NewClosure || instruction.op == Op::Self || instruction.op == Op::AsClosure)
      is_known[instruction.result] = true;
    if (instruction.findings.likely_callee != none && !is_known[instruction.operands[0]]) {
      add_direct_version(function, instruction, out);
    } else {
      out.add(std::move(instruction));
    }
  });
}

}  // namespace kiln::passes
