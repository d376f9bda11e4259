// Compiled patterns, and the search for their matches.
//
// An everyday pattern first gets a brief try as a QuickPattern. Then comes PCRE2. The backtracker takes over
// where PCRE2 cannot compile a pattern, or takes far more steps than the length of the text explains.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "lib/tweakflow/regex/backtracker.h"
#include "lib/tweakflow/regex/quick_pattern.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow::regex {

struct Pattern;

// A Tag::Host object. Recent patterns are remembered, since scripts tend to make them in loops.
Value compile(Context& k, std::string_view source, Extent extent);

// The context keeps the groups of a match, so it can have only one matcher at a time.
class Matcher {
 public:
  Matcher(Context& k, Value pattern, Value text);

  // Moves to the next match.
  [[gnu::always_inline]] bool find() {
    if (next_ > text_.size()) return false;
    k_.poll();
    Outcome outcome = quick_ != nullptr ? quick_->search(attempt_, next_) : Outcome::TooManySteps;
    if (outcome == Outcome::TooManySteps) outcome = search_thoroughly();
    if (outcome == Outcome::NoMatch) return false;
    next_ = previous_end_ = end();
    if (begin() == end()) next_ += next_ < text_.size() ? utf8::decode(text_, next_).width : 1;
    return true;
  }

  // With group 0, which is the whole match.
  std::size_t group_count() const { return group_count_; }
  std::optional<std::string_view> group(std::size_t number) const {
    const std::size_t begin = offsets_[2 * number];
    if (begin == no_offset) return std::nullopt;
    return std::string_view(text_.data() + begin, offsets_[2 * number + 1] - begin);
  }
  std::optional<std::size_t> group_named(std::string_view name) const;
  std::size_t begin() const { return offsets_[0]; }
  std::size_t end() const { return offsets_[1]; }

 private:
  Outcome search_thoroughly();
  Search search_with_pcre2();
  Search search_with_backtracker();
  [[noreturn]] void give_up(Outcome outcome) const;

  Context& k_;
  Pattern& pattern_;
  std::string_view text_;
  std::size_t group_count_;
  const QuickPattern* quick_;  // until it gives up
  Attempt attempt_;
  const std::size_t* offsets_ = attempt_.offsets.data();
  std::size_t next_ = 0;
  std::size_t previous_end_ = 0;
  std::unique_ptr<Program> own_program_;  // for a pattern that PCRE2 has given up on
  std::unique_ptr<Backtracker> backtracker_;
};

}  // namespace kiln::tweakflow::regex
