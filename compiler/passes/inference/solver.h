// Type inference over a region: sparse conditional constant propagation (Wegman and Zadeck), carried across
// calls and through the classes of facts.h. It starts by assuming that nothing runs, and evaluates an
// instruction again only when something that it read has changed. Facts only ever grow, so this ends.
//
// A function is analysed once for each *instance*: a combination of argument types that it is called with, up
// to a limit. Each instance later becomes a C function of its own.
//
// An example, in which `n` is an int:
//
//   push := func(xs, x) { return append(xs, x * 2) }
//   a := push([], n)
//   b := push([], n / 2.0)
//   first := a[0]
//
// 1. The main function is evaluated. Each `[]` makes a class of arrays, A and B, with no items so far.
// 2. The calls have the arguments (array of A, int) and (array of B, float), so `push` gets two instances.
//    Neither has returned anything yet. So `a` has no tags, and `a[0]` is not evaluated.
// 3. In the first instance, `x * 2` matches the overload for two ints, and `append` adds int to A's items.
//    Returning that array changes the instance's result, which puts its call back on the work list.
// 4. Now `a` is an array of A. `a[0]` reads A's items, and signs up as their reader: `first` is an int or
//    undefined. The second instance likewise adds float to B. Nothing else changes, so both get packed.
//
// Another line, `c := n > 0 ? a : b`, would make the arrays meet in one register, which unifies A and B.
// Their items become int|float, the readers are evaluated again, and neither array is packed. Handing `a` to
// a function that inference cannot see would unify A with the class `escaped`, whose items can be anything.
//
// Needs: single assignment, and the narrowings.
// Keeps: the program as it is. specialization.cpp writes out the result.
#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "compiler/ir/coverage.h"
#include "compiler/passes/inference/facts.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

// Stands for all the closures that one instruction of one instance makes.
struct AbstractClosure {
  ir::FunctionId function;
  ClassId class_id;
  std::vector<Fact> captures;
  Readers capture_readers = {};
  std::vector<InstanceId> instances = {};
  InstanceId generic = ir::none;  // takes the calls through the closure, and those past the limit
  bool needs_entry = false;
  bool has_escaped = false;
  bool is_outside = false;  // calls through its closures run code from outside the region
};

// One analysis of a function's body, for some types of arguments.
struct Instance {
  ClosureId closure;
  InstanceId first_caller;
  std::vector<Fact> key;    // the arguments that it was made for
  std::vector<Fact> facts;  // by register
  std::vector<bool> is_reached;
  std::vector<bool> is_queued;
  // By position: the instance that a call goes to directly, or the class or closure that an instruction
  // makes.
  std::unordered_map<std::uint32_t, std::uint32_t> choices = {};
  ClassId rest_class = ir::none;
  Fact result = {};
  Readers callers = {};
};

// The solver's own copy of a function, its instructions by position, and who uses each register.
struct Body {
  ir::Function code;
  std::vector<const ir::Instruction*> instructions;
  std::vector<ir::BlockId> blocks;
  std::vector<std::uint32_t> block_starts;
  std::vector<std::vector<std::uint32_t>> users;
  std::vector<bool> is_self;
  bool may_repeat = false;  // it has a loop, or calls itself
  std::size_t clone_count = 0;
};

// What the solver knows of a function without looking into it.
struct FunctionInfo {
  std::vector<ClosureId> closures;
  ClosureId outside_closure = ir::none;  // of the closures that are made outside the region
  std::optional<bool> is_followed;
  bool runs_outside = false;
  std::unique_ptr<Body> body;
};

class Solver {
 public:
  Solver(ir::Program& program, const Region& region, const Preparation& prepare);

  // Gives the instance of the root.
  InstanceId solve();
  // Goes on as if code outside called such a closure too.
  void solve_also(ClosureId closure);

  const ir::Function& code_of(ClosureId closure) { return body_of(closures[closure].function).code; }
  // Whether such closures point to the function's description outside the region.
  bool points_outside(ClosureId closure) const;

