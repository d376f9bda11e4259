// The object protocol: what a type does under operators, indexing, calls and loops, in a language that lets
// types decide that. Built-in and host types fill in the same slots. A null slot means that the type does not
// take part.
#pragma once

#include <cstdint>
#include <optional>

#include "runtime/values/value.h"

namespace kiln {

class Context;

enum class Operator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  And,
  Or,
  Xor,
  AndNot,
  ShiftLeft,
  ShiftRight,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
};

// A for-in loop runs a position from 0 to end(). The cursor is whatever start() fixed about the collection;
// if it points into an object, it keeps that alive.
struct Iteration {
  kl_word (*start)(Context&, Value collection);
  std::int64_t (*end)(Value collection, kl_word cursor);
  // The first position from this one on that has an item. Null if all have.
  std::int64_t (*seek)(Context&, Value collection, kl_word cursor, std::int64_t position);
  // Null if the key is the number of the round.
  Value (*key)(Context&, Value collection, kl_word cursor, std::int64_t position);
  Value (*item)(Context&, Value collection, kl_word cursor, std::int64_t position);
  // How far the item reaches. Null if that is 1.
  std::int64_t (*width)(Value collection, std::int64_t position);
};

struct Protocol {
  // Nothing if the type has no such operation with that right operand.
  std::optional<Value> (*binary_op)(Context&, Operator, Value left, Value right);
  bool (*is_falsy)(Context&, Value);
  Value (*copy)(Context&, Value);
  // Nothing, or false, for an index of the wrong type.
  std::optional<Value> (*index_get)(Context&, Value, Value index);
  bool (*index_set)(Context&, Value, Value index, Value item);
  Value (*call)(Context&, Value, Values arguments);
  const Iteration* iteration;
  // `==` with a value of another type. The left operand's slot is asked, or without one the right's.
  bool (*equals_other)(Context&, Value self, Value other, bool is_left);
};

}  // namespace kiln
