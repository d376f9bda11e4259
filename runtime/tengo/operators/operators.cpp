// Operators on any values, and calls that spread an array.
#include <algorithm>

#include "runtime/array/array.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/operators/operations.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/error.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

Value binary(const Call& call, Operator op) {
  if (const auto slot = protocol_of(call[0]).binary_op) {
    if (const std::optional<Value> result = slot(call.k, op, call[0], call[1])) return *result;
  }
  reject_operands(
      call.k,
      "invalid operation: " + type_name(call[0]) + " " + std::string(spelling(op)) + " " + type_name(call[1]),
      call[0], call[1]);
}

}  // namespace

KILN_NATIVE(tengo_add, "+") { return binary(call, Operator::Add); }
KILN_NATIVE(tengo_subtract, "-") { return binary(call, Operator::Subtract); }
KILN_NATIVE(tengo_multiply, "*") { return binary(call, Operator::Multiply); }
KILN_NATIVE(tengo_divide, "/") { return binary(call, Operator::Divide); }
KILN_NATIVE(tengo_remainder, "%") { return binary(call, Operator::Remainder); }
KILN_NATIVE(tengo_and, "&") { return binary(call, Operator::And); }
KILN_NATIVE(tengo_or, "|") { return binary(call, Operator::Or); }
KILN_NATIVE(tengo_xor, "^") { return binary(call, Operator::Xor); }
KILN_NATIVE(tengo_and_not, "&^") { return binary(call, Operator::AndNot); }
KILN_NATIVE(tengo_shift_left, "<<") { return binary(call, Operator::ShiftLeft); }
KILN_NATIVE(tengo_shift_right, ">>") { return binary(call, Operator::ShiftRight); }
KILN_NATIVE(tengo_less, "<") { return binary(call, Operator::Less); }
KILN_NATIVE(tengo_less_or_equal, "<=") { return binary(call, Operator::LessOrEqual); }
KILN_NATIVE(tengo_greater, ">") { return binary(call, Operator::Greater); }
KILN_NATIVE(tengo_greater_or_equal, ">=") { return binary(call, Operator::GreaterOrEqual); }

KILN_NATIVE(tengo_add_assign, "+=") {
  if (!call[0].is(Tag::Array) || !call[1].is(Tag::Array)) return binary(call, Operator::Add);
  return extend_array(call.k, call[0].as<Array>(), call[1].as<Array>()).value();
}

KILN_NATIVE(tengo_equal, "==", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(loosely_equal(call.k, call[0], call[1]));
}

KILN_NATIVE(tengo_negate, "-") {
  if (call[0].is(Tag::Int)) return Value::integer(-static_cast<std::uint64_t>(call[0].as_int()));
  if (call[0].is(Tag::Float)) return Value::floating(-call[0].as_float());
  reject_value(call.k, "invalid operation: -" + type_name(call[0]), call[0]);
}

KILN_NATIVE(tengo_complement, "^") {
  if (call[0].is(Tag::Int)) return Value::integer(~call[0].as_int());
  reject_value(call.k, "invalid operation: ^" + type_name(call[0]), call[0]);
}

KILN_NATIVE(tengo_truthy, "truthy", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(!is_falsy(call.k, call[0]));
}

KILN_NATIVE(tengo_not, "!", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(!call[0].as_bool());
}

KILN_NATIVE(tengo_error, "error", .result = Tag::Error) { return make_error(call.k, call[0]); }

Value immutable_view(Context& k, Value value) {
  if (value.is(Tag::Map)) return {Tag::ImmutableMap, value.word};
  if (!value.is(Tag::Array)) return value;
  // A header of its own, which splice cannot shorten, and which has no right to append.
  return view_array(k, value.as<Array>()).value(Tag::ImmutableArray);
}

KILN_NATIVE(tengo_immutable, "immutable") { return immutable_view(call.k, call[0]); }

KILN_NATIVE(tengo_call_spread, "call") {
  const Value callee = call[0];
  const Value last = call.arguments.back();
  if (!callee.is(Tag::Function) && protocol_of(callee).call == nullptr) return kiln::call(call.k, callee, {});
  if (!last.is(any_array)) reject_value(call.k, "not an array: " + type_name(last), last);
  const Values leading = call.arguments.subspan(1, call.size() - 2);
  const auto& spread = last.as<Array>();
  constexpr std::size_t few = 8;
  if (const std::size_t count = leading.size() + spread.length; count <= few) {
    kl_value arguments[few];
    std::ranges::copy(leading, arguments);
    for (std::size_t i = 0; i < spread.length; ++i) arguments[leading.size() + i] = spread.at(i);
    return kiln::call(call.k, callee, values_of(arguments, static_cast<int>(count)));
  }
  Array& arguments = make_array(call.k, leading.size() + spread.length);
  for (const Value argument : leading) arguments.push(call.k, argument);
  push_range(call.k, arguments, spread, 0, spread.length);
  return kiln::call(call.k, callee, Values(arguments.values(), arguments.length));
}

}  // namespace kiln::tengo
