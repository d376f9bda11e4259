// Conditions, `if`, `let`, `try` and `for`.
#include <algorithm>

#include "compiler/tweakflow/lower/lowering.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

// Follows the same tail positions as deliver().
std::size_t count_tail_calls(const Node& body, const Variable& function) {
  std::size_t count = 0;
  const Node* node = &body;
  for (; node->kind == Kind::If || node->kind == Kind::Let; node = &node->last()) {
    if (node->kind == Kind::If) count += count_tail_calls(*node->parts[1], function);
  }
  if (node->kind != Kind::Match) return is_plain_call(*node, &function) ? count + 1 : count;
  for (std::size_t i = 2; i < node->parts.size(); i += 2)
    count += count_tail_calls(*node->parts[i], function);
  return count;
}

// The function of a `let` that only the body and its own tail calls call. It needs no closure: it is a loop.
const Variable* loop_of(const Node& let) {
  const Node& body = let.last();
  const Variable* function = body.kind == Kind::Call ? body.first().variable : nullptr;
  if (!is_plain_call(body, function) || std::ranges::count(let.order, function) == 0) return nullptr;
  if (function->value->last().kind == Kind::Via) return nullptr;
  return function->reference_count == 1 + count_tail_calls(function->value->last(), *function) ? function
                                                                                               : nullptr;
}

}  // namespace

void FunctionLowering::arrive(const Destination& destination, Reg value) {
  code.assign(destination.result, value);
  code.jump(destination.done);
}

Reg FunctionLowering::gather(const Destination& destination) {
  code.enter(destination.done);
  return destination.result;
}

void FunctionLowering::go_on_if(Reg condition, BlockId otherwise) {
  const BlockId next = code.new_block();
  code.branch(condition, next, otherwise);
  code.enter(next);
}

Reg FunctionLowering::replace_if(Reg value, Tag tag, const std::function<Reg()>& replacement) {
  const Destination destination = new_destination();
  const BlockId kept = code.new_block();
  go_on_if(code.has_tag(value, tag), kept);
  arrive(destination, replacement());
  code.enter(kept);
  arrive(destination, value);
  return gather(destination);
}

void FunctionLowering::deliver(const Node& node, const Destination& destination) {
  const Node* next = &node;
  for (; next->kind == Kind::If; next = &next->last()) {
    const BlockId otherwise = code.new_block();
    test(next->first(), otherwise);
    deliver(*next->parts[1], destination);
    code.enter(otherwise);
  }
  if (next->kind == Kind::Let) return deliver_let(*next, destination);
  if (next->kind == Kind::Match) return deliver_match(*next, destination);
  if (destination.loop != nullptr && is_plain_call(*next, destination.loop->function))
    return jump_into(*destination.loop, *next);
  arrive(destination, lower(*next));
}

// Goes on if the condition holds.
void FunctionLowering::test(const Node& condition, BlockId if_false) {
  if (condition.kind == Kind::Unary && condition.op == TokenKind::Not) {
    const BlockId if_true = code.new_block();
    test(condition.first(), if_true);
    code.jump(if_false);
    return code.enter(if_true);
  }
  if (!is_logic(condition)) {
    const Reg value = lower(condition);
    const bool is_boolean =
        condition.kind == Kind::Is || (condition.kind == Kind::Binary && condition.op >= TokenKind::Less &&
                                       condition.op <= TokenKind::NotEqual);
    return go_on_if(is_boolean ? value : apply(primitives::truthy, {value}, condition.span), if_false);
  }

  std::vector<const Node*> operands;
  const Node* left = &condition;
  for (; is_logic(*left) && left->op == condition.op; left = &left->first())
    operands.push_back(&left->last());
  operands.push_back(left);
  std::reverse(operands.begin(), operands.end());
  if (condition.op == TokenKind::And) {
    for (const Node* operand : operands) test(*operand, if_false);
    return;
  }
  const BlockId if_true = code.new_block();
  for (const Node* operand : operands) {
    const BlockId next = operand == operands.back() ? if_false : code.new_block();
    test(*operand, next);
    code.jump(if_true);
    code.enter(next == if_false ? if_true : next);
  }
}

