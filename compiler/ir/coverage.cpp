#include "compiler/ir/coverage.h"

#include <algorithm>

namespace kiln::ir {
namespace {

bool is_removable(const Case& match) {
  const Overload& overload = *match.overload;
  switch (overload.action) {
    case Action::Compute:
      return overload.always || (overload.code != nullptr && overload.guard == nullptr && !overload.can_fail);
    case Action::GetField: return match.operands[1].within(Tag::String | Tag::Int);
    case Action::First:
    case Action::Arity:
    case Action::GetItem:
    case Action::CursorItem:
    case Action::AnyField: return true;
    default: return false;
  }
}

}  // namespace

// Keeps the combinations that no overload has taken yet as a list of boxes, one set of tags for each operand.
Coverage cover(const Primitive& primitive, const OperandTags& operands) {
  Coverage coverage;
  std::vector<OperandTags> boxes = {operands};
  std::vector<OperandTags> rest;
  for (const Overload& overload : primitive.overloads) {
    Case match{&overload, {}};
    rest.clear();
    for (OperandTags box : boxes) {
      bool meets = true;
      for (std::size_t i = 0; i < box.size(); ++i) meets = meets && box[i].meets(accepted_by(overload, i));
      if (!meets) {
        rest.push_back(box);
        continue;
      }
      for (std::size_t i = 0; i < box.size(); ++i) {
        if (!box[i].within(accepted_by(overload, i)))
          rest.emplace_back(box)[i] = box[i] - accepted_by(overload, i);
        box[i] = box[i] & accepted_by(overload, i);
        match.operands[i] = match.operands[i] | box[i];
      }
    }
    if (!match.operands[0].empty()) coverage.cases.push_back(match);
    boxes.swap(rest);
    if (boxes.empty()) break;
  }
  coverage.has_rest = !boxes.empty();
  return coverage;
}

Coverage cover(const Function& function, const Instruction& instruction) {
  OperandTags operands = {any_tag, any_tag, any_tag, any_tag};
  for (std::size_t i = 0; i < std::min(operands.size(), instruction.operands.size()); ++i) {
    operands[i] = function.type_of(instruction.operands[i]).tags;
  }
  return cover(*instruction.primitive, operands);
}

const Native* known_native(const Program& program, const Function& function, const Instruction& call) {
  const ConstantId callee = function.type_of(call.operands[0]).constant;
  return callee == none ? nullptr : program.constants[callee].native;
}

std::size_t parameter_count(const Formula& formula) {
  return std::ranges::count_if(formula.parameters, [](TagSet tags) { return !tags.empty(); });
}

bool is_removable(const Program& program, const Function& function, const Instruction& instruction) {
  if (instruction.op == Op::Primitive) {
    const Coverage coverage = cover(function, instruction);
    return !coverage.has_rest &&
           std::ranges::all_of(coverage.cases, [](const Case& match) { return is_removable(match); });
  }
  if (instruction.op == Op::Call) {
    const Native* native = known_native(program, function, instruction);
    if (native == nullptr || native->traits.formula.text == nullptr) return false;
    const Formula& formula = native->traits.formula;
    if (parameter_count(formula) + 1 != instruction.operands.size()) return false;
    for (std::size_t i = 1; i < instruction.operands.size(); ++i) {
      if (!function.type_of(instruction.operands[i]).tags.within(formula.parameters[i - 1])) return false;
    }
    return true;
  }
  return instruction.result != none && instruction.op != Op::CallDirect &&
         instruction.op != Op::RequireFunction;
}

}  // namespace kiln::ir
