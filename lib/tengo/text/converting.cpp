// Numbers, bools and literals to and from text. As in the reference, `atoi` and `unquote` give an error value
// for bad text, while the `parse_` functions stop the script.
#include <algorithm>
#include <charconv>
#include <cmath>

#include "lib/tengo/text/text.h"
#include "runtime/execution/scratch.h"
#include "runtime/tengo/types/error.h"
#include "runtime/text/strconv.h"
#include "runtime/values/scalars.h"

namespace kiln::tengo {
namespace {

std::string complaint(std::string_view function, std::string_view text, std::string_view problem) {
  std::string message = "strconv." + std::string(function) + ": parsing ";
  strconv::append_quoted(message, text);
  return message.append(": ").append(problem);
}

std::string_view problem_of(strconv::NumberError error) {
  return error == strconv::NumberError::Range ? "value out of range" : "invalid syntax";
}

std::string_view exact_text(const Call& call, std::size_t count) {
  expect_count(call, count);
  return text_of(exact_argument(call, 0, Tag::String, "string"));
}

bool is_base(std::int64_t base) { return base >= 2 && base <= 36; }

}  // namespace

KILN_TENGO_FUNCTION(text, atoi, Tag::Int | Tag::Error) {
  const std::string_view text = text_of(only_string(call));
  const auto [value, error] = strconv::parse_int(text, 10);
  return error == strconv::NumberError::None ? Value::integer(value)
                                             : make_error(call.k, complaint("Atoi", text, problem_of(error)));
}

KILN_TENGO_FUNCTION(text, parse_int, Tag::Int) {
  const std::string_view text = exact_text(call, 3);
  const std::int64_t base = int_argument(call, 1);
  const std::int64_t bits = int_argument(call, 2);
  const auto reject = [&](std::string_view problem) { raise(call.k, complaint("ParseInt", text, problem)); };
  if (text.empty() || text == "+" || text == "-") reject(problem_of(strconv::NumberError::Syntax));
  if (base != 0 && !is_base(base)) reject("invalid base " + std::to_string(base));
  if (bits < 0 || bits > 64) reject("invalid bit size " + std::to_string(bits));
  const auto [value, error] =
      strconv::parse_int(text, static_cast<int>(base), bits == 0 ? 64 : static_cast<int>(bits));
  if (error != strconv::NumberError::None) reject(problem_of(error));
  return Value::integer(value);
}

KILN_TENGO_FUNCTION(text, parse_float, Tag::Float) {
  const std::string_view text = exact_text(call, 2);
  const auto [value, error] = strconv::parse_float(text, int_argument(call, 1) == 32 ? 32 : 64);
  if (error != strconv::NumberError::None) raise(call.k, complaint("ParseFloat", text, problem_of(error)));
  return Value::floating(value);
}

KILN_TENGO_FUNCTION(text, parse_bool, Tag::Bool) {
  const std::string_view text = exact_text(call, 1);
  const auto is_among = [&](std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, text) > 0;
  };
  if (is_among({"1", "t", "T", "true", "True", "TRUE"})) return Value::boolean(true);
  if (is_among({"0", "f", "F", "false", "False", "FALSE"})) return Value::boolean(false);
  raise(call.k, complaint("ParseBool", text, problem_of(strconv::NumberError::Syntax)));
}

KILN_TENGO_FUNCTION(text, itoa, Tag::String) {
  char digits[max_int_digits];
  return make_string(call.k, {digits, write_int(digits, only_int(call))});
}

KILN_TENGO_FUNCTION(text, format_int, Tag::String) {
  expect_count(call, 2);
  const std::int64_t number = exact_argument(call, 0, Tag::Int, "int").as_int();
  const std::int64_t base = int_argument(call, 1);
  if (!is_base(base)) raise(call.k, "base must be from 2 to 36, found " + std::to_string(base));
  char digits[1 + 64];
  return make_string(call.k,
                     {digits, std::to_chars(digits, std::end(digits), number, static_cast<int>(base)).ptr});
}

KILN_TENGO_FUNCTION(text, format_float, Tag::String) {
  expect_count(call, 4);
  const double number = exact_argument(call, 0, Tag::Float, "float").as_float();
  const std::string_view format = text_argument(call, 1);
  const std::int64_t precision = std::clamp<std::int64_t>(int_argument(call, 2), -1, max_string_size);
  const std::int64_t bits = int_argument(call, 3);
  if (format.empty()) raise(call.k, "format of a float is empty");
  if (bits != 32 && bits != 64)
    raise(call.k, "size of a float must be 32 or 64, found " + std::to_string(bits));

  Scratch out(call.k);
  const bool is_finite = std::isfinite(bits == 32 ? static_cast<float>(number) : number);
  if (is_finite && std::string_view("beEfgGxX").find(format[0]) == std::string_view::npos) {
    out.text = {'%', format[0]};
    return out.string();
  }
  const bool is_padded =
      is_finite && precision > 0 && format[0] != 'b' && format[0] != 'g' && format[0] != 'G';
  // The size must fit an int, in which std::to_chars works it out.
  constexpr std::size_t most_other_bytes = 320;
  if (is_padded) out.check(precision + most_other_bytes);
  strconv::append_float(out.text, number, format[0], static_cast<int>(precision), static_cast<int>(bits));
  return out.string();
}

KILN_TENGO_FUNCTION(text, format_bool, Tag::String) {
  expect_count(call, 1);
  return make_string(call.k, exact_argument(call, 0, Tag::Bool, "bool").as_bool() ? "true" : "false");
}

KILN_TENGO_FUNCTION(text, quote, Tag::String) {
  const std::string_view text = text_of(only_string(call));
  Scratch out(call.k);
  out.check(text.size());
  strconv::append_quoted(out.text, text);
  return out.string();
}

KILN_TENGO_FUNCTION(text, unquote, Tag::String | Tag::Error) {
  const std::optional<std::string> text = strconv::unquote(text_of(only_string(call)));
  return text ? make_string(call.k, *text) : make_error(call.k, problem_of(strconv::NumberError::Syntax));
}

constexpr const Native* converting_functions[] = {
    &kl_tengo_text_atoi,  &kl_tengo_text_format_bool, &kl_tengo_text_format_float, &kl_tengo_text_format_int,
    &kl_tengo_text_itoa,  &kl_tengo_text_parse_bool,  &kl_tengo_text_parse_float,  &kl_tengo_text_parse_int,
    &kl_tengo_text_quote, &kl_tengo_text_unquote};
constinit const NativeList text_converting = converting_functions;

}  // namespace kiln::tengo
