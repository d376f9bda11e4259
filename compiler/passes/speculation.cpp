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
#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

class Speculator {
 public:
  explicit Speculator(Function& function) : function_(function), is_known_(function.registers.size()) {}

  void run() {
    const std::size_t block_count = function_.blocks.size();
    for (BlockId id = 0; id < block_count; ++id) {
      current_ = id;
      for (Instruction& instruction : std::exchange(function_.blocks[id].instructions, {})) {
        if (instruction.op == Op::NewClosure || instruction.op == Op::Self || instruction.op == Op::AsClosure)
          is_known_[instruction.result] = true;
        if (instruction.findings.likely_callee != none && !is_known_[instruction.operands[0]]) {
          split(instruction);
        } else {
          add(std::move(instruction));
        }
      }
    }
    if (function_.blocks.size() > block_count) order_blocks(function_);
  }

 private:
  void add(Instruction instruction) {
    function_.blocks[current_].instructions.push_back(std::move(instruction));
  }

  Reg define(Instruction instruction) {
    const Reg result = instruction.result = function_.add_register();
    add(std::move(instruction));
    return result;
  }

  void split(const Instruction& call) {
    const Reg callee = call.operands[0];
    const FunctionId likely = call.findings.likely_callee;
    const BlockId direct = function_.blocks.size();
    const BlockId general = direct + 1;
    const BlockId done = direct + 2;
    function_.blocks.resize(done + 1, {.handler = function_.blocks[current_].handler});
    function_.blocks[general].is_cold = true;
    const Reg test = define({.op = Op::IsClosure, .operands = {callee}, .index = likely});
    add({.op = Op::Branch, .operands = {test}, .targets = {direct, general}});

    for (const BlockId version : {direct, general}) {
      current_ = version;
      Instruction copy = call;
      if (version == direct)
        copy.operands[0] = define({.op = Op::AsClosure, .operands = {callee}, .index = likely});
      add({.op = Op::Copy, .result = call.result, .operands = {define(std::move(copy))}});
      add({.op = Op::Jump, .targets = {done, none}});
    }
    current_ = done;
  }

  Function& function_;
  std::vector<bool> is_known_;  // by register: inference can tell which function it holds
  BlockId current_ = 0;
};

}  // namespace

void speculate_on_callees(Function& function) { Speculator(function).run(); }

}  // namespace kiln::passes
