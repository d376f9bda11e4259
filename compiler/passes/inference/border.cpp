// The border of a region: the functions that run outside it, and what they can get at.
#include "compiler/passes/inference/solver.h"

namespace kiln::passes {

using namespace ir;

bool Solver::follows(FunctionId function) {
  std::optional<bool>& is_followed = info_of(function).is_followed;
  if (!is_followed) is_followed = function == region_.root || !region_.follows || region_.follows(function);
  return *is_followed;
}

// A function without captures has one closure, wherever it is mentioned.
bool Solver::points_outside(ClosureId closure) const {
  return closures[closure].is_outside || (region_.leaves_escaped_out && closures[closure].captures.empty());
}

// Nothing is known of what such closures hold, but a call of one can still go straight to a clone.
ClosureId Solver::outside_closure(FunctionId function) {
  ClosureId& id = info_of(function).outside_closure;
  if (id != none) return id;
  id = closures.size();
  closures.push_back({.function = function,
                      .class_id = escaped,
                      .captures = std::vector(program_.functions[function].capture_count,
                                              classes.unknown(any_value | Tag::Cell)),
                      .has_escaped = true,
                      .is_outside = true});
  return id;
}

// IsClosure and AsClosure.
Fact Solver::evaluate_closure_test(Task task, const Instruction& instruction) {
  const Fact value = instances[task.instance].facts[instruction.operands[0]];
  const ClosureId outside = instances[task.instance].choices[task.position] =
      outside_closure(instruction.index);
  const bool is_known = value.tags == Tag::Function && value.closure != none;
  if (instruction.op == Op::AsClosure) return is_known ? value : fact_of_closure(outside);
  if (is_known) return scalar(Value::boolean(closures[value.closure].function == instruction.index));
  const bool may_be = value.tags.meets(Tag::Function) && classes.root(watched(task, value)) == escaped;
  return may_be && follows(instruction.index) ? Fact{Tag::Bool} : scalar(Value::boolean(false));
}

void Solver::leave_outside(ClosureId closure) {
  closures[closure].has_escaped = closures[closure].is_outside = true;
  for (const Fact& capture : closures[closure].captures) classes.escape(capture);
  if (!region_.is_open) share_mentions(closures[closure].function);
}

// Once a function can run outside, so can those that it mentions, and their globals are shared.
void Solver::share_mentions(FunctionId function) {
  for (std::vector<FunctionId> waiting = {function}; !waiting.empty();) {
    const FunctionId next = waiting.back();
    waiting.pop_back();
    if (program_.functions[next].module_size > 0 || std::exchange(info_of(next).runs_outside, true)) continue;
    for (const Block& block : program_.require(next).blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op == Op::LoadGlobal || instruction.op == Op::StoreGlobal)
          share_global(instruction.index);
        if (instruction.op != Op::NewClosure) continue;
        waiting.push_back(instruction.index);
        if (instruction.operands.empty()) classes.escape(fact_of_closure(make_closure(instruction.index)));
      }
    }
  }
}

void Solver::share_global(std::uint32_t index) {
  Global& global = globals_[index];
  global.is_shared = true;
  classes.escape(global.fact);
  classes.wake(global.readers);
}

}  // namespace kiln::passes
