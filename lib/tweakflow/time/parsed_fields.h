// The second half of parsing: from the fields that a text held to the datetime that they mean.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "lib/tweakflow/time/day_periods.h"
#include "lib/tweakflow/time/fields.h"

namespace kiln::tweakflow {

struct ParsedFields {
  const calendar::Zone* zone = nullptr;
  const DayPeriod* period = nullptr;

  bool has(Field field) const { return (present_ & bit_of(field)) != 0; }
  template <class... Some>
  bool has_only(Some... fields) const {
    return (present_ & ~(bit_of(fields) | ...)) == 0;
  }
  // Of those from `first` to `last`.
  bool has_any(Field first, Field last) const { return (present_ & (2 * bit_of(last) - bit_of(first))) != 0; }

  std::optional<std::int64_t> operator[](Field field) const {
    return has(field) ? std::optional(numbers_[static_cast<std::size_t>(field)]) : std::nullopt;
  }

  // False if the field already has another value.
  bool set(Field field, std::int64_t number) {
    const bool agrees = (*this)[field].value_or(number) == number;
    numbers_[static_cast<std::size_t>(field)] = number;
    present_ |= bit_of(field);
    return agrees;
  }

  void erase(Field field) { present_ &= ~bit_of(field); }

 private:
  static std::uint32_t bit_of(Field field) { return 1U << static_cast<unsigned>(field); }

  std::array<std::int64_t, field_count> numbers_ = {};
  std::uint32_t present_ = 0;
};

struct Resolution {
  WeekRule weeks;
  const calendar::Zone* default_zone;
  bool is_lenient;  // numbers that are too large run over, so that 32 March is 1 April
};

// These two leave their usual errors in the context, as fail_with_error does. `text` is for messages.
Value resolve(Context& k, ParsedFields& fields, const Resolution& resolution, std::string_view text);
Value reject_datetime_text(Context& k, std::string_view text, std::string_view reason);

}  // namespace kiln::tweakflow
