#include "lib/tengo/text/pattern.h"

#include <algorithm>
#include <unordered_map>

#include "runtime/execution/foreign.h"
#include "runtime/text/ascii.h"
#include "runtime/text/strconv.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {
namespace {

// A budget covers a pattern's program and the states that it caches while matching. A script can keep many
// patterns and fill all their caches, so those with few instructions get little.
constexpr std::size_t small_budget = std::size_t{2} << 20;
constexpr std::size_t large_budget = std::size_t{32} << 20;
constexpr int most_small_instructions = 500;
constexpr std::size_t least_budget = std::size_t{128} << 10;
constexpr std::size_t budget_per_instruction = 512;

// No budget covers the syntax tree. These sizes were measured, and rounded up.
constexpr std::size_t node_size = 128;
constexpr std::size_t unicode_class_size = std::size_t{32} << 10;
constexpr std::size_t largest_tree = std::size_t{512} << 20;

// A node for each byte and for each round of a counted repetition, and a table for each \p.
std::size_t tree_size(std::string_view source) {
  constexpr std::int64_t most_rounds = 1000;
  std::size_t size = source.size() * node_size;
  while (!source.empty()) {
    const char first = source[0];
    source.remove_prefix(1);
    if (first == '\\' && !source.empty()) {
      if (ascii::to_lower(source[0]) == 'p') size += unicode_class_size;
      source.remove_prefix(source.starts_with("x{") ? 2 : 1);
    } else if (first == '{') {
      std::string_view count =
          ascii::take_while(source, [](char c) { return ascii::is_digit(c) || c == ','; });
      if (count.ends_with(',')) count.remove_suffix(1);
      size +=
          node_size * std::min(strconv::parse_int(count.substr(count.rfind(',') + 1), 10).value, most_rounds);
    }
  }
  return size;
}

std::string_view problem_of(RE2::ErrorCode code) {
  switch (code) {
    case RE2::ErrorBadEscape: return "invalid escape sequence";
    case RE2::ErrorBadCharClass: return "invalid character class";
    case RE2::ErrorBadCharRange: return "invalid character class range";
    case RE2::ErrorMissingBracket: return "missing closing ]";
    case RE2::ErrorMissingParen: return "missing closing )";
    case RE2::ErrorUnexpectedParen: return "unexpected )";
    case RE2::ErrorTrailingBackslash: return "trailing backslash at end of expression";
    case RE2::ErrorRepeatArgument: return "missing argument to repetition operator";
    case RE2::ErrorRepeatSize: return "invalid repeat count";
    case RE2::ErrorRepeatOp: return "invalid nested repetition operator";
    case RE2::ErrorBadPerlOp: return "invalid or unsupported Perl syntax";
    case RE2::ErrorBadUTF8: return "invalid UTF-8";
    case RE2::ErrorBadNamedCapture: return "invalid named capture";
    case RE2::ErrorPatternTooLarge: return "expression too large";
    default: return "internal error";
  }
}

std::string_view from_first_malformed_byte(std::string_view text) {
  while (!text.empty() && !utf8::decode(text, 0).is_malformed())
    text.remove_prefix(utf8::decode(text, 0).width);
  return text;
}

// RE2 lets \C match a single byte, even in the middle of a character. Go has no such escape.
bool has_byte_escape(std::string_view source) {
  for (std::size_t at = source.find('\\'); at < source.size(); at = source.find('\\', at + 2)) {
    if (source.substr(at, 2) == "\\C") return true;
    if (source.substr(at, 2) != "\\Q") continue;
    at = source.find("\\E", at);
    if (at == std::string_view::npos) break;
  }
  return false;
}

// The length of what starts the text: an escape, a quotation between \Q and \E, or one byte.
std::size_t token_length(std::string_view text) {
  if (text.starts_with("\\Q")) return std::min(text.find("\\E", 2), text.size() - 2) + 2;
  return text[0] == '\\' ? 2 : 1;
}

// The length of the class, such as [^][:alpha:]], that starts the text.
std::size_t class_length(std::string_view text) {
  const std::size_t first = text.starts_with("[^") ? 2 : 1;
  std::size_t at = first;
  while (at < text.size() && (text[at] != ']' || at == first)) {
    const std::size_t end = text.substr(at, 2) == "[:" ? text.find(":]", at + 2) : std::string_view::npos;
    at = end != std::string_view::npos ? end + 2 : at + (text[at] == '\\' ? 2 : 1);
  }
  return at + 1;
}

// Go reads (?<name>x) as (?P<name>x). RE2 does so only since 2023, so every version is given the second.
std::string with_long_group_names(std::string_view source) {
  if (source.find("(?<") == std::string_view::npos) return std::string(source);
  std::string result;
  while (!source.empty()) {
    const bool is_short = source.starts_with("(?<");
    const std::string_view part = source.substr(0, is_short           ? 3
                                                   : source[0] == '[' ? class_length(source)
                                                                      : token_length(source));
    result += is_short ? "(?P<" : part;
    source.remove_prefix(part.size());
  }
  return result;
}

// What RE2 complains of, as the script wrote it. That is the whole pattern, or starts at the faulty place.
std::string culprit_of(const RE2& compiled, std::string_view source) {
  std::string culprit = compiled.error_arg();
  if (culprit == compiled.pattern()) return std::string(source);
  if (culprit.starts_with("(?P<") && source.find(culprit) == std::string_view::npos) culprit.erase(2, 1);
  return culprit;
}

[[noreturn]] void reject(Context& k, RE2::ErrorCode code, std::string_view culprit) {
  raise(k, "error parsing regexp: " + std::string(problem_of(code)) + ": `" + std::string(culprit) + "`");
}

[[noreturn]] void reject_size(Context& k, std::string_view source) {
  constexpr std::size_t longest_excerpt = 60;
  reject(k, RE2::ErrorPatternTooLarge,
         std::string(source.substr(0, longest_excerpt)) + (source.size() > longest_excerpt ? "..." : ""));
}

}  // namespace

