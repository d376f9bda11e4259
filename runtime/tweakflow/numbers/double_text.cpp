#include "runtime/tweakflow/numbers/double_text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <string_view>

namespace kiln::tweakflow {

ShortestDigits shortest_digits(double number) {
  number = std::fabs(number);
  if (number == 0) return {0, 0};
  // Amounts have few digits. No two numbers of fifteen digits give the same double, so one that fits is it.
  if (const auto scaled = static_cast<std::int64_t>(std::llrint(std::min(number, 1e11) * 1e4));
      static_cast<double>(scaled) / 1e4 == number) {
    ShortestDigits amount = {static_cast<std::uint64_t>(scaled), -4};
    for (; amount.digits % 10 == 0; ++amount.exponent) amount.digits /= 10;
    return amount;
  }
  char text[32];
  char* end = std::to_chars(text, std::end(text), number, std::chars_format::scientific).ptr;
  // Two digits are printed anyway, so they may as well be the closest: 4.9E-324, not 5.0E-324.
  if (text[1] == 'e') end = std::to_chars(text, std::end(text), number, std::chars_format::scientific, 1).ptr;

  ShortestDigits result = {static_cast<std::uint64_t>(text[0] - '0'), 0};
  const char* next = text + 2;
  for (; *next != 'e'; ++next, --result.exponent) result.digits = result.digits * 10 + (*next - '0');
  int exponent = 0;
  std::from_chars(next + 2, end, exponent);
  result.exponent += next[1] == '-' ? -exponent : exponent;
  for (; result.digits % 10 == 0; ++result.exponent) result.digits /= 10;
  return result;
}

void append_double(std::string& out, double number) {
  if (std::isnan(number)) {
    out += "NaN";
    return;
  }
  if (std::signbit(number)) out += '-';
  if (std::isinf(number)) {
    out += "Infinity";
    return;
  }
  const ShortestDigits shortest = shortest_digits(number);
  char buffer[20];
  const std::string_view digits(buffer, std::to_chars(buffer, std::end(buffer), shortest.digits).ptr);
  const int whole_digits = static_cast<int>(digits.size()) + shortest.exponent;

  if (whole_digits < -2 || whole_digits > 7) {
    out.append(1, digits[0]).append(".").append(digits.size() > 1 ? digits.substr(1) : "0");
    out.append("E").append(std::to_string(whole_digits - 1));
  } else if (whole_digits <= 0) {
    out.append("0.").append(-whole_digits, '0').append(digits);
  } else if (shortest.exponent >= 0) {
    out.append(digits).append(shortest.exponent, '0').append(".0");
  } else {
    out.append(digits.substr(0, whole_digits)).append(".").append(digits.substr(whole_digits));
  }
}

std::int32_t java_hash(double number) {
  const auto bits = std::isnan(number) ? 0x7FF8'0000'0000'0000U : std::bit_cast<std::uint64_t>(number);
  return static_cast<std::int32_t>(bits ^ (bits >> 32));
}

}  // namespace kiln::tweakflow
