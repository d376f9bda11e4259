// Compiled patterns, and the search for their matches.
//
// PCRE2 is the faster, and gets the first try. The backtracker takes over where PCRE2 cannot compile a
// pattern, or takes far more steps than the length of the text explains.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "lib/tweakflow/regex/backtracker.h"

namespace kiln::tweakflow::regex {

struct Pattern;

// A Tag::Host object. Recent patterns are remembered, since scripts tend to make them in loops.
Value compile(Context& k, std::string_view source, Extent extent);

// The context keeps the groups of a match, so it can have only one matcher at a time.
class Matcher {
 public:
  Matcher(Context& k, Value pattern, Value text);

  // Moves to the next match.
  bool find();

  // With group 0, which is the whole match.
  std::size_t group_count() const;
  std::optional<std::string_view> group(std::size_t number) const;
  std::optional<std::size_t> group_named(std::string_view name) const;
  std::size_t begin() const { return offsets_[0]; }
  std::size_t end() const { return offsets_[1]; }

 private:
  Search search();
  Search search_with_backtracker();
  [[noreturn]] void give_up(Outcome outcome) const;

  Context& k_;
  Pattern& pattern_;
  std::string_view text_;
  bool is_ascii_;
  const std::size_t* offsets_ = nullptr;
  std::size_t next_ = 0;
  std::size_t previous_end_ = 0;
  std::unique_ptr<Program> own_program_;  // for a pattern that PCRE2 has given up on
  std::unique_ptr<Backtracker> backtracker_;
};

}  // namespace kiln::tweakflow::regex
