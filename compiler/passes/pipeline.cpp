#include "compiler/passes/pipeline.h"

#include "compiler/ir/graph.h"
#include "compiler/ir/verifier.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {
namespace {

void type_constants(const ir::Program& program, ir::Function& function) {
  for (const ir::Block& block : function.blocks) {
    for (const ir::Instruction& instruction : block.instructions) {
      if (instruction.op != ir::Op::Constant) continue;
      function.registers[instruction.result].type = {program.constants[instruction.index].scalar.tag,
                                                     instruction.index};
    }
  }
}

CallCounts count_calls(const ir::Program& program) {
  CallCounts calls{std::vector<std::uint32_t>(program.functions.size()),
                   std::vector<bool>(program.functions.size())};
  for (const ir::Function& function : program.functions) {
    for (const ir::Block& block : function.blocks) {
      for (const ir::Instruction& instruction : block.instructions) {
        if (instruction.op == ir::Op::CallDirect) ++calls.sites[instruction.index];
      }
    }
  }
  return calls;
}

void optimize_program(ir::Program& program) {
  for (ir::Function& function : program.functions) {
    make_single_assignment(program, function);
    insert_narrowing(function);
  }
  specialize(program);
  for (ir::Function& function : program.functions) simplify(program, function);
  drop_unread_globals(program);

  CallCounts calls = count_calls(program);
  for (const ir::FunctionId id : ir::callees_first(program)) {
    ir::Function& function = program.functions[id];
    inline_calls(program, id, calls);
    simplify(program, function);
    // Taking one object apart can free the ones that it held.
    for (int round = 0; round < 4 && replace_allocations(program, function); ++round) {
      make_single_assignment(program, function);
      simplify(program, function);
    }
    unroll_recursion(program, id);
    calls.is_finished[id] = true;
  }

  for (const ir::FunctionId id : ir::callees_first(program)) {
    ir::Function& function = program.functions[id];
    if (version_loops(function)) {
      make_single_assignment(program, function);
      simplify(program, function);
    }
    append_in_place(program, function);
  }
}

}  // namespace

void run(ir::Program& program, bool optimize) {
  for (ir::Function& function : program.functions) {
    ir::order_blocks(function);
    type_constants(program, function);
  }
  if (optimize) optimize_program(program);
  ir::verify(program);
}

}  // namespace kiln::passes
