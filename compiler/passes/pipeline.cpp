#include "compiler/passes/pipeline.h"

#include <cstdlib>
#include <stdexcept>

#include "compiler/ir/graph.h"
#include "compiler/ir/verifier.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {
namespace {

// Taking one object apart can free the ones that it held, for the next round.
constexpr int most_allocation_rounds = 4;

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

// For after a pass that has left variables behind.
void restore_single_assignment(ir::Program& program, ir::Function& function) {
  make_single_assignment(program, function);
  simplify(program, function);
}

class Pipeline {
 public:
  Pipeline(ir::Program& source, const Region& region, Pass last, bool verifies_each)
      : source_(source), region_(region), last_(last), verifies_each_(verifies_each) {}

  ir::Program run() const {
    if (last_ < Pass::Specialization) {
      ir::Program program = leave_unoptimized(source_);
      for (const ir::FunctionId id : ir::callees_first(program)) prepare(program.functions[id]);
      return program;
    }
    ir::Program program = specialize(source_, region_, [&](ir::Function& function) { prepare(function); });
    check(Pass::Specialization, {program});
    clean_up(program);
    inline_bottom_up(program);
    finish(program);
    ir::verify(program);
    return program;
  }

 private:
  // Inference asks for this when it first meets a function.
  void prepare(ir::Function& function) const {
    check(Pass::Lowering, {source_, &function});
    if (region_.is_open)
      run(Pass::Speculation, {source_, &function}, [&] { speculate_on_callees(function); });
    run(Pass::SingleAssignment, {source_, &function}, [&] { make_single_assignment(source_, function); });
    run(Pass::Narrowing, {source_, &function}, [&] { insert_narrowing(function); });
  }

  void clean_up(ir::Program& program) const {
    for (ir::Function& function : program.functions)
      run(Pass::Simplification, {program, &function}, [&] { simplify(program, function); });
    if (!region_.leaves_escaped_out) run(Pass::DeadGlobals, {program}, [&] { drop_unread_globals(program); });
    run(Pass::ColdCode, {program}, [&] { find_cold_code(program, source_.is_short()); });
    for (ir::Function& function : program.functions)
      run(Pass::Dispatch, {program, &function}, [&] { dispatch_calls(program, function); });
  }

  // A function is as small as it will get by the time that its callers decide whether to inline it.
  void inline_bottom_up(ir::Program& program) const {
    CallCounts calls = count_calls(program);
    if (!region_.is_open) calls.runs_once = program.main;
    for (const ir::FunctionId id : ir::callees_first(program)) {
      ir::Function& function = program.functions[id];
      run(Pass::Inlining, {program, &function}, [&] {
        inline_calls(program, id, calls);
        simplify(program, function);
      });
      run(Pass::Allocations, {program, &function}, [&] {
        for (int round = 0; round < most_allocation_rounds && replace_allocations(program, function); ++round)
          restore_single_assignment(program, function);
      });
      run(Pass::Unrolling, {program, &function}, [&] { unroll_recursion(program, id); });
      calls.is_finished[id] = true;
    }
  }

  void finish(ir::Program& program) const {
    for (const ir::FunctionId id : ir::callees_first(program)) {
      ir::Function& function = program.functions[id];
      run(Pass::Versioning, {program, &function}, [&] {
        if (version_loops(function)) restore_single_assignment(program, function);
      });
      run(Pass::RedundantLoads, {program, &function}, [&] {
        if (remove_redundant_loads(program, function)) simplify(program, function);
      });
      run(Pass::Appending, {program, &function}, [&] { append_in_place(program, function); });
      run(Pass::Concatenation, {program, &function}, [&] { join_concatenations(program, function); });
    }
  }

  // What a pass changes: one function, or else the whole program.
  struct Subject {
    const ir::Program& program;
    const ir::Function* function = nullptr;
  };

  template <class Work>
  void run(Pass pass, Subject subject, Work work) const {
    if (pass > last_) return;
    work();
    check(pass, subject);
  }

  void check(Pass pass, Subject subject) const {
    if (!verifies_each_) return;
    try {
      subject.function != nullptr ? ir::verify(subject.program, *subject.function)
                                  : ir::verify(subject.program);
    } catch (const std::logic_error& fault) {
      throw std::logic_error("after " + std::string(name_of(pass)) + ", " + fault.what());
    }
  }

  ir::Program& source_;
  const Region& region_;
  const Pass last_;
  const bool verifies_each_;
};

}  // namespace

std::string_view name_of(Pass pass) {
  switch (pass) {
    case Pass::Lowering: return "lowering";
    case Pass::Speculation: return "speculation";
    case Pass::SingleAssignment: return "single-assignment";
    case Pass::Narrowing: return "narrowing";
    case Pass::Specialization: return "specialization";
    case Pass::Simplification: return "simplification";
    case Pass::DeadGlobals: return "dead-globals";
    case Pass::ColdCode: return "cold-code";
    case Pass::Dispatch: return "dispatch";
    case Pass::Inlining: return "inlining";
    case Pass::Allocations: return "allocations";
    case Pass::Unrolling: return "unrolling";
    case Pass::Versioning: return "versioning";
    case Pass::RedundantLoads: return "redundant-loads";
    case Pass::Appending: return "appending";
    case Pass::Concatenation: return "concatenation";
    case Pass::Count: break;
  }
  return {};
}

ir::Program optimize(ir::Program& source, const Region& region) {
  return Pipeline(source, region, Pass::Count, std::getenv("KILN_VERIFY_PASSES") != nullptr).run();
}

ir::Program optimize_until(ir::Program& source, const Region& region, Pass last) {
  return Pipeline(source, region, last, true).run();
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