Pattern::Pattern(Context& k, std::string_view source) : source_(source) {
  compile(k, source);
  const RE2::ErrorCode code = compiled_->error_code();
  if (code == RE2::ErrorBadUTF8 || (code == RE2::NoError && !utf8::is_valid(source)))
    reject(k, RE2::ErrorBadUTF8, from_first_malformed_byte(source));
  if (code == RE2::ErrorPatternTooLarge) reject_size(k, source);
  if (code != RE2::NoError) reject(k, code, culprit_of(*compiled_, source));
  if (has_byte_escape(source)) reject(k, RE2::ErrorBadEscape, "\\C");
  link_namesakes();
  simple_ = SimplePattern::compile(compiled_->pattern());
}

void Pattern::compile(Context& k, std::string_view source) {
  const std::size_t tree = tree_size(source);
  if (tree > largest_tree) reject_size(k, source);
  expect_foreign_memory(k, tree);
  bool is_known_to_fit = false;
  if (tree < small_budget) {
    compile_within(source, small_budget);
    is_known_to_fit = compiled_->error_code() != RE2::ErrorPatternTooLarge;
  }
  if (!is_known_to_fit || (compiled_->ok() && compiled_->ProgramSize() > most_small_instructions)) {
    // The compiler's working tables are a few times the program.
    if (!is_known_to_fit && !system_can_spare(tree + 4 * large_budget)) raise_limit(k, Limit::SystemMemory);
    compile_within(source, large_budget);
  }
  if (!k.heap.is_limited() || !compiled_->ok()) return;
  // Nothing tells how much of its budget RE2 has used, so under a limit all of it counts, and it must be
  // tight.
  counted_budget_ =
      std::min<std::size_t>(least_budget + tree + budget_per_instruction * compiled_->ProgramSize(),
                            compiled_->options().max_mem());
  k.heap.expect(counted_budget_);
  compile_within(source, counted_budget_);
}

void Pattern::compile_within(std::string_view source, std::size_t budget) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(static_cast<std::int64_t>(budget));
  compiled_.emplace(with_long_group_names(source), options);
}

void Pattern::link_namesakes() {
  const auto& names = compiled_->CapturingGroupNames();
  if (names.size() == compiled_->NamedCapturingGroups().size()) return;
  namesakes_.assign(group_count(), no_group);
  std::unordered_map<std::string_view, std::size_t> latest;
  for (const auto& [group, name] : names) {
    const auto [entry, is_new] = latest.try_emplace(name, group);
    if (!is_new) namesakes_[std::exchange(entry->second, group)] = group;
  }
}

std::size_t Pattern::weight() const {
  constexpr std::size_t least = 16384;
  constexpr std::size_t instruction_size = 32;
  return least + counted_budget_ + node_size * source().size() + instruction_size * compiled_->ProgramSize();
}

std::size_t Pattern::find_group(std::string_view name) const {
  if (std::ranges::all_of(name, ascii::is_digit) && (name[0] != '0' || name.size() == 1)) {
    const std::size_t number = strconv::parse_int(name, 10).value;
    return number < group_count() ? number : no_group;
  }
  const auto& groups = compiled_->NamedCapturingGroups();
  const auto found = groups.find(std::string(name));
  return found == groups.end() ? no_group : found->second;
}

}  // namespace kiln::tengo
