// The machine's stack and its search. The grammar is in expression_rules.cpp.
#include "compiler/tweakflow/parse/expression_machine.h"

#include <algorithm>

#include "compiler/tweakflow/diagnostics.h"

namespace kiln::tweakflow {
namespace {

// Comparing so many frames takes about as long as a step.
constexpr std::uint32_t frames_per_step = 32;

// The search gives up after this many steps in one file.
constexpr std::size_t fixed_steps = 4'000'000;
constexpr std::size_t steps_per_token = 50;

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
    if (!choice.is_memo_point) {
      state_ = choice.state;
      return true;
    }
    const Frame& decider = *choice.state.frame->decider;
    const DeadEnd dead_end = {&decider, decider.depth - outermost_used_ + 1};
    const auto key = [&](std::uint32_t frames) {
      return dead_end_key(choice.state.at, choice.state.step == Step::Operand, frames);
    };
    if (dead_end.frame_count > 1) dead_ends_.emplace(key(decider.stack_id), dead_end);
    DeadEnd& broadest = broadest_dead_ends_.emplace(key(unsigned(decider.awaits)), dead_end).first->second;
    if (dead_end.frame_count < broadest.frame_count) broadest = dead_end;
    outermost_used_ = std::min(outermost_used_, choice.earlier_outermost_used);
  }
  return false;
}

// Saves a choice: if all that follows fails, the machine comes back here and takes that step instead.
void ExpressionMachine::defer(Step step) { choices_.emplace_back(Choice{state_}).state.step = step; }

const ExpressionMachine::DeadEnd* ExpressionMachine::find_dead_end() {
  const Frame* own = state_.frame->decider;
  const auto find_in = [&](const auto& dead_ends, std::uint32_t frames) {
    const auto found = dead_ends.find(dead_end_key(state_.at, state_.step == Step::Operand, frames));
    return found != dead_ends.end() ? &found->second : nullptr;
  };
  const DeadEnd* broadest = find_in(broadest_dead_ends_, unsigned(own->awaits));
  if (broadest == nullptr) return nullptr;
  if (const DeadEnd* exact = find_in(dead_ends_, own->stack_id)) return exact;
  if (broadest->frame_count > own->depth + 1) return nullptr;

  std::uint32_t alike = 0;
  for (const Frame* other = broadest->decider; alike < broadest->frame_count && own->awaits == other->awaits;
       ++alike) {
    own = own->outer_decider();
    other = other->outer_decider();
  }
  spend(alike / frames_per_step);
  return alike == broadest->frame_count ? broadest : nullptr;
}

// False if the state is a known dead end. Otherwise backtrack() will record it as one, if it comes to that.
bool ExpressionMachine::memo_point() {
  const Frame& decider = *state_.frame->decider;
  if (const DeadEnd* dead_end = find_dead_end()) {
    outermost_used_ = std::min(outermost_used_, decider.depth + 1 - dead_end->frame_count);
    return false;
  }
  choices_.push_back({state_, true, outermost_used_});
  outermost_used_ = decider.depth;
  return true;
}

void ExpressionMachine::spend(std::size_t steps) {
  parser_.steps_ += steps;
  if (parser_.steps_ < fixed_steps + steps_per_token * parser_.tokens_.all.size()) return;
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
  const Frame* outer = pushed.outer_decider();
  pushed.decider = frame.awaits == Awaits::LastPart ? outer : &pushed;
  if (frame.awaits != Awaits::LastPart) {
    auto& ids = parser_.stack_ids_;
    const std::uint64_t key =
        std::uint64_t{outer != nullptr ? outer->stack_id : 0} << 8 | unsigned(frame.awaits);
    pushed.stack_id = ids.try_emplace(key, ids.size() + 1).first->second;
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

// An operand is complete, and a suffix or an operator may follow.
bool ExpressionMachine::have(Node* node, TokenIndex first) {
  state_.node = node;
  state_.first = first;
  state_.step = Step::Suffix;
  return node != nullptr;
}

}  // namespace kiln::tweakflow
