// Runs SimplePattern's instructions on a text.
#include <algorithm>
#include <utility>

#include "lib/tengo/text/simple_pattern.h"
#include "runtime/text/ascii.h"

namespace kiln::tengo {

class SimplePattern::Search {
 public:
  Search(const SimplePattern& pattern, std::string_view text, Bounds& bounds)
      : pattern_(pattern), begin_(text.data()), end_(text.data() + text.size()), bounds_(bounds) {}

  Outcome from(const char* start) {
    std::fill_n(bounds_.begin(), 2 * pattern_.group_count_, nullptr);
    const bool is_anchored = pattern_.code_.front().op == Op::Start;
    for (;; ++start) {
      if (!is_anchored) start = skip(start, end_, pattern_.first_bytes_, false);
      bounds_[0] = start;
      const Outcome outcome = has_given_up_ ? Outcome::GaveUp : match_at(start);
      if (outcome != Outcome::NoMatch || is_anchored || start == end_) return outcome;
    }
  }

 private:
  // What to do if the rest fails. A run has one choice for all its other lengths, and a Save one to be
  // undone.
  struct Choice {
    const Instruction* instruction;
    const char* position;
    const char* limit;
  };

  static constexpr std::ptrdiff_t most_steps = 2000;
  static constexpr std::ptrdiff_t bytes_per_step = 4;

  // The first position whose byte is, or is not, in the set.
  const char* skip(const char* position, const char* limit, const ByteSet& set, bool while_inside) {
    const char* const start = position;
    const char* const stop = position + std::min(limit - position, most_steps * bytes_per_step);
    while (position < stop && set[static_cast<unsigned char>(*position)] == while_inside) ++position;
    steps_left_ -= (position - start) / bytes_per_step;
    has_given_up_ = has_given_up_ || steps_left_ <= 0 || is_unknown_at(position);
    return position;
  }

  bool is_unknown_at(const char* position) const {
    return position < end_ && static_cast<unsigned char>(*position) >= 128;
  }

  bool is_boundary(const char* position) const {
    const auto is_in_word = [](char c) { return ascii::is_letter(c) || ascii::is_digit(c) || c == '_'; };
    return (position > begin_ && is_in_word(position[-1])) != (position < end_ && is_in_word(*position));
  }

  const char* at_most(const char* position, int count) const {
    return position + std::min<std::ptrdiff_t>(count, end_ - position);
  }

  void leave_choice(const Choice& choice) {
    has_given_up_ = has_given_up_ || choice_count_ == choices_.size();
    if (!has_given_up_) choices_[choice_count_++] = choice;
  }

  Outcome match_at(const char* position) {
    choice_count_ = 0;
    for (const Instruction* next = pattern_.code_.data(); !has_given_up_ && --steps_left_ > 0;) {
      if (next->op == Op::Match) {
        bounds_[1] = position;
        return is_unknown_at(position) ? Outcome::GaveUp : Outcome::Match;
      }
      if (!step(next, position) && !go_back(next, position) && !has_given_up_) return Outcome::NoMatch;
    }
    return Outcome::GaveUp;
  }

  // False if the instruction fails.
  [[gnu::always_inline]] bool step(const Instruction*& next, const char*& position) {
    const Instruction& instruction = *next++;
    switch (instruction.op) {
      case Op::Byte: return position < end_ && *position++ == instruction.operand;
      case Op::Run:
      case Op::LazyRun: {
        const bool is_lazy = instruction.op == Op::LazyRun;
        const char* const start = position;
        const char* const longest = at_most(start, instruction.most);
        position = skip(start, is_lazy ? at_most(start, instruction.least) : longest,
                        pattern_.sets_[instruction.operand], true);
        if (position - start < instruction.least) return false;
        const char* const limit = is_lazy ? longest : start + instruction.least;
        if (position != limit) leave_choice({&instruction, position, limit});
        return true;
      }
      case Op::Try: leave_choice({&instruction, position, nullptr}); return true;
      case Op::TryJump: leave_choice({&instruction, position, nullptr}); [[fallthrough]];
      case Op::Jump: next = &instruction + instruction.operand; return true;
      case Op::Save:
        leave_choice({&instruction, std::exchange(bounds_[instruction.operand], position), nullptr});
        return true;
      case Op::Start: return position == begin_;
      case Op::End: return position == end_;
      default: return is_boundary(position) == (instruction.op == Op::Boundary);
    }
  }

  // Takes the latest choice. False if none is left.
  bool go_back(const Instruction*& next, const char*& position) {
    while (choice_count_ > 0) {
      Choice& choice = choices_[--choice_count_];
      const Instruction& instruction = *choice.instruction;
      if (instruction.op == Op::Save) {
        bounds_[instruction.operand] = choice.position;
        continue;
      }
      if (instruction.op == Op::Run) --choice.position;
      if (instruction.op == Op::LazyRun) {
        const char* const shorter = choice.position;
        choice.position = skip(shorter, shorter + 1, pattern_.sets_[instruction.operand], true);
        if (choice.position == shorter) continue;
      }
      if (choice.limit != nullptr && choice.position != choice.limit) ++choice_count_;
      next = &instruction + (instruction.op == Op::Try ? instruction.operand : 1);
      position = choice.position;
      return true;
    }
    return false;
  }

  const SimplePattern& pattern_;
  const char* const begin_;
  const char* const end_;
  Bounds& bounds_;
  std::array<Choice, 128> choices_;
  std::size_t choice_count_ = 0;
  std::ptrdiff_t steps_left_ = most_steps;
  bool has_given_up_ = false;
};

SimplePattern::Outcome SimplePattern::search(std::string_view text, std::size_t from, Bounds& bounds) const {
  return Search(*this, text, bounds).from(text.data() + from);
}

}  // namespace kiln::tengo
