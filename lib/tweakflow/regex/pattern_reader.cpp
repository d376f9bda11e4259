#include "lib/tweakflow/regex/pattern_reader.h"

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/regex/syntax.h"
#include "lib/tweakflow/strings/utf16.h"
#include "runtime/text/ascii.h"
#include "runtime/text/hex.h"

namespace kiln::tweakflow::regex {
namespace {

constexpr std::size_t max_built_size = 32 << 20;

// Rewrites what stands between \Q and \E as escapes.
std::string without_quotes(std::string_view pattern) {
  std::string out;
  while (!pattern.empty()) {
    if (!pattern.starts_with("\\Q")) {
      const std::string_view next = pattern.substr(0, pattern[0] == '\\' ? 2 : 1);
      out += next;
      pattern.remove_prefix(next.size());
      continue;
    }
    const std::string_view literal = pattern.substr(2, pattern.substr(2).find("\\E"));
    for_each_code_point(literal, [&](char32_t code_point) {
      hex::append_digits(out += "\\x{", code_point, 6);
      out += '}';
    });
    pattern.remove_prefix(std::min(pattern.size(), literal.size() + 4));
  }
  return out;
}

}  // namespace

void reject_pattern(Context& k, std::string_view pattern, std::string_view reason) {
  raise_illegal(k, "invalid regular expression " + quoted(pattern) + ": " + std::string(reason));
}

PatternReader::PatternReader(Context& k, std::string_view pattern)
    : TextCursor({}), k_(k), pattern_(pattern) {
  // Quoting can make ten bytes of one.
  check(pattern.size() * 10, 0);
  unquoted_ = without_quotes(pattern);
  rest_ = unquoted_;
}

void PatternReader::reject(std::string_view reason) const { reject_pattern(k_, pattern_, reason); }

void PatternReader::check(std::size_t size, int depth) const {
  if (size > max_built_size) reject("it is too large");
  if (depth > max_pattern_nesting)
    reject("it is nested more than " + std::to_string(max_pattern_nesting) + " levels deep");
  k_.heap.expect(size);
  k_.poll();
}

bool PatternReader::at_end() {
  while (flags_.comments && !rest_.empty()) {
    const std::size_t end =
        rest_[0] == '#' ? rest_.find_first_of("\n\r") : rest_.find_first_not_of(" \t\n\v\f\r");
    if (end == 0) break;
    rest_.remove_prefix(std::min(end, rest_.size()));
  }
  return rest_.empty();
}

bool PatternReader::skip_token(std::string_view wanted) { return !at_end() && skip(wanted); }

std::string_view PatternReader::read_until(char closer) {
  const std::size_t end = rest_.find(closer);
  if (end == std::string_view::npos) reject(std::string("a ") + closer + " is missing");
  const std::string_view text = rest_.substr(0, end);
  rest_.remove_prefix(end + 1);
  return text;
}

char32_t PatternReader::read_number(int base, std::size_t least_digits, std::size_t most_digits) {
  char32_t number = 0;
  std::size_t count = 0;
  for (; count < std::min(most_digits, rest_.size()) && ascii::digit_value(rest_[count]) < base; ++count) {
    number = number * base + ascii::digit_value(rest_[count]);
    if (number > utf8::max_code_point) reject("an escape is beyond U+10FFFF");
  }
  if (count < least_digits) reject("an escape lacks digits");
  rest_.remove_prefix(count);
  return number;
}

char32_t PatternReader::read_escape() {
  if (rest_.empty()) reject("it ends in a backslash");
  const auto [letter, width] = utf8::decode(rest_, 0);
  rest_.remove_prefix(width);
  if (const std::size_t index = std::u32string_view(U"aefnrt").find(letter);
      index != std::u32string_view::npos)
    return U"\a\x1B\f\n\r\t"[index];
  if (letter == '0') return read_number(8, 1, !rest_.empty() && rest_[0] <= '3' ? 3 : 2);
  if (letter == 'x') {
    if (!skip("{")) return read_number(16, 2, 2);
    const char32_t number = read_number(16, 1, rest_.size());
    if (!skip("}")) reject("a } is missing");
    return number;
  }
  if (letter == 'u') {
    const char32_t unit = read_number(16, 4, 4);
    const std::string_view after = rest_;
    const char32_t low = unit >> 10 == 0x36 && skip("\\u") ? read_number(16, 4, 4) : 0;
    if (low >> 10 == 0x37) return 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF);
    rest_ = after;
    return unit;
  }
  if (letter == 'c' && !rest_.empty()) {
    const utf8::Decoded control = utf8::decode(rest_, 0);
    rest_.remove_prefix(control.width);
    return control.code_point ^ 0x40;
  }
  if (letter == 'N') reject("kiln does not support names of characters, as in \\N{...}");
  const char c = letter < 0x80 ? static_cast<char>(letter) : ' ';
  if (ascii::is_letter(c) || ascii::is_digit(c)) reject(std::string{'\\', c}.append(" means nothing here"));
  return letter;
}

char32_t PatternReader::read_character() {
  if (skip("\\")) return read_escape();
  const auto [code_point, width] = utf8::decode(rest_, 0);
  rest_.remove_prefix(width);
  return code_point;
}

std::optional<CharacterSet> PatternReader::read_named_set() {
  if (rest_.size() < 2 || rest_[0] != '\\') return std::nullopt;
  if (auto set = shorthand_set(rest_[1], flags_)) {
    rest_.remove_prefix(2);
    return set;
  }
  const bool is_negated = skip("\\P");
  if (!is_negated && !skip("\\p")) return std::nullopt;
  std::string_view name = rest_.substr(0, 1);
  skip(name);
  if (name == "{") name = read_until('}');
  const std::optional<CharacterSet> set = property_set(name, flags_);
  if (!set) reject("kiln does not know the property " + quoted(name));
  return is_negated ? set->complement() : set;
}

void PatternReader::read_class_member(CharacterSet& set, int depth) {
  if (skip("[")) return set.add(read_class(depth + 1));
  if (const std::optional<CharacterSet> named = read_named_set()) return set.add(*named);
  const char32_t first = read_character();
  char32_t last = first;
  if (!at_end() && !rest_.starts_with("-]") && !rest_.starts_with("-[") && skip("-")) {
    if (at_end()) reject("a ] is missing");
    last = read_character();
    if (last < first) reject("a range runs backwards");
  }
  set.add_range(first, last, flags_);
}

CharacterSet PatternReader::read_class(int depth) {
  const bool is_negated = skip("^");
  std::optional<CharacterSet> whole;
  CharacterSet operand;  // since the last &&
  bool has_members = false;
  const auto end_operand = [&] {
    if (std::exchange(has_members, false)) whole = whole ? whole->intersection(operand) : operand;
    operand = {};
  };
  // A bracket that comes first is a member.
  for (bool is_first = true; is_first || !skip_token("]"); is_first = false) {
    if (at_end()) reject("a ] is missing");
    check(operand.size() + (whole ? whole->size() : 0), depth);
    if (skip("&&")) {
      end_operand();
    } else {
      read_class_member(operand, depth);
      has_members = true;
    }
  }
  end_operand();
  if (!whole) reject("&& has no operands");
  return is_negated ? whole->complement() : *whole;
}

std::optional<CharacterSet> PatternReader::read_set(int depth) {
  return skip("[") ? read_class(depth) : read_named_set();
}

}  // namespace kiln::tweakflow::regex
