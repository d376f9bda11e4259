// The overloads of the operators. Of those that fit the operands, the first is taken.
#include "compiler/tengo/lower/primitives.h"
#include "runtime/tengo/operators/numbers.h"
#include "runtime/tengo/operators/operations.h"

namespace kiln::tengo::primitives {
namespace {

using enum kl_tag;
using ir::Action;
using ir::Overload;

constexpr TagSet any;
constexpr TagSet whole = Int | Char;

template <Operator op>
std::optional<Value> fold(Values operands) {
  return compute(op, operands[0], operands[1]);
}

constexpr Overload joins(TagSet right, const char* code) {
  return {.operands = {String, right}, .result = String, .code = code, .can_fail = true};
}

constexpr auto additions_with(const char* on_arrays) {
  return std::to_array<Overload>({
      {{Int, Int}, Int, "KL_ADD($0, $1)", nullptr, fold<Operator::Add>},
      {{Float, Float}, Float, "$0 + $1", nullptr, fold<Operator::Add>},
      joins(String, "kl_string_concat(k, $0, $1)"),
      {{Float, Int}, Float, "$0 + (double)$1", nullptr, fold<Operator::Add>},
      {{Int, Float}, Float, "(double)$0 + $1", nullptr, fold<Operator::Add>},
      joins(Int, "kl_tengo_concat_int(k, $0, $1)"),
      joins(Char, "kl_tengo_concat_char(k, $0, $1)"),
      {{whole, whole}, Char, "(kl_word)(int)KL_ADD($0, $1)", nullptr, fold<Operator::Add>},
      {{String, any}, String},
      {{Bytes, Bytes}, Bytes},
      {.operands = {Array, Array},
       .result = Array,
       .code = on_arrays,
       .action = Action::ShareItems,
       .can_fail = true},
      {.operands = {ImmutableArray, ImmutableArray}, .result = Array, .action = Action::ShareItems},
      {{Time, Int}, Time},
      host,
  });
}

constexpr auto additions = additions_with("kl_tengo_join_arrays(k, $0, $1)");
constexpr auto extensions = additions_with("kl_tengo_extend_array(k, $0, $1)");

constexpr Overload subtractions[] = {
    {{Int, Int}, Int, "KL_SUBTRACT($0, $1)", nullptr, fold<Operator::Subtract>},
    {{Float, Float}, Float, "$0 - $1", nullptr, fold<Operator::Subtract>},
    {{Float, Int}, Float, "$0 - (double)$1", nullptr, fold<Operator::Subtract>},
    {{Int, Float}, Float, "(double)$0 - $1", nullptr, fold<Operator::Subtract>},
    {{whole, whole}, Char, "(kl_word)(int)KL_SUBTRACT($0, $1)", nullptr, fold<Operator::Subtract>},
    {{Time, Int}, Time},
    {{Time, Time}, Int},
    host,
};

constexpr Overload multiplications[] = {
    {{Int, Int}, Int, "KL_MULTIPLY($0, $1)", nullptr, fold<Operator::Multiply>},
    {{Float, Float}, Float, "$0 * $1", nullptr, fold<Operator::Multiply>},
    {{Float, Int}, Float, "$0 * (double)$1", nullptr, fold<Operator::Multiply>},
    {{Int, Float}, Float, "(double)$0 * $1", nullptr, fold<Operator::Multiply>},
    host,
};

constexpr Overload divisions[] = {
    ir::on_nonzero_ints("KL_DIVIDE($0, $1)", fold<Operator::Divide>),
    {{Float, Float}, Float, "$0 / $1", nullptr, fold<Operator::Divide>},
    {{Float, Int}, Float, "$0 / (double)$1", nullptr, fold<Operator::Divide>},
    {{Int, Float}, Float, "(double)$0 / $1", nullptr, fold<Operator::Divide>},
    host,
};

template <Operator op>
constexpr std::array<Overload, 2> on_ints(const char* code) {
  return {{{{Int, Int}, Int, code, nullptr, fold<op>}, host}};
}

constexpr Overload remainders[] = {ir::on_nonzero_ints("KL_REMAINDER($0, $1)", fold<Operator::Remainder>),
                                   host};
constexpr auto ands = on_ints<Operator::And>("$0 & $1");
constexpr auto ors = on_ints<Operator::Or>("$0 | $1");
constexpr auto xors = on_ints<Operator::Xor>("$0 ^ $1");
constexpr auto and_nots = on_ints<Operator::AndNot>("$0 & ~$1");
constexpr auto left_shifts =
    on_ints<Operator::ShiftLeft>("KL_IS_BELOW($1, 64) ? (kl_word)((kl_bits)$0 << $1) : 0");
constexpr auto right_shifts = on_ints<Operator::ShiftRight>("$0 >> (KL_IS_BELOW($1, 64) ? $1 : 63)");

#define KILN_ORDERINGS(name, op, symbol)                                   \
  constexpr Overload name[] = {                                            \
      {{whole, whole}, Bool, "$0 " symbol " $1", nullptr, fold<op>},       \
      {{Float, Float}, Bool, "$0 " symbol " $1", nullptr, fold<op>},       \
      {{String, String}, Bool, "kl_string_compare($0, $1) " symbol " 0"},  \
      {{Float, Int}, Bool, "$0 " symbol " (double)$1", nullptr, fold<op>}, \
      {{Int, Float}, Bool, "(double)$0 " symbol " $1", nullptr, fold<op>}, \
      {{Time, Time}, Bool},                                                \
      host,                                                                \
  }

KILN_ORDERINGS(less, Operator::Less, "<");
KILN_ORDERINGS(less_or_equal, Operator::LessOrEqual, "<=");
KILN_ORDERINGS(greater, Operator::Greater, ">");
KILN_ORDERINGS(greater_or_equal, Operator::GreaterOrEqual, ">=");

constexpr Overload joinings[] = {{{String}, String}};
constexpr Primitive join = {"join", &kl_tengo_join, joinings, true, &join};

constexpr Primitive binaries[] = {
    {"add", &kl_tengo_add, additions, true, &join},
    {"subtract", &kl_tengo_subtract, subtractions},
    {"multiply", &kl_tengo_multiply, multiplications},
    {"divide", &kl_tengo_divide, divisions},
    {"remainder", &kl_tengo_remainder, remainders},
    {"and", &kl_tengo_and, ands},
    {"or", &kl_tengo_or, ors},
    {"xor", &kl_tengo_xor, xors},
    {"and_not", &kl_tengo_and_not, and_nots},
    {"shift_left", &kl_tengo_shift_left, left_shifts},
    {"shift_right", &kl_tengo_shift_right, right_shifts},
    {"less", &kl_tengo_less, less},
    {"less_or_equal", &kl_tengo_less_or_equal, less_or_equal},
    {"greater", &kl_tengo_greater, greater},
    {"greater_or_equal", &kl_tengo_greater_or_equal, greater_or_equal},
};

constexpr Overload never(TagSet left, TagSet right = any) {
  return {.operands = {left, right}, .result = Bool, .always = false};
}

std::optional<Value> fold_same_word(Values operands) {
  return Value::boolean(operands[0].word == operands[1].word);
}

constexpr Overload equalities[] = {
    {{Int, Int}, Bool, "$0 == $1", nullptr, fold_same_word},
    ir::equal_strings,
    {{Float, Float}, Bool, "$0 == $1"},
    {{Char, Char}, Bool, "$0 == $1", nullptr, fold_same_word},
    {{Bool, Bool}, Bool, "$0 == $1", nullptr, fold_same_word},
    {{Float, Int}, Bool, "$0 == (double)$1"},
    {{Int, Float}, Bool, "(double)$0 == $1"},
    {.operands = {Undefined, Undefined}, .result = Bool, .always = true},
    never(any_number | String | Char | Bool | Undefined),
    never(any, any_number | String | Char | Bool | Undefined),
};

// The same where a host's object may equal a value of another type.
constexpr auto host_equalities = [] {
  auto overloads = std::to_array(equalities);
  for (Overload& overload : overloads) {
    for (TagSet& operand : std::span(overload.operands).first(2))
      operand = (operand.empty() ? any_tag : operand) - Host;
  }
  return overloads;
}();

constexpr Overload negations[] = {
    {{Int},
     Int,
     "KL_NEGATE($0)",
     nullptr,
     [](Values operands) { return compute(Operator::Subtract, Value::integer(0), operands[0]); }},
    {{Float},
     Float,
     "-$0",
     nullptr,
     [](Values operands) { return std::optional(Value::floating(-operands[0].as_float())); }},
};

constexpr Overload complements[] = {
    {{Int},
     Int,
     "~$0",
     nullptr,
     [](Values operands) { return std::optional(Value::integer(~operands[0].word)); }},
};

constexpr Overload truths[] = {
    {.operands = {Bool}, .result = Bool, .action = Action::First},
    never(Undefined | Error),
    {{whole},
     Bool,
     "$0 != 0",
     nullptr,
     [](Values operands) { return std::optional(Value::boolean(operands[0].word != 0)); }},
    {{any_array}, Bool, "KL_ARRAY_OF($0)->length != 0"},
    {{String | Bytes}, Bool, "KL_STRING_OF($0)->length != 0"},
    {.operands = {any_map},
     .result = Bool,
     .code = "KL_MAP_OF($0)->type->key_count != 0 || kl_map_size($0) != 0",
     .tests_for_keys = true},
    {{Float}, Bool, "$0 == $0"},
    {.operands = {Function}, .result = Bool, .always = true},
};

constexpr Overload logical_nots[] = {
    {{Bool},
     Bool,
     "!$0",
     nullptr,
     [](Values operands) { return std::optional(Value::boolean(!operands[0].as_bool())); }},
};

constexpr Overload immutables[] = {
    {.operands = {Map}, .result = ImmutableMap, .action = Action::First},
    {.operands = {Array}, .result = ImmutableArray, .action = Action::ShareItems},
    {.operands = {any}, .result = any_value, .action = Action::First},
};

constexpr Overload errors[] = {{.result = Error, .action = Action::Wrap}};
constexpr Overload spread_calls[] = {{.action = Action::CallSpread}};

}  // namespace

const Primitive& binary(Operator op) { return binaries[static_cast<int>(op)]; }

constinit const Primitive add_assign = {"add_assign", &kl_tengo_add_assign, extensions, true, &join};
constinit const Primitive equal = {"equal", &kl_tengo_equal, equalities, false};
constinit const Primitive host_equal = {"equal", &kl_tengo_equal, host_equalities, false};
constinit const Primitive negate = {"negate", &kl_tengo_negate, negations};
constinit const Primitive complement = {"complement", &kl_tengo_complement, complements};
constinit const Primitive truthy = {"truthy", &kl_tengo_truthy, truths, false};
constinit const Primitive logical_not = {"not", &kl_tengo_not, logical_nots};
constinit const Primitive error = {"error", &kl_tengo_error, errors};
constinit const Primitive call_spread = {"call_spread", &kl_tengo_call_spread, spread_calls};
constinit const Primitive immutable = {"immutable", &kl_tengo_immutable, immutables};

}  // namespace kiln::tengo::primitives
