#include "lib/tweakflow/regex/matcher.h"

#include <unordered_map>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/regex/translation.h"
#include "runtime/execution/foreign.h"
#include "runtime/text/utf8.h"
#include "runtime/values/hashing.h"

namespace kiln::tweakflow::regex {

struct Pattern {
  std::string source;
  Extent extent;
  std::vector<std::string> group_names;
  bool has_back_reference;
  std::unique_ptr<QuickPattern> quick = {};
  int credit = most_credit;  // of `quick`, which is no longer tried if it gives up too often
  // It has one of these, but only once it needs more than `quick`.
  std::unique_ptr<Pcre2Code> code = {};
  std::unique_ptr<Program> program = {};

  static constexpr int most_credit = 64;
  static constexpr int cost_of_giving_up = 8;
};

namespace {

struct HashOfText {
  std::size_t operator()(std::string_view text) const { return hash_bytes(text, table_seed()); }
};

struct RecentPatterns {
  explicit RecentPatterns(Context& k) : patterns(k) {}

  static constexpr std::size_t most_weight = 2 << 20;
  std::size_t weight = 0;
  RootedValues patterns;
  std::unordered_map<std::string_view, Value, HashOfText> by_extent[3];  // the keys lie in the patterns
};

void make_code_or_program(Context& k, Pattern& pattern, const Syntax& syntax) {
  if (const std::optional<std::string> translation = translate(syntax.root, Checkpoints::With)) {
    pattern.code = std::make_unique<Pcre2Code>(k, *translation, pattern.extent,
                                               translate(syntax.root, Checkpoints::Without).value_or(""));
    if (pattern.code->refusal().empty()) return;
    pattern.code.reset();
  }
  std::optional<Program> program = assemble(k, pattern.source, syntax, pattern.extent);
  if (!program) reject_pattern(k, pattern.source, "it is too large");
  pattern.program = std::make_unique<Program>(std::move(*program));
}

Pattern make_pattern(Context& k, std::string_view source, Extent extent) {
  const Syntax syntax = parse(k, source);
  Pattern pattern = {std::string(source), extent, syntax.group_names,
                     syntax.root.contains(Node::Kind::BackReference), QuickPattern::of(k, syntax, extent)};
  if (!pattern.quick) make_code_or_program(k, pattern, syntax);
  return pattern;
}

// The code that a quick pattern may come to need is about as large as its steps.
std::size_t weight_of(const Pattern& pattern) {
  return sizeof(Pattern) + sizeof(Pcre2Code) + pattern.source.size() +
         (pattern.quick  ? 2 * pattern.quick->weight()
          : pattern.code ? pattern.code->weight()
                         : pattern.program->weight);
}

}  // namespace

Value compile(Context& k, std::string_view source, Extent extent) {
  auto& recent = k.state<RecentPatterns>();
  auto& known = recent.by_extent[static_cast<int>(extent)];
  if (const auto found = known.find(source); found != known.end()) return found->second;

  Pattern pattern = make_pattern(k, source, extent);
  const std::size_t weight = weight_of(pattern);
  const Value object = hold(k, std::move(pattern), weight);
  if (recent.weight + weight > RecentPatterns::most_weight) {
    recent.weight = 0;
    recent.patterns.clear();
    for (auto& map : recent.by_extent) map.clear();
  }
  recent.weight += weight;
  recent.patterns.push_back(object);
  known.emplace(held<Pattern>(object).source, object);
  return object;
}

Matcher::Matcher(Context& k, Value pattern, Value text)
    : k_(k),
      pattern_(held<Pattern>(pattern)),
      text_(text_of(text)),
      group_count_(pattern_.group_names.size() + 1),
      quick_(pattern_.credit > 0 && has_stack(k, Attempt::stack_between_forks) ? pattern_.quick.get()
                                                                               : nullptr),
      attempt_(k, text_) {
  if (!text.as<String>().is_ascii() && !utf8::is_valid(text_))
    raise_illegal(k, "a regular expression cannot be matched against malformed UTF-8");
  if (quick_ != nullptr && pattern_.credit < Pattern::most_credit) ++pattern_.credit;
}

[[gnu::noinline]] Outcome Matcher::search_thoroughly() {
  if (std::exchange(quick_, nullptr) != nullptr) pattern_.credit -= Pattern::cost_of_giving_up;
  if (!pattern_.code && !pattern_.program) make_code_or_program(k_, pattern_, parse(k_, pattern_.source));
  if (pattern_.program && !backtracker_)
    backtracker_ = std::make_unique<Backtracker>(k_, *pattern_.program, text_);
  const auto [outcome, offsets] =
      backtracker_ ? backtracker_->search(next_, previous_end_) : search_with_pcre2();
  if (outcome != Outcome::Match && outcome != Outcome::NoMatch) give_up(outcome);
  offsets_ = offsets;
  return outcome;
}

inline Search Matcher::search_with_pcre2() {
  // With back references, the backtracker would do no better.
  if (pattern_.has_back_reference) return pattern_.code->search(k_, text_, next_, max_match_steps);
  // About what the backtracker would take to be assembled, and to read the text.
  const std::uint64_t patience = 10'000 + 8 * pattern_.source.size() + 20 * (text_.size() - next_);
  const Search search = pattern_.code->search(k_, text_, next_, std::min(patience, max_match_steps));
  return search.outcome != Outcome::TooManySteps ? search : search_with_backtracker();
}

[[gnu::noinline]] Search Matcher::search_with_backtracker() {
  std::optional<Program> program = assemble(k_, pattern_.source, parse(k_, pattern_.source), pattern_.extent);
  if (!program) return pattern_.code->search(k_, text_, next_, max_match_steps);
  own_program_ = std::make_unique<Program>(std::move(*program));
  backtracker_ = std::make_unique<Backtracker>(k_, *own_program_, text_);
  return backtracker_->search(next_, previous_end_);
}

[[gnu::noinline]] void Matcher::give_up(Outcome outcome) const {
  const std::string reason =
      outcome == Outcome::TooManySteps
          ? "it backtracks more than " + std::to_string(max_match_steps) + " times"
          : "it needs more than " + std::to_string(max_match_bytes >> 20) + " MiB to backtrack";
  raise_illegal(k_, "gave up matching " + quoted(pattern_.source) + ": " + reason);
}

std::optional<std::size_t> Matcher::group_named(std::string_view name) const {
  const auto& names = pattern_.group_names;
  const auto found = std::find(names.begin(), names.end(), name);
  if (name.empty() || found == names.end()) return std::nullopt;
  return found - names.begin() + 1;
}

}  // namespace kiln::tweakflow::regex