Reg FunctionLowering::lower_logic(const Node& node) {
  const Destination destination = new_destination();
  const BlockId if_false = code.new_block();
  test(node, if_false);
  arrive(destination, code.scalar(Value::boolean(true)));
  code.enter(if_false);
  arrive(destination, code.scalar(Value::boolean(false)));
  return gather(destination);
}

void FunctionLowering::define(std::span<Variable* const> order, const Variable* skipped) {
  for (const Variable* variable : order) {
    if (variable->is_tangled) locals_[variable] = code.new_cell(absent(), site(variable->span));
  }
  for (const Variable* variable : order) {
    if (variable == skipped) continue;
    const Reg value = variable->is_function()
                          ? lower_closure(*variable->value, variable)
                          : cast(lower(*variable->value), variable->type, variable->value->span);
    code.note(value, variable->name);
    if (variable->is_tangled) {
      code.store_cell(locals_[variable], value);
    } else {
      locals_[variable] = value;
    }
  }
}

void FunctionLowering::deliver_let(const Node& node, const Destination& destination) {
  const Variable* function = loop_of(node);
  define(node.order, function);
  if (function == nullptr) return deliver(node.last(), destination);

  Loop loop = {function, {}, code.new_block()};
  for (const Node* parameter : function->value->leading())
    loop.parameters.push_back(code.variable(std::string(parameter->text)));
  jump_into(loop, node.last());
  arrive(destination, run_loop(*function->value, loop));
}

Reg FunctionLowering::lower_try(const Node& node) {
  const Destination destination = new_destination();
  const BlockId outer_handler = code.handler();
  const BlockId handler = code.new_block();
  const BlockId success = code.new_block();
  code.begin_try(handler);
  const Reg value = lower(node.first());
  code.jump(success);
  code.set_handler(outer_handler);
  code.enter(success);
  arrive(destination, value);

  code.enter(handler);
  const std::span<Node* const> names = node.leading().subspan(1);
  for (const Node* name : names) {
    if (name->variable->reference_count == 0) continue;
    locals_[name->variable] =
        call_native(name == names[0] ? kl_tweakflow_caught_error : kl_tweakflow_caught_trace, {}, name->span);
  }
  arrive(destination, lower(node.last()));
  return gather(destination);
}

// Each generator opens a loop, and a filter goes on to the next round of the latest.
Reg FunctionLowering::lower_for(const Node& node) {
  const Destination destination = new_destination();
  const BlockId if_nil = code.new_block();
  const BlockId finished = code.new_block();
  const Reg results = call_native(kl_tweakflow_list_start, {integer(4)}, node.span);
  struct Round {
    Reg index;
    BlockId head;
    BlockId next;
  };
  std::vector<Round> rounds;
  for (const Node* clause : node.leading()) {
    if (clause->kind == Kind::Definition) {
      define({&clause->variable, 1});
    } else if (clause->kind != Kind::Generator) {
      test(*clause, rounds.back().next);
    } else {
      const Span& span = clause->first().span;
      const Reg source = cast(lower(clause->first()), DataType::List, span);
      go_on_if(code.has_tag(source, Tag::List), if_nil);
      const Reg list = apply(primitives::list_flatten, {source}, span);
      const Reg length = apply(primitives::length, {list}, span);
      const Round round = {code.copy(integer(0)), code.new_block(), code.new_block()};
      code.jump(round.head);
      code.enter(round.head);
      go_on_if(apply(primitives::for_operator(TokenKind::Less), {round.index, length}, span),
               rounds.empty() ? finished : rounds.back().next);
      locals_[clause->variable] =
          cast(apply(primitives::list_item, {list, round.index}, span), clause->type, clause->span);
      rounds.push_back(round);
    }
  }
  apply(primitives::list_push, {results, lower(node.last())}, node.span);
  code.jump(rounds.back().next);
  for (const Round& round : rounds) {
    code.enter(round.next);
    code.assign(round.index,
                apply(primitives::for_operator(TokenKind::Plus), {round.index, integer(1)}, node.span));
    code.loop_back(round.head, site(node.span));
  }
  code.enter(if_nil);
  arrive(destination, code.scalar({}));
  code.enter(finished);
  arrive(destination, results);
  return gather(destination);
}

}  // namespace kiln::tweakflow
