// Equality and order. Containers are left to the metamethods, which ask the rules here about their items.
#include <compare>

#include "runtime/string/string.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/casts.h"
#include "runtime/tweakflow/operators/numbers.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/operators/operators.h"
#include "runtime/tweakflow/time/datetime.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

std::partial_ordering order_numbers(Context& k, Value left, Value right) {
  if (left.is(Tag::Int) && right.is(Tag::Int)) return left.word <=> right.word;
  if (is_decimal_pair(left, right)) return compare_decimals(k, *AsDecimal(left), *AsDecimal(right)) <=> 0;
  return as_double_operand(left) <=> as_double_operand(right);
}

// Leaves its error in the context.
std::partial_ordering order(Context& k, Value left, Value right) {
  const auto both_are = [&](TagSet tags) { return left.is(tags) && right.is(tags); };
  if (both_are(any_numeric)) return order_numbers(k, left, right);
  if (both_are(Tag::DateTime)) return compare_instants(left.as<DateTime>(), right.as<DateTime>()) <=> 0;
  if (both_are(Tag::Undefined)) return std::partial_ordering::equivalent;
  if (!both_are(any_numeric | Tag::Undefined) && !both_are(Tag::DateTime | Tag::Undefined))
    fail_with_error(k, code::cast_error,
                    {"cannot compare types ", type_name(left), " and ", type_name(right)});
  return std::partial_ordering::unordered;
}

// Records of one shape mostly differ in a long or a string, such as an id.
bool differ_plainly(const Dict& left, const Dict& right) {
  for (kl_word i = 0; left.type == right.type && left.is_record() && i < left.size; ++i) {
    const Value first = left.values()[i];
    const Value second = right.values()[i];
    if (first.tag != second.tag || first.word == second.word) continue;
    if (first.is(Tag::Int) || (first.is(Tag::String) && first.as<String>() != second.as<String>()))
      return true;
  }
  return false;
}

std::optional<bool> strict_rule(Context&, Value left, Value right) {
  if (left.tag != right.tag || left.is(Tag::Function)) return false;
  if (left.is(Tag::Undefined)) return true;
  if (left.is(Tag::Int | Tag::Bool)) return left.word == right.word;
  if (left.is(Tag::String)) return left.as<String>() == right.as<String>();
  if (left.is(Tag::Dict) && differ_plainly(dict_of(left), dict_of(right))) return false;
  return std::nullopt;
}

std::optional<bool> loose_rule(Context& k, Value left, Value right) {
  if (left.is(any_numeric) && right.is(any_numeric)) return std::is_eq(order_numbers(k, left, right));
  if (left.is(Tag::DateTime) && right.is(Tag::DateTime)) return std::is_eq(order(k, left, right));
  return strict_rule(k, left, right);
}

}  // namespace

bool loosely_equal(Context& k, Value left, Value right) {
  return equals(Equality{k, loose_rule}, left, right);
}

bool strictly_equal(Context& k, Value left, Value right) {
  if (const std::optional<bool> verdict = strict_rule(k, left, right)) return *verdict;
  return equals(Equality{k, strict_rule}, left, right);
}

KILN_NATIVE(tweakflow_less, "<", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(std::is_lt(order(call.k, call[0], call[1])));
}

KILN_NATIVE(tweakflow_less_or_equal, "<=", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(std::is_lteq(order(call.k, call[0], call[1])));
}

KILN_NATIVE(tweakflow_greater, ">", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(std::is_gt(order(call.k, call[0], call[1])));
}

KILN_NATIVE(tweakflow_greater_or_equal, ">=", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(std::is_gteq(order(call.k, call[0], call[1])));
}

KILN_NATIVE(tweakflow_equal, "==", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(loosely_equal(call.k, call[0], call[1]));
}

KILN_NATIVE(tweakflow_identical, "===", .result = Tag::Bool, .reach = Reach::Reads) {
  return Value::boolean(strictly_equal(call.k, call[0], call[1]));
}

}  // namespace kiln::tweakflow
