#include <functional>

#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow::primitives {
namespace {

using enum kl_tag;
using ir::Action;
using ir::Overload;
using ir::Primitive;

constexpr TagSet any;
constexpr TagSet number_or_nil = any_numeric | Undefined;

template <class Operation>
std::optional<Value> fold_bits(Values operands) {
  return Value::integer(
      static_cast<kl_word>(Operation()(kl_bits(operands[0].word), kl_bits(operands[1].word))));
}

template <class Comparison>
std::optional<Value> fold_order(Values operands) {
  return Value::boolean(Comparison()(operands[0].word, operands[1].word));
}

using Fold = decltype(Overload::fold);

constexpr Overload nil_left = {{Undefined, number_or_nil}, Undefined, "0"};
constexpr Overload nil_right = {{any_numeric, Undefined}, Undefined, "0"};

// `on_floats` is for two doubles, for a double and a long, and for a long and a double.
constexpr std::array<Overload, 10> arithmetic(Overload on_longs, std::array<const char*, 3> on_floats,
                                              const char* on_decimals = nullptr) {
  return {{on_longs,
           {{Float, Float}, Float, on_floats[0]},
           {{Float, Int}, Float, on_floats[1]},
           {{Int, Float}, Float, on_floats[2]},
           nil_left,
           nil_right,
           {.operands = {Tag::Decimal, Tag::Decimal},
            .result = Tag::Decimal,
            .code = on_decimals,
            .can_fail = true},
           {{Tag::Decimal, Int}, Tag::Decimal},
           {{Int, Tag::Decimal}, Tag::Decimal},
           {{any_numeric, any_numeric}, Float | Tag::Decimal}}};
}

constexpr auto additions =
    arithmetic({{Int, Int}, Int, "KL_ADD($0, $1)", nullptr, fold_bits<std::plus<>>},
               {"$0 + $1", "$0 + (double)$1", "(double)$0 + $1"}, "kl_tweakflow_add_decimals(k, $0, $1)");
constexpr auto subtractions = arithmetic(
    {{Int, Int}, Int, "KL_SUBTRACT($0, $1)", nullptr, fold_bits<std::minus<>>},
    {"$0 - $1", "$0 - (double)$1", "(double)$0 - $1"}, "kl_tweakflow_subtract_decimals(k, $0, $1)");
constexpr auto multiplications = arithmetic(
    {{Int, Int}, Int, "KL_MULTIPLY($0, $1)", nullptr, fold_bits<std::multiplies<>>},
    {"$0 * $1", "$0 * (double)$1", "(double)$0 * $1"}, "kl_tweakflow_multiply_decimals(k, $0, $1)");
constexpr auto divisions = arithmetic({{Int, Int}, Float, "(double)$0 / (double)$1"},
                                      {"$0 / $1", "$0 / (double)$1", "(double)$0 / $1"});

constexpr Overload remainders[] = {
    ir::on_nonzero_ints("KL_REMAINDER($0, $1)"),
    {{Float, Float}, Float, "fmod($0, $1)"},
    {{Float, Int}, Float, "fmod($0, (double)$1)"},
    nil_left,
    nil_right,
    // A finite number is its own remainder by an infinity.
    {{Int, Float}, Int | Float},
    {{any_numeric, any_numeric}, Float | Tag::Decimal},
};

constexpr Overload integer_divisions[] = {
    ir::on_nonzero_ints("KL_DIVIDE($0, $1)"), nil_left, nil_right, {{any_numeric, any_numeric}, Int}};

constexpr Overload powers[] = {
    {{Float, Int}, Float, "kl_tweakflow_double_power($0, (double)$1)"},
    {{Int, Int}, Float, "kl_tweakflow_double_power((double)$0, (double)$1)"},
    {{Float, Float}, Float, "kl_tweakflow_double_power($0, $1)"},
    nil_left,
    nil_right,
    {{Tag::Decimal, Int}, Tag::Decimal},
    {{any_numeric, any_numeric}, Float},
};

constexpr Overload negations[] = {{{Int}, Int, "KL_NEGATE($0)"},
                                  {{Float}, Float, "-($0)"},
                                  {{Undefined}, Undefined, "0"},
                                  {{Tag::Decimal}, Tag::Decimal}};

constexpr std::array<Overload, 3> bitwise(const char* code, Fold fold = nullptr) {
  return {{{{Int, Int}, Int, code, nullptr, fold}, nil_left, nil_right}};
}

constexpr auto conjunctions = bitwise("$0 & $1", fold_bits<std::bit_and<>>);
constexpr auto disjunctions = bitwise("$0 | $1", fold_bits<std::bit_or<>>);
constexpr auto exclusions = bitwise("$0 ^ $1", fold_bits<std::bit_xor<>>);
constexpr auto left_shifts = bitwise("(kl_word)((kl_bits)$0 << ($1 & 63))");
constexpr auto right_shifts = bitwise("(kl_word)$0 >> ($1 & 63)");
constexpr auto unsigned_shifts = bitwise("(kl_word)((kl_bits)$0 >> ($1 & 63))");

constexpr Overload always(bool truth, TagSet left, TagSet right = any) {
  return {.operands = {left, right}, .result = Bool, .always = truth};
}

// `codes` is for numbers of one type, for a double and a long, and for a long and a double.
constexpr std::array<Overload, 9> ordering(std::array<const char*, 3> codes, Fold fold, bool holds_for_nils) {
  return {{{{Int, Int}, Bool, codes[0], nullptr, fold},
           {{Float, Float}, Bool, codes[0]},
           {{Float, Int}, Bool, codes[1]},
           {{Int, Float}, Bool, codes[2]},
           always(holds_for_nils, Undefined, Undefined),
           always(false, Undefined, any_numeric | Tag::DateTime),
           always(false, any_numeric | Tag::DateTime, Undefined),
           {{any_numeric, any_numeric}, Bool},
           {{Tag::DateTime, Tag::DateTime}, Bool}}};
}

constexpr auto below =
    ordering({"$0 < $1", "$0 < (double)$1", "(double)$0 < $1"}, fold_order<std::less<>>, false);
constexpr auto up_to =
    ordering({"$0 <= $1", "$0 <= (double)$1", "(double)$0 <= $1"}, fold_order<std::less_equal<>>, true);
constexpr auto above =
    ordering({"$0 > $1", "$0 > (double)$1", "(double)$0 > $1"}, fold_order<std::greater<>>, false);
constexpr auto from =
    ordering({"$0 >= $1", "$0 >= (double)$1", "(double)$0 >= $1"}, fold_order<std::greater_equal<>>, true);

constexpr Overload same_longs = {{Int, Int}, Bool, "$0 == $1", nullptr, fold_order<std::equal_to<>>};
constexpr Overload same_doubles = {{Float, Float}, Bool, "$0 == $1"};
constexpr Overload same_booleans = {{Bool, Bool}, Bool, "$0 == $1"};

constexpr Overload equalities[] = {
    same_longs,
    ir::equal_strings,
    same_doubles,
    always(false, any_datum - any_numeric, any_numeric),
    {{Float, Int}, Bool, "$0 == (double)$1"},
    {{Int, Float}, Bool, "(double)$0 == $1"},
    same_booleans,
    {{any, any}, Bool},
};

constexpr Overload identities[] = {
    same_longs, ir::equal_strings, same_doubles, same_booleans, {{any, any}, Bool}};
constexpr Overload string_equalities[] = {ir::equal_strings, always(false, any)};

constexpr Overload truths[] = {
    {.operands = {Bool}, .result = Bool, .action = Action::First},
    always(false, Undefined),
    {{Int}, Bool, "$0 != 0"},
    {{Tag::List}, Bool, "KL_LIST_LENGTH($0) != 0"},
    {{Tag::String}, Bool, "KL_STRING_OF($0)->length != 0"},
    always(true, Function | Tag::DateTime),
    {{any}, Bool},
};

constexpr Overload inversions[] = {{{Bool}, Bool, "!$0", nullptr, [](Values operands) {
                                      return std::optional(Value::boolean(!operands[0].as_bool()));
                                    }}};

constexpr Overload concatenations[] = {
    {.operands = {Tag::String, Tag::String},
     .result = Tag::String,
     .code = "kl_string_concat(k, $0, $1)",
     .can_fail = true},
    {.operands = {Tag::String, Int},
     .result = Tag::String,
     .code = "kl_tweakflow_concat_long(k, $0, $1)",
     .can_fail = true},
    {{castable_to(DataType::String), castable_to(DataType::String)}, Tag::String},
};

constexpr Overload arities[] = {{.operands = {Function}, .result = Int, .action = Action::Arity}};

// What is of the type already stays as it is, which lets declared types feed the inference.
constexpr std::array<Overload, 4> casting(DataType type) {
  const Tag tag = tag_of(type);
  Overload likely = {{castable_to(type)}, tag};
  if (type == DataType::Double) likely = {{Int}, Float, "(double)$0"};
  if (type == DataType::Long) likely = {{Float}, Int, "(kl_word)$0", "$0 > -9e18 && $0 < 9e18"};
  if (type == DataType::String)
    likely = {.operands = {Int}, .result = tag, .code = "kl_tweakflow_spell_long(k, $0)", .can_fail = true};
  return {{{.operands = {tag}, .result = tag, .action = Action::First},
           {.operands = {Undefined}, .result = Undefined, .action = Action::First},
           likely,
           {{castable_to(type)}, tag}}};
}

template <DataType type>
constexpr auto casts = casting(type);

template <std::size_t... index>
constexpr std::array<Primitive, sizeof...(index)> all_casts(std::index_sequence<index...>) {
  return {{{data_type_names[index], &kl_tweakflow_cast, casts<static_cast<DataType>(index)>}...}};
}

constexpr auto cast_primitives = all_casts(std::make_index_sequence<data_type_count>());

struct Operator {
  TokenKind token;
  Primitive primitive;
};

constexpr Operator operators[] = {
    {TokenKind::Plus, {"add", &kl_tweakflow_add, additions}},
    {TokenKind::Minus, {"subtract", &kl_tweakflow_subtract, subtractions}},
    {TokenKind::Star, {"multiply", &kl_tweakflow_multiply, multiplications}},
    {TokenKind::Divide, {"divide", &kl_tweakflow_divide, divisions}},
    {TokenKind::IntegerDivide, {"integer_divide", &kl_tweakflow_integer_divide, integer_divisions}},
    {TokenKind::Remainder, {"remainder", &kl_tweakflow_remainder, remainders}},
    {TokenKind::Power, {"power", &kl_tweakflow_power, powers}},
    {TokenKind::BitAnd, {"and", &kl_tweakflow_bit_and, conjunctions}},
    {TokenKind::BitOr, {"or", &kl_tweakflow_bit_or, disjunctions}},
    {TokenKind::BitXor, {"xor", &kl_tweakflow_bit_xor, exclusions}},
    {TokenKind::ShiftLeft, {"shift_left", &kl_tweakflow_shift_left, left_shifts}},
    {TokenKind::ShiftRight, {"shift_right", &kl_tweakflow_shift_right, right_shifts}},
    {TokenKind::ShiftRightUnsigned,
     {"shift_right_unsigned", &kl_tweakflow_shift_right_unsigned, unsigned_shifts}},
    {TokenKind::Less, {"less", &kl_tweakflow_less, below}},
    {TokenKind::LessOrEqual, {"less_or_equal", &kl_tweakflow_less_or_equal, up_to}},
    {TokenKind::Greater, {"greater", &kl_tweakflow_greater, above}},
    {TokenKind::GreaterOrEqual, {"greater_or_equal", &kl_tweakflow_greater_or_equal, from}},
};

}  // namespace

const Primitive& for_operator(TokenKind op) {
  const Operator* found = operators;
  while (found->token != op) ++found;
  return found->primitive;
}

const Primitive& cast_to(DataType type) { return cast_primitives[static_cast<int>(type)]; }

constinit const Primitive negate = {"negate", &kl_tweakflow_negate, negations};
constinit const Primitive equal = {"equal", &kl_tweakflow_equal, equalities};
constinit const Primitive identical = {"identical", &kl_tweakflow_identical, identities};
constinit const Primitive equal_to_string = {"equal_to_string", &kl_tweakflow_equal, string_equalities};
constinit const Primitive truthy = {"truthy", &kl_tweakflow_truthy, truths};
constinit const Primitive logical_not = {"not", &kl_tweakflow_not, inversions};
constinit const Primitive concat = {"concat", &kl_tweakflow_concat, concatenations};
constinit const Primitive arity = {"arity", &kl_tweakflow_arity, arities};

}  // namespace kiln::tweakflow::primitives
