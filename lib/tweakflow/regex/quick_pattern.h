// A shortcut past PCRE2, whose set-up takes longer than most matches in a short text do.
//
// An everyday pattern becomes a graph of steps, each of which knows the bytes that a match can go on with. So
// most alternatives are never tried, and most runs never give characters back. `(\d+,)*x` becomes:
//
//   Fork ─ Save 2 ─ Run \d ─ Literal "," ─ Save 3 ─ back to the Fork      if a digit comes next
//     └─── Literal "x" ─ Accept                                           if an x does
//
// A search is only ever an attempt. After some microseconds of work, it gives up and leaves the text to
// PCRE2.
#pragma once

#include <algorithm>
#include <vector>

#include "lib/tweakflow/regex/character_class.h"
#include "lib/tweakflow/regex/syntax.h"

namespace kiln::tweakflow::regex {

// The state of the searches in one text, which is valid UTF-8.
struct Attempt {
  static constexpr std::ptrdiff_t whole_budget = 6000;
  static constexpr std::size_t stack_between_forks = 32 << 10;

  // Null stands for no match, so it cannot be a position.
  Attempt(Context& context, std::string_view text)
      : k(context), begin(text.empty() ? "" : text.data()), end(begin + text.size()) {}

  bool pay_for_retry() { return (budget -= 8) > 0; }

  Context& k;
  const char* begin;
  const char* end;
  std::ptrdiff_t budget = 0;            // in bytes that are passed over
  std::array<std::size_t, 32> offsets;  // where each group begins and ends, as in Search
};

struct Step {
  enum class Op : std::uint8_t {
    Literal,
    Run,      // `least` to `most` members of the class, as many as possible
    LazyRun,  // as few as possible
    Fork,     // to `inner`, and if that fails to `next`
    Save,     // the position, as the offset number `least`
    Anchor,
    // These follow `inner` up to its own Accept.
    Atomic,
    Look,
    LookNot,
    Accept,
  };
  using Action = const char* (*)(const Step& step, const char* position, Attempt& attempt);

  // The end of the match that goes on with this step, or null.
  const char* follow(const char* position, Attempt& attempt) const {
    return action(*this, position, attempt);
  }

  Op op;
  Node::Place place = {};
  bool ignores_case = false;
  bool gives_back = false;  // for a Run: whether `next` can start with one of its ASCII members
  std::ptrdiff_t least = 0;
  std::ptrdiff_t most = 0;
  const Step* next = nullptr;
  const Step* inner = nullptr;
  std::shared_ptr<CharacterClass> members = {};
  std::string literal = {};
  std::bitset<256> starts = {};  // before any other byte, the match fails from here
  Action action = nullptr;
};

Step::Action action_of(const Step& step);

class QuickPattern {
 public:
  // Null if the pattern is large, or has rarer parts, such as a lookbehind. A whole match keeps no groups.
  static std::unique_ptr<QuickPattern> of(Context& k, const Syntax& syntax, Extent extent);

  // TooManySteps says that it has given up.
  [[gnu::always_inline]] Outcome search(Attempt& attempt, std::size_t from) const {
    const char* start = attempt.begin + from;
    const char* const stop = start + std::min(attempt.end - start, Attempt::whole_budget);
    attempt.budget = Attempt::whole_budget;
    for (std::size_t i = 2; i < offset_count_; ++i) attempt.offsets[i] = no_offset;
    for (;; ++start) {
      if (word_start_ != 0 && stop - start > 16)
        start += std::min<std::size_t>(std::string_view(start, stop).find(word_start_), stop - start);
      while (start != stop && !starts_[static_cast<unsigned char>(*start)]) ++start;
      if (start == stop && stop != attempt.end) return Outcome::TooManySteps;
      const char* const end = first_->follow(start, attempt);
      if (!attempt.pay_for_retry()) return Outcome::TooManySteps;
      if (end != nullptr) {
        attempt.offsets[0] = start - attempt.begin;
        attempt.offsets[1] = end - attempt.begin;
        return Outcome::Match;
      }
      if (is_anchored_ || start == attempt.end) return Outcome::NoMatch;
    }
  }

  std::size_t weight() const { return weight_; }

 private:
  class Builder;

  std::vector<std::unique_ptr<Step>> steps_;
  const Step* first_ = nullptr;
  std::array<bool, 256> starts_ = {};  // the bytes at which a search tries the first step
  char word_start_ = 0;  // if matches start with a word: it tends to be far off, and memchr finds it sooner
  bool is_anchored_ = false;
  std::size_t offset_count_ = 0;
  std::size_t weight_ = sizeof(QuickPattern);
};

}  // namespace kiln::tweakflow::regex
