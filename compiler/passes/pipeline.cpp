#include "compiler/passes/pipeline.h"

#include "compiler/ir/graph.h"
#include "compiler/ir/verifier.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {
namespace {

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

void improve(ir::Program& program, const Region& region, bool is_short) {
  for (ir::Function& function : program.functions) simplify(program, function);
  if (!region.leaves_escaped_out) drop_unread_globals(program);
  find_cold_code(program, is_short);

  CallCounts calls = count_calls(program);
  if (!region.is_open) calls.runs_once = program.main;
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
    if (remove_redundant_loads(program, function)) simplify(program, function);
    append_in_place(program, function);
    join_concatenations(program, function);
  }
}

}  // namespace

ir::Program optimize(ir::Program& source, const Region& region) {
  ir::Program program = specialize(source, region, [&](ir::Function& function) {
    if (region.is_open) speculate_on_callees(function);
    make_single_assignment(source, function);
    insert_narrowing(function);
  });
  improve(program, region, source.is_short());
  ir::verify(program);
  return program;
}

ir::Program leave_unoptimized(ir::Program& source) {
  // Lowering a function declares those that it mentions.
  for (ir::FunctionId id = 0; id < source.functions.size(); ++id) source.require(id);
  ir::Program program = source.without_functions();
  program.functions = source.functions;
  program.main = source.main;
  ir::verify(program);
  return program;
}

}  // namespace kiln::passes
