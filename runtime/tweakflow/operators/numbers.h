// How the operands of an operator meet when they are numbers of different types.
#pragma once

#include <cmath>
#include <new>

#include "runtime/tweakflow/numbers/decimal.h"

namespace kiln::tweakflow {

// Whether two numbers are worked on as decimals: one is a decimal, and the other can be one.
inline bool is_decimal_pair(Value left, Value right) {
  const auto is_finite = [](Value number) {
    return !number.is(Tag::Float) || std::isfinite(number.as_float());
  };
  return left.is(Tag::Decimal) ? is_finite(right) : right.is(Tag::Decimal) && is_finite(left);
}

// One of such a pair, without an allocation.
class AsDecimal {
 public:
  explicit AsDecimal(Value number)
      : number_(number.is(Tag::Decimal) ? &number.as<Decimal>()
                : number.is(Tag::Int)   ? new (&converted_) Decimal(decimal_of_long(number.word))
                                        : new (&converted_) Decimal(decimal_of_double(number.as_float()))) {}
  AsDecimal(const AsDecimal&) = delete;
  AsDecimal& operator=(const AsDecimal&) = delete;

  const Decimal& operator*() const { return *number_; }

 private:
  Decimal converted_;
  const Decimal* number_;
};

// One of any other pair. A decimal then meets an infinity or NaN, so only its sign counts.
inline double as_double_operand(Value number) {
  if (number.is(Tag::Decimal)) return number.as<Decimal>().sign();
  return number.is(Tag::Int) ? static_cast<double>(number.word) : number.as_float();
}

}  // namespace kiln::tweakflow
