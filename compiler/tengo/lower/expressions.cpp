// Expressions, as values and as conditions.
#include <algorithm>

#include "compiler/tengo/lower/lowering.h"
#include "compiler/tengo/lower/primitives.h"
#include "runtime/string/string.h"
#include "runtime/tengo/operators/operations.h"

namespace kiln::tengo {
namespace {

bool is_logical(TokenKind op) { return op == TokenKind::LogicalAnd || op == TokenKind::LogicalOr; }

}  // namespace

ir::Reg Lowering::expression(const Node& node) {
  switch (node.kind) {
    case NodeKind::Name: return code_.note(read(*node.variable, node.span), node.text);
    case NodeKind::Scalar: return code_.scalar(node.scalar);
    case NodeKind::String: return code_.string(node.text);
    case NodeKind::Array: return code_.new_array(expressions(node.children), node.span);
    case NodeKind::Map: return map(node);
    case NodeKind::Function: return closure(node);
    case NodeKind::Import: return import(node);
    case NodeKind::Error: return code_.apply(primitives::error, {expression(node[0])}, node.span);
    case NodeKind::Immutable: return code_.apply(primitives::immutable, {expression(node[0])}, node.span);
    case NodeKind::Unary: return unary(node);
    case NodeKind::Binary: return binary(node, node.children.size());
    case NodeKind::Conditional: return conditional(node);
    case NodeKind::Postfix: return postfix(node, node.children.size());
    default: return expression(node[0]);
  }
}

std::vector<ir::Reg> Lowering::expressions(Nodes nodes) {
  std::vector<Reg> values;
  values.reserve(nodes.size());
  for (const Node* node : nodes) values.push_back(node != nullptr ? expression(*node) : undefined());
  return values;
}

// A literal gets a shape, unless it is a lookup table rather than a record.
ir::Reg Lowering::map(const Node& node) {
  constexpr std::size_t most_shaped_keys = 64;
  std::vector<ir::ConstantId> keys;
  std::vector<Reg> values;
  std::unordered_map<ir::ConstantId, std::size_t> positions;
  bool has_int_key = false;
  for (std::size_t i = 0; i < node.children.size(); i += 2) {
    const ir::ConstantId key = program_.constants.string(node[i].text);
    has_int_key = has_int_key || parse_canonical_int(node[i].text).has_value();
    const auto [position, is_new] = positions.try_emplace(key, keys.size());
    if (is_new) keys.push_back(key);
    values.resize(keys.size());
    values[position->second] = expression(node[i + 1]);
  }
  if (!has_int_key && keys.size() <= most_shaped_keys) {
    return code_.new_map(program_.shape(keys), std::move(values), node.span);
  }
  std::vector<Reg> entries;
  for (std::size_t i = 0; i < keys.size(); ++i)
    entries.insert(entries.end(), {code_.constant(keys[i]), values[i]});
  return code_.call(kl_tengo_table, std::move(entries), node.span);
}

ir::Reg Lowering::unary(const Node& node) {
  const Reg operand = expression(node[0]);
  if (node.op == TokenKind::Plus) return operand;
  if (node.op == TokenKind::Not) {
    return code_.apply(primitives::logical_not, {code_.apply(primitives::truthy, {operand}, node.span)},
                       node.span);
  }
  return code_.apply(node.op == TokenKind::Minus ? primitives::negate : primitives::complement, {operand},
                     last_step(node[0]));
}

// The value of the chain's first operands.
ir::Reg Lowering::binary(const Node& node, std::size_t operand_count, bool may_append) {
  Reg value = expression(node[0]);
  for (std::size_t i = 1; i < operand_count; ++i)
    value = operate(node[i].op, value, node[i][0], node.span, may_append);
  return value;
}

ir::Reg Lowering::operate(TokenKind op, Reg left, const Node& right, const Span& span, bool may_append) {
  if (is_logical(op)) {
    const Reg result = code_.variable();
    const ir::BlockId undecided = code_.new_block();
    const ir::BlockId done = code_.new_block();
    code_.assign(result, left);
    short_circuit(op, left, span, done, undecided);
    code_.enter(undecided);
    code_.assign(result, expression(right));
    code_.jump(done);
    code_.enter(done);
    return result;
  }
  if (op == TokenKind::Equal || op == TokenKind::NotEqual) {
    const bool is_undefined = right.kind == NodeKind::Scalar && right.scalar.is_undefined();
    if (is_undefined && !all_.has_host_objects)
      return code_.has_tag(left, op == TokenKind::Equal ? Tag::Undefined : any_tag - Tag::Undefined);
    if (const auto test = as_type_test(left, right))
      return code_.has_tag(test->first, op == TokenKind::Equal ? test->second : any_tag - test->second);
    const Reg equal = code_.apply(all_.has_host_objects ? primitives::host_equal : primitives::equal,
                                  {left, expression(right)}, span);
    return op == TokenKind::Equal ? equal : code_.apply(primitives::logical_not, {equal}, span);
  }
  if (op == TokenKind::Plus && may_append) {
    if (right.kind == NodeKind::Array && right.children.size() == 1) return append_or_add(left, right, span);
    return code_.apply(primitives::add_assign, {left, expression(right)}, span);
  }
  return code_.apply(primitives::binary(operator_of(op)), {left, expression(right)}, span);
}

// `a += [x]` needs no second array if a is one.
ir::Reg Lowering::append_or_add(Reg left, const Node& items, const Span& span) {
  const Reg item = expression(items[0]);
  const Reg result = code_.variable();
  const ir::BlockId append = code_.new_block();
  const ir::BlockId add = code_.new_block();
  const ir::BlockId done = code_.new_block();
  code_.branch(code_.has_tag(left, Tag::Array), append, add);
  code_.enter(append);
  code_.assign(result, code_.apply(primitives::append, {left, item}, span));
  code_.jump(done);
  code_.enter(add);
  code_.assign(result,
               code_.apply(primitives::add_assign, {left, code_.new_array({item}, items.span)}, span));
  code_.jump(done);
  code_.enter(done);
  return result;
}

ir::Reg Lowering::conditional(const Node& node) {
  const Reg result = code_.variable();
  const ir::BlockId done = code_.new_block();
  for (std::size_t i = 0; i + 1 < node.children.size(); i += 2) {
    const ir::BlockId chosen = code_.new_block();
    const ir::BlockId next = code_.new_block();
    branch_on(node[i], chosen, next);
    code_.enter(chosen);
    code_.assign(result, expression(node[i + 1]));
    code_.jump(done);
    code_.enter(next);
  }
  code_.assign(result, expression(node.last()));
  code_.jump(done);
  code_.enter(done);
  return result;
}

// The value of the chain's subject and first steps.
ir::Reg Lowering::postfix(const Node& node, std::size_t step_count) {
  std::size_t next = 1;
  KnownValue known = known_value(node[0]);
  if (const KnownValue member = next < step_count ? known_member(known, node[next]) : KnownValue()) {
    known = member;
    ++next;
  }
  Reg value = ir::none;
  const bool calls_native = known.native != nullptr && next < step_count && node[next].kind == NodeKind::Call;
  if (calls_native && node[next].op != TokenKind::Ellipsis) {
    value = call_native(*known.native, expressions(node[next++].children), node.span);
  } else if (calls_native && known.native == primitives::append.fallback && node[next].children.size() == 2) {
    value = code_.apply(primitives::append_all, expressions(node[next++].children), node.span);
  } else {
    value = known ? materialize(known, node.span) : expression(node[0]);
  }
  for (; next < step_count; ++next) {
    const Node& step = node[next];
    if (step.kind == NodeKind::Call) {
      value = call(value, step, node.span);
      continue;
    }
    std::vector<Reg> operands = expressions(step.children);
    operands.insert(operands.begin(), value);
    const Span span = step.children.back() != nullptr ? last_step(step.last()) : node.span;
    value = code_.apply(step.kind == NodeKind::Index ? primitives::index : primitives::slice,
                        std::move(operands), span);
    if (step.kind == NodeKind::Index && step[0].kind == NodeKind::String) code_.note(value, step[0].text);
  }
  return value;
}

ir::Reg Lowering::call(Reg callee, const Node& arguments, const Span& span) {
  std::vector<Reg> values = expressions(arguments.children);
  if (arguments.op != TokenKind::Ellipsis) return code_.call(callee, std::move(values), span);
  values.insert(values.begin(), callee);
  return code_.apply(primitives::call_spread, std::move(values), span);
}

// Where only truth matters, `!`, `&&` and `||` are jumps and need no values.
void Lowering::branch_on(const Node& condition, ir::BlockId if_true, ir::BlockId if_false) {
  if (condition.kind == NodeKind::Paren) return branch_on(condition[0], if_true, if_false);
  if (condition.kind == NodeKind::Unary && condition.op == TokenKind::Not)
    return branch_on(condition[0], if_false, if_true);
  if (condition.kind != NodeKind::Binary || !is_logical(condition.last().op)) {
    return branch_on(expression(condition), condition.span, if_true, if_false);
  }
  // By precedence, a chain has other operators first, then any `&&`, then any `||`.
  const Nodes chain = condition.children;
  const auto first_logical =
      std::find_if(chain.begin() + 1, chain.end(), [](const Node* next) { return is_logical(next->op); });
  const auto first_or = std::find_if(first_logical, chain.end(),
                                     [](const Node* next) { return next->op == TokenKind::LogicalOr; });
  const ir::BlockId after_ands = first_or == chain.end() ? if_false : code_.new_block();
  for (auto next = first_logical; next != chain.end(); ++next) {
    const ir::BlockId undecided = next == first_or ? after_ands : code_.new_block();
    const ir::BlockId on_true = next < first_or ? undecided : if_true;
    const ir::BlockId on_false = next < first_or ? after_ands : undecided;
    if (next != first_logical) {
      branch_on((**(next - 1))[0], on_true, on_false);
    } else if (next == chain.begin() + 1) {
      branch_on(condition[0], on_true, on_false);
    } else {
      branch_on(binary(condition, next - chain.begin()), condition.span, on_true, on_false);
    }
    code_.enter(undecided);
  }
  branch_on(condition.last()[0], if_true, if_false);
}

void Lowering::branch_on(Reg value, const Span& span, ir::BlockId if_true, ir::BlockId if_false) {
  code_.branch(code_.apply(primitives::truthy, {value}, span), if_true, if_false);
}

void Lowering::short_circuit(TokenKind op, Reg left, const Span& span, ir::BlockId decided,
                             ir::BlockId undecided) {
  if (op == TokenKind::LogicalOr) return branch_on(left, span, decided, undecided);
  branch_on(left, span, undecided, decided);
}

// The reference reports some failures at whatever it evaluated last.
Span Lowering::last_step(const Node& node) {
  if (node.kind == NodeKind::Paren || (node.kind == NodeKind::Unary && node.op == TokenKind::Plus))
    return last_step(node[0]);
  if (node.kind == NodeKind::Conditional) return last_step(node.last());
  if (node.kind == NodeKind::Binary && is_logical(node.last().op)) return last_step(node.last()[0]);
  return node.span;
}

}  // namespace kiln::tengo
