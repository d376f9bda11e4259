// The border of a region: the functions that run outside it, and what they can get at.
#include "compiler/passes/inference/solver.h"

namespace kiln::passes {

using namespace ir;

bool Solver::follows(FunctionId function) {
  std::optional<bool>& is_followed = acquaintance(function).is_followed;
  if (!is_followed) is_followed = function == region_.root || !region_.follows || region_.follows(function);
  return *is_followed;
}

// A function without captures has one closure, wherever it is mentioned.
bool Solver::points_outside(KindId kind) const {
  return kinds[kind].is_outside || (region_.leaves_escaped_out && kinds[kind].captures.empty());
}

// Nothing is known of what such closures hold, but a call of one can still go straight to a clone.
KindId Solver::outside_kind(FunctionId function) {
  KindId& id = acquaintance(function).outside_kind;
  if (id != none) return id;
  id = kinds.size();
  kinds.push_back({.function = function,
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
  const KindId outside = instances[task.instance].choices[task.position] = outside_kind(instruction.index);
  const bool is_known = value.tags == Tag::Function && value.kind != none;
  if (instruction.op == Op::AsClosure) return is_known ? value : closure_of(outside);
  if (is_known) return scalar(Value::boolean(kinds[value.kind].function == instruction.index));
  const bool may_be = value.tags.meets(Tag::Function) && classes.root(watched(task, value)) == escaped;
  return may_be && follows(instruction.index) ? Fact{Tag::Bool} : scalar(Value::boolean(false));
}

void Solver::leave_outside(KindId kind) {
  kinds[kind].has_escaped = kinds[kind].is_outside = true;
  for (const Fact& capture : kinds[kind].captures) classes.escape(capture);
  if (!region_.is_open) share_mentions(kinds[kind].function);
}

// Once a function can run outside, so can those that it mentions, and their globals are shared.
void Solver::share_mentions(FunctionId function) {
  for (std::vector<FunctionId> waiting = {function}; !waiting.empty();) {
    const FunctionId next = waiting.back();
    waiting.pop_back();
    if (program_.functions[next].module_size > 0 || std::exchange(acquaintance(next).runs_outside, true))
      continue;
    for (const Block& block : program_.require(next).blocks) {
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op == Op::LoadGlobal || instruction.op == Op::StoreGlobal)
          share_global(instruction.index);
        if (instruction.op != Op::NewClosure) continue;
        waiting.push_back(instruction.index);
        if (instruction.operands.empty()) classes.escape(closure_of(make_kind(instruction.index)));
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
