#include "compiler/emit/c_text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "compiler/ir/printer.h"

namespace kiln::emit {
namespace {

bool is_alphanumeric(char c) { return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z'); }

}  // namespace

std::string string_literal(std::string_view bytes, bool breaks_lines) {
  std::string text = "\"";
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    if (byte == '\n') {
      text += breaks_lines && i + 1 < bytes.size() ? "\\n\"\n  \"" : "\\n";
    } else if (byte == '\t') {
      text += "\\t";
    } else if (byte == '"' || byte == '\\' ||
               (byte == '?' && i > 0 && bytes[i - 1] == '?')) {  // "??/" is a trigraph
      text += {'\\', bytes[i]};
    } else if (byte < ' ' || byte > '~') {
      text += {'\\', static_cast<char>('0' + (byte >> 6)), static_cast<char>('0' + (byte >> 3 & 7)),
               static_cast<char>('0' + (byte & 7))};
    } else {
      text += bytes[i];
    }
  }
  return text + '"';
}

std::string int_literal(std::int64_t number) {
  if (number == INT64_MIN) return "(-9223372036854775807L - 1)";
  return number < 0 ? cat("(", number, "L)") : cat(number, "L");
}

// libtcc reads decimal fractions by the host's locale, so that 19.99 may become 19. It reads hexadecimal ones
// itself.
std::string float_literal(double number) {
  const double magnitude = std::fabs(number);
  std::string text;
  if (magnitude < 1e15 && magnitude == std::floor(magnitude)) {
    text = cat(static_cast<std::int64_t>(magnitude), ".0");
  } else {
    char digits[32];
    char* end = std::to_chars(digits, std::end(digits), magnitude, std::chars_format::hex).ptr;
    text = "0x" + std::string(digits, end);
  }
  return std::signbit(number) ? "(-" + text + ")" : text;
}

std::string tag_literal(Tag tag) {
  std::string text = "KL_";
  for (const char c : ir::name_of(tag)) text += c == '_' ? c : static_cast<char>(c & ~0x20);
  return text;
}

std::string identifier(std::string_view name, std::string_view fallback, std::uint32_t number) {
  constexpr std::size_t longest = 40;
  std::string text;
  for (const char c : name.substr(0, longest)) {
    const bool is_letter = is_alphanumeric(c) && c > '9';
    if (is_letter || !text.empty()) text += is_alphanumeric(c) ? c : '_';
  }
  return cat(text.empty() ? fallback : text, "_", number);
}

std::string grouped(std::string expression) {
  const bool is_simple =
      std::ranges::all_of(expression, [](char c) { return is_alphanumeric(c) || c == '_' || c == '.'; });
  return is_simple ? std::move(expression) : "(" + expression + ")";
}

}  // namespace kiln::emit
