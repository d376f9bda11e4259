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

#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

class Dispatcher {
 public:
  Dispatcher(Program& program, Function& function) : program_(program), function_(function) {}

  void run() {
    const std::size_t block_count = function_.blocks.size();
    for (BlockId id = 0; id < block_count; ++id) {
      if (function_.blocks[id].is_cold) continue;
      current_ = id;
      for (Instruction& instruction : std::exchange(function_.blocks[id].instructions, {})) {
        if (instruction.op == Op::Call && instruction.findings.callees[0] != none &&
            !function_.type_of(instruction.result).tags.empty()) {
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

  Reg define(Instruction instruction, RegisterType type) {
    const Reg result = instruction.result = function_.add_register(type);
    add(std::move(instruction));
    return result;
  }

  BlockId new_block(std::vector<Reg> parameters = {}) {
    function_.blocks.push_back({std::move(parameters), {}, function_.blocks[current_].handler});
    return function_.blocks.size() - 1;
  }

  void split(Instruction call) {
    const std::span<const FunctionId> callees(call.findings.callees.begin(),
                                              std::ranges::find(call.findings.callees, none));
    program_.budget.take(4 * callees.size() * instruction_cost);
    Reg& closure = call.operands[0];
    if (function_.type_of(closure).tags != Tag::Function)
      closure =
          define({.op = Op::RequireFunction, .operands = {closure}, .site = call.site}, {Tag::Function});
    const BlockId done = new_block({call.result});
    for (const FunctionId callee : callees) {
      BlockId next = done;
      if (callee != callees.back()) {
        const Reg test = define({.op = Op::IsClosure, .operands = {closure}, .index = callee}, {Tag::Bool});
        const BlockId chosen = new_block();
        next = new_block();
        add({.op = Op::Branch, .operands = {test}, .targets = {chosen, next}});
        current_ = chosen;
      }
      const RegisterType type = program_.functions[callee].result;
      const Reg result =
          define({.op = Op::CallDirect, .operands = call.operands, .index = callee, .site = call.site}, type);
      // A function that always fails has no result.
      add(type.tags.empty() ? Instruction{.op = Op::Unreachable}
                            : Instruction{.op = Op::Jump, .operands = {result}, .targets = {done, none}});
      current_ = next;
    }
  }

  Program& program_;
  Function& function_;
  BlockId current_ = 0;
};

}  // namespace

void dispatch_calls(Program& program, Function& function) { Dispatcher(program, function).run(); }

}  // namespace kiln::passes
