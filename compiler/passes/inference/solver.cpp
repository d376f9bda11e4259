// The work list, and the flow of control.
#include "compiler/passes/inference/solver.h"

#include <algorithm>

#include "compiler/ir/graph.h"

namespace kiln::passes {

using namespace ir;

// In instructions. Each function that is looked at adds its own size.
constexpr std::size_t clone_budget_at_start = 10'000;
constexpr std::size_t clone_budget_while_running = 500;

Solver::Solver(Program& program, const Region& region, const Preparation& prepare)
    : classes(program),
      program_(program),
      region_(region),
      prepare_(prepare),
      clone_budget_(region.is_open ? clone_budget_while_running : clone_budget_at_start) {
  classes.has_copies = program.language.has_copies;
  globals_.reserve(program.globals.size());
  for (const ir::Global& global : program.globals)
    globals_.push_back({.is_shared = global.is_shared || region.is_open});
}

InstanceId Solver::solve() {
  const InstanceId root = enter_from_outside(
      region_.is_open ? outside_closure(region_.root) : make_closure(region_.root), region_.parameter_tags);
  settle();
  return root;
}

void Solver::solve_also(ClosureId closure) {
  enter_from_outside(closure, {});
  settle();
}

void Solver::settle() {
  for (follow_up(); !tasks_.empty() || !calls_.empty(); follow_up()) {
    std::deque<Task>& queue = tasks_.empty() ? calls_ : tasks_;
    const Task task = queue.front();
    queue.pop_front();
    instances[task.instance].is_queued[task.position] = false;
    program_.budget.work(sizeof(Instruction));
    evaluate(task);
  }
}

void Solver::follow_up() {
  while (!classes.escaped_closures.empty()) {
    for (const ClosureId closure : std::exchange(classes.escaped_closures, {})) escape_closure(closure);
  }
  for (const Task task : classes.woken) enqueue(task);
  classes.woken.clear();
}

// Lowering a function declares more of them.
FunctionInfo& Solver::info_of(FunctionId function) {
  if (function >= functions_.size()) functions_.resize(function + 1);
  return functions_[function];
}

Body& Solver::body_of(FunctionId id) {
  std::unique_ptr<Body>& known = info_of(id).body;
  if (known != nullptr) return *known;
  known = std::make_unique<Body>(Body{program_.require(id)});
  Body& body = *known;
  Function& function = body.code;
  program_.budget.take(function.registers.size() * instruction_cost);
  for (Block& block : function.blocks) block.is_cold = block.is_cold && region_.is_open;
  prepare_(function);
  body.users.resize(function.registers.size());
  body.is_self.resize(function.registers.size());
  for (BlockId block = 0; block < function.blocks.size(); ++block) {
    body.block_starts.push_back(body.instructions.size());
    for (const Instruction& instruction : function.blocks[block].instructions) {
      for (const Reg operand : instruction.operands) body.users[operand].push_back(body.instructions.size());
      if (instruction.op == Op::Self ||
          (instruction.op == Op::NewClosure && instruction.index == id && instruction.operands.empty()))
        body.is_self[instruction.result] = true;
      if (instruction.op == Op::Call && body.is_self[instruction.operands[0]]) body.may_repeat = true;
      body.instructions.push_back(&instruction);
      body.blocks.push_back(block);
    }
  }
  body.block_starts.push_back(body.instructions.size());
  body.may_repeat = body.may_repeat || std::ranges::max(loop_depths(function)) > 0;
  clone_budget_ += body.instructions.size();
  return body;
}

void Solver::enqueue(Task task) {
  Instance& instance = instances[task.instance];
  const Body& body = body_of(instance);
  if (instance.is_queued[task.position] || !instance.is_reached[body.blocks[task.position]]) return;
  instance.is_queued[task.position] = true;
  (body.instructions[task.position]->op == Op::Call ? calls_ : tasks_).push_back(task);
}

void Solver::reach(InstanceId id, BlockId block) {
  if (instances[id].is_reached[block]) return;
  instances[id].is_reached[block] = true;
  const Body& body = body_of(instances[id]);
  for (std::uint32_t position = body.block_starts[block]; position < body.block_starts[block + 1]; ++position)
    enqueue({id, position});
}

void Solver::learn(InstanceId id, Reg reg, const Fact& fact) {
  if (!classes.join(instances[id].facts[reg], fact)) return;
  for (const std::uint32_t user : body_of(instances[id]).users[reg]) enqueue({id, user});
}

void Solver::evaluate(Task task) {
  const Instance& instance = instances[task.instance];
  const Instruction& instruction = *body_of(instance).instructions[task.position];
  // From the last, which gets its value last: a literal with many items is then looked at in linear time.
  if (std::any_of(instruction.operands.rbegin(), instruction.operands.rend(),
                  [&](Reg operand) { return instance.facts[operand].tags.empty(); })) {
    return;
  }
  if (instruction.is_terminator()) return evaluate_terminator(task, instruction);
  const Fact fact = evaluate_value(task, instruction);
  if (instruction.result != none) learn(task.instance, instruction.result, fact);
}

void Solver::evaluate_terminator(Task task, const Instruction& instruction) {
  Instance& instance = instances[task.instance];
  const AbstractClosure& closure = closures[instance.closure];
  const std::vector<Fact> operands = facts_of(task, instruction.operands);
  if (instruction.op == Op::Return) {
    if (classes.join(instance.result, operands[0])) classes.wake(instance.callers);
    if (closure.has_escaped && closure.generic == task.instance) classes.escape(instance.result);
  } else if (instruction.op == Op::Branch && operands[0].constant != none) {
    reach(task.instance,
          instruction.targets[program_.constants[operands[0].constant].scalar.as_bool() ? 0 : 1]);
  } else {
    for (std::size_t i = 0; instruction.op == Op::Jump && i < operands.size(); ++i) {
      learn(task.instance, code_of(instance.closure).blocks[instruction.targets[0]].parameters[i],
            operands[i]);
    }
    for (const BlockId target : instruction.successors()) reach(task.instance, target);
  }
}

}  // namespace kiln::passes