  Classes classes;
  std::deque<AbstractClosure> closures;
  std::deque<Instance> instances;

  // The field that a key names, or none if the key is computed.
  ir::ConstantId field_key(const Fact& key) const {
    return key.tags == Tag::String ? key.constant : ir::none;
  }
  const ir::Coverage& coverage(const ir::Instruction& instruction, const std::vector<Fact>& facts);

 private:
  // solver.cpp
  FunctionInfo& info_of(ir::FunctionId function);
  Body& body_of(ir::FunctionId function);
  Body& body_of(const Instance& instance) { return body_of(closures[instance.closure].function); }
  void enqueue(Task task);
  void reach(InstanceId id, ir::BlockId block);
  void learn(InstanceId id, ir::Reg reg, const Fact& fact);
  void settle();
  void follow_up();
  void evaluate(Task task);
  void evaluate_terminator(Task task, const ir::Instruction& instruction);

  // values.cpp
  Fact evaluate_value(Task task, const ir::Instruction& instruction);
  Fact evaluate_constant(Task task, ir::ConstantId id);
  Fact scalar(Value value) { return {value.tag, program_.constants.scalar(value)}; }
  ClassId class_made_by(Task task);
  ClassId watched(Task task, const Fact& object);
  Fact evaluate_primitive(Task task, const ir::Instruction& instruction);
  Fact evaluate_case(Task task, const ir::Instruction& instruction, const ir::Case& match);
  std::optional<Value> fold(const ir::Overload& overload, std::span<const Fact> operands) const;
  void freeze_parts(Task task, const Fact& whole);
  void show_to_native(std::span<const Fact> arguments);
  Fact evaluate_native(Task task, const Native& native, std::span<const Fact> arguments);
  std::vector<Fact> facts_of(Task task, std::span<const ir::Reg> registers) const;

  // calls.cpp
  ClosureId make_closure(ir::FunctionId function);
  Fact fact_of_closure(ClosureId closure) const {
    return {Tag::Function, ir::none, closures[closure].class_id, closure};
  }
  Fact evaluate_closure(Task task, const ir::Instruction& instruction);
  Fact evaluate_is_self(Task task, const ir::Instruction& instruction);
  Fact evaluate_call(Task task, const ir::Instruction& instruction);
  Fact evaluate_spread_call(Task task, std::vector<Fact> operands);
  bool is_worth_cloning(ir::FunctionId function);
  bool may_clone(ir::FunctionId function, std::size_t existing);
  InstanceId choose_instance(Task task, ClosureId closure, std::span<const Fact> arguments);
  InstanceId generic_instance(ClosureId closure);
  InstanceId make_instance(ClosureId closure, InstanceId caller, std::span<const Fact> key);
  void pass_arguments(InstanceId id, std::span<const Fact> arguments);
  Fact call_natives_among(const Fact& callee, std::span<const Fact> arguments);
  Fact call_unknown(std::span<const Fact> arguments);
  void escape_closure(ClosureId closure);
  InstanceId enter_from_outside(ClosureId closure, std::span<const TagSet> parameter_tags);

  // border.cpp
  bool follows(ir::FunctionId function);
  ClosureId outside_closure(ir::FunctionId function);
  Fact evaluate_closure_test(Task task, const ir::Instruction& instruction);
  void leave_outside(ClosureId closure);
  void share_mentions(ir::FunctionId function);
  void share_global(std::uint32_t index);

  struct Global {
    Fact fact;
    Readers readers;
    bool is_shared;
  };

  ir::Program& program_;
  const Region& region_;
  const Preparation& prepare_;
  std::deque<FunctionInfo> functions_;
  std::vector<Global> globals_;
  std::map<std::pair<const ir::Primitive*, std::array<std::uint32_t, 4>>, ir::Coverage> coverages_;
  std::deque<Task> tasks_;
  // Calls wait for the rest, so that they see their arguments as complete as can be and make fewer instances.
  std::deque<Task> calls_;
  std::size_t clone_budget_;  // in instructions
};

}  // namespace kiln::passes
