// How Tengo's types fill in the object protocol.
#pragma once

#include <optional>
#include <string_view>

#include "runtime/array/array.h"
#include "runtime/values/protocol.h"

namespace kiln::tengo {

constexpr std::string_view spelling(Operator op) {
  constexpr std::string_view spellings[] = {"+",  "-",  "*",  "/", "%",  "&", "|", "^",
                                            "&^", "<<", ">>", "<", "<=", ">", ">="};
  return spellings[static_cast<int>(op)];
}

// Most types point to their protocol from their type info. Ints, strings and the other types that both
// languages use do not, or every Tweakflow executable would link Tengo's operators. Their protocol is found
// by their tag.
const Protocol& protocol_of(Value value);

// What the ordering operators make of a comparison's sign.
inline std::optional<Value> apply_order(Operator op, int order) {
  switch (op) {
    case Operator::Less: return Value::boolean(order < 0);
    case Operator::LessOrEqual: return Value::boolean(order <= 0);
    case Operator::Greater: return Value::boolean(order > 0);
    case Operator::GreaterOrEqual: return Value::boolean(order >= 0);
    default: return std::nullopt;
  }
}

extern const Protocol int_protocol, float_protocol, char_protocol, string_protocol, bytes_protocol;
extern const Protocol array_protocol, immutable_array_protocol, map_protocol, immutable_map_protocol;

Value copy(Context& k, Value value);
// Tengo's `immutable(x)`.
Value immutable_view(Context& k, Value value);
// Tengo's `==`.
bool loosely_equal(Context& k, Value left, Value right);

}  // namespace kiln::tengo
