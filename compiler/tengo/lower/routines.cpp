// Modules and functions, and the ways out of them.
#include "compiler/tengo/lower/lowering.h"
#include "runtime/tengo/operators/steps.h"

namespace kiln::tengo {

void Lowering::lower() {
  if (routine_.is_main && all_.as_expression) return code_.leave(expression(routine_.node->last()));
  if (routine_.is_main) {
    lower_main();
  } else if (routine_.node->kind == NodeKind::Function) {
    lower_body();
  } else {
    statements(routine_.node->children, false);
  }
  code_.leave(undefined());
}

void Lowering::lower_main() {
  if (routine_.part_starts.empty()) return top_level(routine_.node->children);
  for (std::size_t part = 0; part <= routine_.part_starts.size(); ++part)
    code_.call(code_.new_closure(all_.declare(program_, {&routine_, part}), {}, {}), {}, {});
}

void Lowering::lower_part(std::size_t part) {
  const Nodes all = routine_.node->children;
  const std::vector<std::size_t>& starts = routine_.part_starts;
  const std::size_t begin = part == 0 ? 0 : starts[part - 1];
  top_level(all.subspan(begin, (part == starts.size() ? all.size() : starts[part]) - begin));
  code_.leave(undefined());
}

void Lowering::top_level(Nodes nodes) {
  const Echo& echo = all_.echo;
  for (const Node* node : nodes) {
    const bool shows_expression =
        echo.native != nullptr && (echo.is_for_all || node == &routine_.node->last());
    const bool shows_assignment = echo.is_for_all && node->kind == NodeKind::Assign;
    if (shows_expression && node->kind < NodeKind::Assign) {
      code_.call(*echo.native, {expression(*node)}, node->span);
    } else if (shows_assignment && node->op == TokenKind::Define) {
      definition(*node);
      code_.call(*echo.native, {expression((*node)[0])}, node->span);
    } else if (shows_assignment) {
      code_.call(*echo.native, {assignment(*node)}, node->span);
    } else {
      statement(node);
    }
  }
}

void Lowering::lower_body() {
  std::uint32_t capture = 0;
  for (const Variable* variable : routine_.free_variables) {
    if (all_.is_captured_by(routine_, *variable)) holders_[variable] = code_.capture(capture++);
  }

  discards_result_ = code_.variable();
  code_.assign(discards_result_, code_.scalar(Value::boolean(false)));
  restart_ = code_.new_block();
  code_.jump(restart_);
  code_.enter(restart_);
  if (all_.counts_steps) code_.call(kl_tengo_take_step, {}, routine_.node->span);
  Reg argument = 0;
  for (const Node* parameter : Nodes(routine_.node->children).first(code_.function().parameter_count)) {
    code_.function().registers[argument].name = parameter->text;
    define(*parameter->variable, argument++, parameter->span);
  }
  statements(routine_.node->last().children, true);
}

ir::Reg Lowering::closure(const Node& function) {
  std::vector<Reg> captures;
  for (const Variable* variable : function.routine->free_variables) {
    if (all_.is_captured_by(*function.routine, *variable)) captures.push_back(holder_of(*variable));
  }
  return code_.new_closure(all_.function_of(program_, *function.routine), std::move(captures), function.span);
}

// A source module is compiled once, and runs at every import.
ir::Reg Lowering::import(const Node& node) {
  if (node.variable != nullptr) return read(*node.variable, node.span);
  if (node.module != nullptr) return materialize({.module = node.module}, node.span);
  return code_.call(code_.new_closure(all_.function_of(program_, *node.routine), {}, node.span), {},
                    node.span);
}

void Lowering::leave(Reg value) {
  if (discards_result_ == ir::none) return code_.leave(value);
  const ir::BlockId discard = code_.new_block();
  const ir::BlockId keep = code_.new_block();
  code_.branch(discards_result_, discard, keep);
  code_.enter(discard);
  code_.leave(undefined());
  code_.enter(keep);
  code_.leave(value);
}

// Returns the value of an expression.
void Lowering::tail(const Node& node) {
  if (node.kind == NodeKind::Paren) return tail(node[0]);
  if (node.kind == NodeKind::Conditional) {
    for (std::size_t i = 0; i + 1 < node.children.size(); i += 2) {
      const ir::BlockId chosen = code_.new_block();
      const ir::BlockId next = code_.new_block();
      branch_on(node[i], chosen, next);
      code_.enter(chosen);
      tail(node[i + 1]);
      code_.enter(next);
    }
    return tail(node.last());
  }
  if (node.kind == NodeKind::Binary &&
      (node.last().op == TokenKind::LogicalAnd || node.last().op == TokenKind::LogicalOr)) {
    const Reg left = binary(node, node.children.size() - 1);
    const ir::BlockId decided = code_.new_block();
    const ir::BlockId undecided = code_.new_block();
    short_circuit(node.last().op, left, node.span, decided, undecided);
    code_.enter(decided);
    leave(left);
    code_.enter(undecided);
    return tail(node.last()[0]);
  }
  if (!tail_call(node, false)) leave(expression(node));
}

// A call that turns out to be to the running closure starts it again. False if this is no call that can.
bool Lowering::tail_call(const Node& node, bool discards_result) {
  if (restart_ == ir::none || node.kind != NodeKind::Postfix) return false;
  const Node& last = node.last();
  if (last.kind != NodeKind::Call || last.op == TokenKind::Ellipsis) return false;
  const ir::Function& function = code_.function();
  const std::size_t count = last.children.size();
  if (function.is_variadic ? count < function.required_count : count != function.required_count) return false;
  if (const KnownValue subject = known_value(node[0]);
      subject && node.children.size() <= (subject.module != nullptr ? 3 : 2)) {
    return false;
  }

  const Reg callee = postfix(node, node.children.size() - 1);
  const std::vector<Reg> arguments = expressions(last.children);
  const ir::BlockId again = code_.new_block();
  const ir::BlockId other = code_.new_block();
  code_.branch(code_.is_self(callee), again, other);

  code_.enter(again);
  for (Reg parameter = 0; parameter < function.required_count; ++parameter)
    code_.assign(parameter, arguments[parameter]);
  if (function.is_variadic) {
    code_.assign(function.required_count,
                 code_.new_array({arguments.begin() + function.required_count, arguments.end()}, node.span));
  }
  if (discards_result) code_.assign(discards_result_, code_.scalar(Value::boolean(true)));
  code_.loop_back(restart_, node.span);

  code_.enter(other);
  const Reg result = code_.call(callee, arguments, node.span);
  leave(discards_result ? undefined() : result);
  return true;
}

}  // namespace kiln::tengo
