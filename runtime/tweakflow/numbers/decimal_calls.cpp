// The operators on two decimals, as generated code calls them. Amounts of money have one limb, and mostly the
// same scale. Their case calls nothing, and so saves no registers.
#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/tweakflow/numbers/decimal_integer.h"

using namespace kiln;
using namespace kiln::tweakflow;

namespace {

template <Value (*operation)(Context&, const Decimal&, const Decimal&)>
[[gnu::noinline]] kl_word apply_generally(kl_context* k, const Decimal& left, const Decimal& right) {
  return guarded(k, [&](Context& context) { return operation(context, left, right).word; });
}

// Null unless the heap has a cell at hand.
void* try_allocate_decimal(kl_context* k) { return context_of(k).heap.try_allocate(sizeof(Decimal)); }

template <int sign>
kl_word add_with_sign(kl_context* k, const Decimal& left, const Decimal& right) {
  const bool is_easy = left.scale == right.scale && is_tiny(left) && is_tiny(right) &&
                       (left.limbs[0] | right.limbs[0]) >> 62 == 0;
  void* const cell = is_easy ? try_allocate_decimal(k) : nullptr;
  if (cell == nullptr) return apply_generally<(sign > 0 ? add_decimals : subtract_decimals)>(k, left, right);
  const auto integer_of = [](const Decimal& number) {
    return static_cast<std::int64_t>(number.limbs[0]) * number.size;
  };
  return word_of(new (cell)
                     Decimal(decimal_of_long(integer_of(left) + sign * integer_of(right), left.scale)));
}

}  // namespace

kl_word kl_tweakflow_add_decimals(kl_context* k, kl_word left, kl_word right) {
  return add_with_sign<1>(k, object_at<Decimal>(left), object_at<Decimal>(right));
}

kl_word kl_tweakflow_subtract_decimals(kl_context* k, kl_word left, kl_word right) {
  return add_with_sign<-1>(k, object_at<Decimal>(left), object_at<Decimal>(right));
}

kl_word kl_tweakflow_multiply_decimals(kl_context* k, kl_word left_word, kl_word right_word) {
  const auto& left = object_at<Decimal>(left_word);
  const auto& right = object_at<Decimal>(right_word);
  std::int32_t scale = 0;
  const bool is_easy =
      is_tiny(left) && is_tiny(right) && !__builtin_add_overflow(left.scale, right.scale, &scale);
  void* const cell = is_easy ? try_allocate_decimal(k) : nullptr;
  if (cell == nullptr) return apply_generally<multiply_decimals>(k, left, right);
  return word_of(new (cell) Decimal(
      small_decimal(Magnitude{left.limbs[0]} * right.limbs[0], (left.size ^ right.size) < 0, scale)));
}
