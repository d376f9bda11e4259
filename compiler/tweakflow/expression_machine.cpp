// The machine's stack and its search. The grammar is in expression_rules.cpp.
#include "compiler/tweakflow/expression_machine.h"

#include <algorithm>

#include "compiler/tweakflow/diagnostics.h"

namespace kiln::tweakflow {
namespace {

// Shapes are numbered from here on; the numbers below stand for the innermost frame alone.
constexpr std::uint32_t first_shape = 32;

std::uint64_t dead_end_key(TokenIndex at, bool is_operand, std::uint32_t frames) {
  return std::uint64_t{at} << 33 | std::uint64_t{is_operand} << 32 | frames;
}

}  // namespace

Node* ExpressionMachine::run(Parser& parser, Awaits goal, TokenIndex& at) {
  ExpressionMachine machine(parser);
  machine.state_.at = at;
  machine.push({.awaits = goal, .kind = goal == Awaits::Key ? Kind::Dict : Kind::List, .first = at});
  if (goal == Awaits::Item || goal == Awaits::Key) machine.next_item();
  while (machine.state_.step != Step::Done) {
    if (!machine.advance() && !machine.backtrack()) return nullptr;
  }
  at = machine.state_.at;
  return machine.state_.node;
}

bool ExpressionMachine::advance() {
  spend(1);
  switch (state_.step) {
    case Step::Operand: return operand();
    case Step::Parenthesized: return parenthesized();
    case Step::Suffix: return suffix();
    case Step::Finish: return finish();
    case Step::ValuePattern: return replace(Awaits::Pattern, nullptr);
    case Step::Body: return replace(Awaits::LastPart, nullptr);
    case Step::NamedCatch: return named_catch();
    default:
      reduce();
      state_.step = Step::Finish;
      return true;
  }
}

bool ExpressionMachine::backtrack() {
  while (!choices_.empty()) {
    const Choice choice = choices_.back();
    choices_.pop_back();
    if (!choice.is_mark) {
      state_ = choice.state;
      return true;
    }
    const Frame& decider = *choice.state.frame->decider;
    const std::uint32_t frames =
        reach_ >= decider.depth ? static_cast<std::uint32_t>(decider.awaits) : decider.shape;
    parser_.dead_ends_.insert(dead_end_key(choice.state.at, choice.state.step == Step::Operand, frames));
    reach_ = std::min(reach_, choice.earlier_reach);
  }
  return false;
}

void ExpressionMachine::defer(Step step) { choices_.emplace_back(Choice{state_}).state.step = step; }

bool ExpressionMachine::mark() {
  const Frame& decider = *state_.frame->decider;
  const auto is_dead = [&](std::uint32_t frames) {
    return parser_.dead_ends_.contains(dead_end_key(state_.at, state_.step == Step::Operand, frames));
  };
  if (is_dead(static_cast<std::uint32_t>(decider.awaits))) {
    reach_ = std::min(reach_, decider.depth);
    return false;
  }
  if (is_dead(decider.shape)) {
    reach_ = 0;
    return false;
  }
  choices_.push_back({state_, true, reach_});
  reach_ = decider.depth;
  return true;
}

void ExpressionMachine::spend(std::size_t steps) {
  parser_.steps_ += steps;
  if (parser_.steps_ < 4'000'000 + 50 * parser_.tokens_.all.size()) return;
  reject(code::parse_error, "this can be read in too many ways", parser_.span(state_.at, state_.at + 1),
         "write `then` and `else`, or add parentheses");
}

bool ExpressionMachine::miss(std::string_view expected) {
  parser_.miss(state_.at, expected);
  return false;
}

bool ExpressionMachine::push(Frame frame) {
  Frame& pushed = frames_.emplace_back(frame);
  pushed.parent = state_.frame;
  const Frame* outer = pushed.parent != nullptr ? pushed.parent->decider : nullptr;
  pushed.decider = frame.awaits == Awaits::LastPart ? outer : &pushed;
  if (frame.awaits != Awaits::LastPart) {
    auto& shapes = parser_.stack_shapes_;
    const std::uint64_t key =
        std::uint64_t{outer != nullptr ? outer->shape : 0} << 8 | unsigned(frame.awaits);
    pushed.shape = shapes.try_emplace(key, first_shape + shapes.size()).first->second;
    pushed.depth = outer != nullptr ? outer->depth + 1 : 0;
  }
  state_.frame = &pushed;
  state_.step = Step::Operand;
  return true;
}

// The innermost construct goes on to its next expression.
bool ExpressionMachine::replace(Awaits awaits, Node* part, const Node* label) {
  Frame frame = *state_.frame;
  frame.awaits = awaits;
  frame.label = label;
  if (part != nullptr) frame.parts = with_part(frame.parts, part);
  state_.frame = frame.parent;
  return push(frame);
}

const ExpressionMachine::Part* ExpressionMachine::with_part(const Part* parts, Node* node) {
  return &parts_.emplace_back(Part{node, parts});
}

// The innermost construct ends with the node at hand, and takes its place.
void ExpressionMachine::reduce() {
  const Frame& frame = *state_.frame;
  std::vector<Node*> parts = {state_.node};
  for (const Part* part = frame.parts; part != nullptr; part = part->previous) parts.push_back(part->node);
  std::reverse(parts.begin(), parts.end());
  spend(parts.size());

  state_.node = parser_.make(frame.kind, frame.first, state_.at, std::move(parts));
  state_.node->op = frame.op;
  state_.node->type = frame.type;
  state_.first = frame.first;
  state_.frame = frame.parent;
}

bool ExpressionMachine::have(Node* node, TokenIndex first) {
  state_.node = node;
  state_.first = first;
  state_.step = Step::Suffix;
  return node != nullptr;
}

}  // namespace kiln::tweakflow
