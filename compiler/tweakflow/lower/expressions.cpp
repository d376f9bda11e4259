// Operators, and the walk along chains.
#include "compiler/tweakflow/lower/lowering.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

using T = TokenKind;

// So many strings are joined at once.
constexpr std::size_t most_joined = 32;

bool is_concat(const Node& node) { return node.kind == Kind::Binary && node.op == T::Concat; }

}  // namespace

Span FunctionLowering::site(const Span& span) const { return program_.is_bundled(span.file) ? Span() : span; }

Reg FunctionLowering::apply(const ir::Primitive& primitive, std::vector<Reg> operands, const Span& span) {
  return code.apply(primitive, std::move(operands), site(span));
}

Reg FunctionLowering::call_native(const Native& native, std::vector<Reg> arguments, const Span& span) {
  return code.call(native, std::move(arguments), site(span));
}

void FunctionLowering::raise_if(Reg condition, std::string_view error_code, std::string_view message,
                                const Span& span) {
  const BlockId otherwise = code.new_block();
  go_on_if(condition, otherwise);
  call_native(kl_tweakflow_raise, {code.string(error_code), code.string(message)}, span);
  code.unreachable();
  code.enter(otherwise);
}

Reg FunctionLowering::cast(Reg value, DataType type, const Span& span) {
  if (type == DataType::Any) return value;
  return apply(primitives::cast_to(type), {value, integer(static_cast<int>(type))}, span);
}

std::vector<Reg> FunctionLowering::lower_all(std::span<Node* const> nodes) {
  std::vector<Reg> values;
  for (const Node* node : nodes) values.push_back(lower(*node));
  return values;
}

Reg FunctionLowering::lower(const Node& node) {
  std::vector<const Node*> links;
  const Node* start = &node;
  for (; start->is_link() && !is_logic(*start) && !is_intrinsic(*start); start = &start->first())
    links.push_back(start);

  Reg value = lower_primary(*start);
  std::vector<Reg> strings;
  for (auto link = links.rbegin(); link != links.rend(); ++link) {
    if (!is_concat(**link)) {
      value = lower_link(**link, value);
      continue;
    }
    if (strings.empty()) strings.push_back(value);
    strings.push_back(lower((*link)->last()));
    if (link + 1 == links.rend() || !is_concat(*link[1]))
      value = join_strings(std::exchange(strings, {}), (*link)->span);
  }
  return value;
}

Reg FunctionLowering::join_strings(std::vector<Reg> parts, const Span& span) {
  std::vector<Reg> batch;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    batch.push_back(parts[i]);
    if (batch.size() < most_joined && i + 1 < parts.size()) continue;
    batch = {batch.size() == 2 ? apply(primitives::concat, batch, span)
                               : call_native(kl_tweakflow_concat, batch, span)};
  }
  return batch[0];
}

Reg FunctionLowering::lower_primary(const Node& node) {
  if (node.is_literal) return lower_literal(node);
  switch (node.kind) {
    case Kind::Interpolation:
      // An expression that is the whole string is only cast, so nil stays nil.
      if (node.parts.size() == 1) return cast(lower(node.first()), DataType::String, node.span);
      return join_strings(lower_all(node.parts), node.span);
    case Kind::List: return lower_list(node.parts, node.span);
    case Kind::Dict: return lower_dict(node);
    case Kind::Function: return lower_closure(node, nullptr);
    case Kind::Reference:
      return code.note(code.note(read(*node.variable, node.span), node.last().text), node.variable->name);
    case Kind::Unary: return lower_unary(node);
    case Kind::Binary: return lower_logic(node);
    case Kind::Call: return lower_intrinsic(node);
    case Kind::For: return lower_for(node);
    case Kind::Try: return lower_try(node);
    case Kind::Thread: {
      // It stands for nested calls, in which the outermost function is evaluated first.
      std::vector<Reg> values(node.parts.size());
      for (std::size_t i = values.size(); i-- > 0;) {
        values[i] = lower(*node.parts[i]);
        if (i > 0) expect_function(node, values[i], node.parts[i]->span);
      }
      for (std::size_t i = 1; i < values.size(); ++i)
        values[i] = code.call(values[i], {values[i - 1]}, site(node.parts[i]->span));
      return values.back();
    }
    case Kind::Throw: {
      const Reg nothing = call_native(kl_tweakflow_throw, {lower(node.first())}, node.span);
      code.unreachable();
      return nothing;
    }
    case Kind::Debug: {
      const std::vector<Reg> values = lower_all(node.parts);
      call_native(kl_tweakflow_debug, values, node.span);
      return values.back();
    }
    default: {
      const Destination destination = new_destination();
      deliver(node, destination);
      return gather(destination);
    }
  }
}

Reg FunctionLowering::lower_link(const Node& link, Reg first) {
  switch (link.kind) {
    case Kind::Binary: return lower_binary(link, first);
    case Kind::Cast: return cast(first, link.type, link.span);
    case Kind::Is: return code.has_tag(first, tags_of(link.type));
    case Kind::Access: return lower_access(link, first);
    default: return lower_call(link, first);
  }
}

Reg FunctionLowering::lower_unary(const Node& node) {
  if (node.op == T::Not) return lower_logic(node);
  const Reg operand = lower(node.first());
  if (node.op == T::Minus) return apply(primitives::negate, {operand}, node.span);
  if (node.op == T::Typeof) return call_native(kl_tweakflow_typeof, {operand}, node.span);
  return apply(primitives::for_operator(T::BitXor),
               {cast(operand, DataType::Long, node.first().span), integer(-1)}, node.span);
}

Reg FunctionLowering::lower_binary(const Node& node, Reg left) {
  DataType operand_type = DataType::Any;
  switch (node.op) {
    case T::Default: return replace_if(left, Tag::Undefined, [&] { return lower(node.last()); });
    case T::Equal:
    case T::NotEqual:
    case T::Identical:
    case T::NotIdentical: return lower_equality(node.op, left, node.last(), node.span);
    case T::ShiftLeft:
    case T::ShiftRight:
    case T::ShiftRightUnsigned:
    case T::BitAnd:
    case T::BitXor:
    case T::BitOr: operand_type = DataType::Long; break;
    default: break;
  }
  left = cast(left, operand_type, node.first().span);
  const Reg right = cast(lower(node.last()), operand_type, node.last().span);
  return apply(primitives::for_operator(node.op), {left, right}, node.span);
}

Reg FunctionLowering::lower_equality(TokenKind op, Reg left, const Node& right, const Span& span) {
  const bool is_negated = op == T::NotEqual || op == T::NotIdentical;
  if (right.kind == Kind::Scalar && right.scalar.is_undefined()) {
    return code.has_tag(left, tags_of(is_negated ? DataType::Any : DataType::Void));
  }
  const ir::Primitive& primitive = right.is_string()                     ? primitives::equal_to_string
                                   : op == T::Equal || op == T::NotEqual ? primitives::equal
                                                                         : primitives::identical;
  const Reg equal = apply(primitive, {left, lower(right)}, span);
  return is_negated ? apply(primitives::logical_not, {equal}, span) : equal;
}

}  // namespace kiln::tweakflow
