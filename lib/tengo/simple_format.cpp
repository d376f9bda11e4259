#include "lib/tengo/simple_format.h"

#include "runtime/string/string.h"
#include "runtime/text/ascii.h"
#include "runtime/values/scalars.h"

namespace kiln::tengo {

std::optional<std::string_view> SimpleFormatter::format(std::string_view format, Values operands) {
  if (format.size() > room()) return std::nullopt;
  while (!format.empty()) {
    const char next = format.front();
    format.remove_prefix(1);
    if (next != '%') {
      *end_++ = next;
    } else if (!operands.empty() && write_directive(format, operands.front())) {
      operands = operands.subspan(1);
    } else {
      return std::nullopt;
    }
  }
  return operands.empty() ? std::optional(std::string_view(buffer_.data(), end_)) : std::nullopt;
}

// Takes `%d` and `%s`, with a width of up to two digits and one of the flags `-` and `0`. It leaves room for
// all that is left of the format string.
[[gnu::always_inline]] inline bool SimpleFormatter::write_directive(std::string_view& rest, Value operand) {
  const auto take_if = [&](auto is_wanted) {
    const char next = !rest.empty() && is_wanted(rest.front()) ? rest.front() : '\0';
    rest.remove_prefix(next != '\0' ? 1 : 0);
    return next;
  };
  const char flag = take_if([](char c) { return c == '-' || c == '0'; });
  std::size_t width = 0;
  if (const char first = take_if([](char c) { return c >= '1' && c <= '9'; })) {
    const char second = take_if([](char c) { return ascii::is_digit(c); });
    width = second != '\0' ? 10 * (first - '0') + (second - '0') : first - '0';
  }
  const bool is_int = operand.is(Tag::Int);
  if ((!is_int && !operand.is(Tag::String)) ||
      take_if([&](char c) { return c == (is_int ? 'd' : 's'); }) == '\0')
    return false;
  // Zeros would go after a sign, and a width counts code points.
  if (is_int ? flag == '0' && operand.as_int() < 0 : width > 0 && !operand.as<String>().is_ascii())
    return false;

  const std::size_t size = is_int ? count_digits(operand.as_int()) : text_of(operand).size();
  if (std::max(size, width) + rest.size() > room()) return false;
  const auto pad = [&] {
    for (std::size_t i = size; i < width; ++i) *end_++ = flag == '0' ? '0' : ' ';
  };
  if (flag != '-') pad();
  end_ = is_int ? write_int(end_, operand.as_int()) : put(end_, text_of(operand));
  if (flag == '-') pad();
  return true;
}

}  // namespace kiln::tengo
