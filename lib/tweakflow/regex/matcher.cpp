#include "lib/tweakflow/regex/matcher.h"

#include <unordered_map>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/regex/character_run.h"
#include "lib/tweakflow/regex/translation.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow::regex {

struct Pattern {
  std::string source;
  Extent extent;
  std::vector<std::string> group_names;
  bool has_back_reference;
  // It has one of these.
  std::unique_ptr<Pcre2Code> code = {};
  std::unique_ptr<Program> program = {};
  std::optional<CharacterRun> run = {};  // beside `code`
};

namespace {

struct RecentPatterns {
  explicit RecentPatterns(Context& k) : patterns(k) {}

  static constexpr std::size_t most_weight = 2 << 20;
  std::size_t weight = 0;
  RootedValues patterns;
  std::unordered_map<std::string_view, Value> by_extent[2];  // the keys lie in the patterns
};

Pattern make_pattern(Context& k, std::string_view source, Extent extent) {
  const Syntax syntax = parse(k, source);
  Pattern pattern = {std::string(source), extent, syntax.group_names,
                     syntax.root.contains(Node::Kind::BackReference)};
  if (const std::optional<std::string> translation = translate(syntax.root, Checkpoints::With)) {
    pattern.code = std::make_unique<Pcre2Code>(k, *translation, extent,
                                               translate(syntax.root, Checkpoints::Without).value_or(""));
    if (pattern.code->refusal().empty()) {
      if (extent == Extent::Anywhere) pattern.run = CharacterRun::of(syntax.root);
      return pattern;
    }
    pattern.code.reset();
  }
  std::optional<Program> program = assemble(k, source, syntax, extent);
  if (!program) reject_pattern(k, source, "it is too large");
  pattern.program = std::make_unique<Program>(std::move(*program));
  return pattern;
}

}  // namespace

Value compile(Context& k, std::string_view source, Extent extent) {
  auto& recent = k.state<RecentPatterns>();
  auto& known = recent.by_extent[extent == Extent::Whole ? 1 : 0];
  if (const auto found = known.find(source); found != known.end()) return found->second;

  Pattern pattern = make_pattern(k, source, extent);
  const std::size_t weight = sizeof(Pattern) + sizeof(Pcre2Code) + source.size() +
                             (pattern.code ? pattern.code->weight() : pattern.program->weight);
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
    : k_(k), pattern_(held<Pattern>(pattern)), text_(text_of(text)), is_ascii_(text.as<String>().is_ascii()) {
  if (!is_ascii_ && !utf8::is_valid(text_))
    raise_illegal(k, "a regular expression cannot be matched against malformed UTF-8");
  if (pattern_.program) backtracker_ = std::make_unique<Backtracker>(k, *pattern_.program, text_);
}

inline Search Matcher::search() {
  if (pattern_.run && is_ascii_) return pattern_.run->search(k_, *pattern_.code, text_, next_);
  if (backtracker_) return backtracker_->search(next_, previous_end_);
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

bool Matcher::find() {
  if (next_ > text_.size()) return false;
  const auto [outcome, offsets] = search();
  if (outcome == Outcome::NoMatch) return false;
  if (outcome != Outcome::Match) give_up(outcome);
  offsets_ = offsets;
  next_ = previous_end_ = end();
  if (begin() == end()) next_ += next_ < text_.size() ? utf8::decode(text_, next_).width : 1;
  return true;
}

std::size_t Matcher::group_count() const { return pattern_.group_names.size() + 1; }

std::optional<std::string_view> Matcher::group(std::size_t number) const {
  const std::size_t begin = offsets_[2 * number];
  if (begin == no_offset) return std::nullopt;
  return text_.substr(begin, offsets_[2 * number + 1] - begin);
}

std::optional<std::size_t> Matcher::group_named(std::string_view name) const {
  const auto& names = pattern_.group_names;
  const auto found = std::find(names.begin(), names.end(), name);
  if (name.empty() || found == names.end()) return std::nullopt;
  return found - names.begin() + 1;
}

}  // namespace kiln::tweakflow::regex
