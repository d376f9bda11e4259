// The second half of parsing: from the fields that a text held to the datetime that they mean.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "lib/tweakflow/time/day_periods.h"
#include "lib/tweakflow/time/fields.h"

namespace kiln::tweakflow {

struct ParsedFields {
  std::array<std::optional<std::int64_t>, field_count> numbers;
  const calendar::Zone* zone = nullptr;
  const DayPeriod* period = nullptr;

  std::optional<std::int64_t>& operator[](Field field) { return numbers[static_cast<std::size_t>(field)]; }

  // False if the field already has another value.
  bool set(Field field, std::int64_t number) {
    return std::exchange((*this)[field], number).value_or(number) == number;
  }
};

struct Resolution {
  WeekRule weeks;
  const calendar::Zone* default_zone;
  bool is_lenient;  // numbers that are too large run over, so that 32 March is 1 April
};

// `text` is for messages.
Value resolve(Context& k, const ParsedFields& fields, const Resolution& resolution, std::string_view text);

[[noreturn]] void reject_datetime_text(Context& k, std::string_view text, std::string_view reason);

}  // namespace kiln::tweakflow
