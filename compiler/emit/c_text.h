// How things are spelt in C. Nothing of a script reaches the generated code except through these.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/values/value.h"

namespace kiln::emit {

// In quotes. Breaks the literal after each newline if asked.
std::string string_literal(std::string_view bytes, bool breaks_lines = false);
std::string int_literal(std::int64_t number);
// Exact. The number must be finite.
std::string float_literal(double number);
std::string tag_literal(Tag tag);

// What C can spell of a script's name, or the fallback, followed by an underscore and the number. No keyword,
// macro or runtime function ends like that.
std::string identifier(std::string_view name, std::string_view fallback, std::uint32_t number);

// In parentheses, unless it is a single name or number.
std::string grouped(std::string expression);

template <class... Parts>
std::string cat(const Parts&... parts) {
  std::string text;
  const auto append = [&text]<class Part>(const Part& part) {
    if constexpr (std::is_integral_v<Part>) {
      text += std::to_string(part);
    } else {
      text += part;
    }
  };
  (append(parts), ...);
  return text;
}

}  // namespace kiln::emit
