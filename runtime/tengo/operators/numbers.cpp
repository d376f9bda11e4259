#include "runtime/tengo/operators/numbers.h"

#include <cmath>

#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

std::optional<Value> compute_ints(Operator op, std::int64_t left, std::int64_t right) {
  // Script integers wrap around; in C++ only unsigned ones may.
  const auto left_bits = static_cast<std::uint64_t>(left);
  const auto right_bits = static_cast<std::uint64_t>(right);
  const auto wrapped = [](std::uint64_t bits) { return Value::integer(static_cast<std::int64_t>(bits)); };
  switch (op) {
    case Operator::Add: return wrapped(left_bits + right_bits);
    case Operator::Subtract: return wrapped(left_bits - right_bits);
    case Operator::Multiply: return wrapped(left_bits * right_bits);
    case Operator::Divide:
      if (right == 0) return std::nullopt;
      return right == -1 ? wrapped(-left_bits) : Value::integer(left / right);
    case Operator::Remainder:
      if (right == 0) return std::nullopt;
      return Value::integer(right == -1 ? 0 : left % right);
    case Operator::And: return Value::integer(left & right);
    case Operator::Or: return Value::integer(left | right);
    case Operator::Xor: return Value::integer(left ^ right);
    case Operator::AndNot: return Value::integer(left & ~right);
    case Operator::ShiftLeft: return wrapped(right_bits < 64 ? left_bits << right_bits : 0);
    case Operator::ShiftRight: return Value::integer(left >> (right_bits < 64 ? right_bits : 63));
    default: return apply_order(op, three_way(left, right));
  }
}

std::optional<Value> compute_floats(Operator op, double left, double right) {
  switch (op) {
    case Operator::Add: return Value::floating(left + right);
    case Operator::Subtract: return Value::floating(left - right);
    case Operator::Multiply: return Value::floating(left * right);
    case Operator::Divide: return Value::floating(left / right);
    default:
      if (op >= Operator::Less && std::isunordered(left, right)) return Value::boolean(false);
      return apply_order(op, three_way(left, right));
  }
}

double as_double(Value number) {
  return number.is(Tag::Int) ? static_cast<double>(number.as_int()) : number.as_float();
}

std::optional<Value> binary_op(Context& k, Operator op, Value left, Value right) {
  const std::optional<Value> result = compute(op, left, right);
  if (!result && left.is(Tag::Int) && right.is(Tag::Int)) raise(k, "division by zero");
  return result;
}

bool is_zero(Context&, Value value) { return value.word == 0; }

}  // namespace

std::optional<Value> compute(Operator op, Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return compute_ints(op, left.word, right.word);
  if (left.is(any_number) && right.is(any_number))
    return compute_floats(op, as_double(left), as_double(right));
  if (!left.is(Tag::Int | Tag::Char) || !right.is(Tag::Int | Tag::Char)) return std::nullopt;
  if (op != Operator::Add && op != Operator::Subtract)
    return apply_order(op, three_way(left.word, right.word));
  return Value::character(static_cast<std::int32_t>(compute_ints(op, left.word, right.word)->word));
}

constinit const Protocol int_protocol = {.binary_op = binary_op, .is_falsy = is_zero};
constinit const Protocol char_protocol = {.binary_op = binary_op, .is_falsy = is_zero};
constinit const Protocol float_protocol = {
    .binary_op = binary_op,
    .is_falsy = [](Context&, Value value) { return std::isnan(value.as_float()); },
};

}  // namespace kiln::tengo
