// What the steps of a QuickPattern do. Each ends by calling the next, which the C++ compiler makes a jump,
// and gives the end of the match or null. So the stack grows only where the search may have to come back.
#include "lib/tweakflow/regex/quick_pattern.h"
#include "runtime/execution/foreign.h"
#include "runtime/text/ascii.h"
#include "runtime/text/copy.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow::regex {
namespace {

using Position = const char*;

bool is_ascii_byte(char byte) { return (byte & 0x80) == 0; }

Position go_on(const Step& step, Position at, Attempt& attempt) { return step.next->follow(at, attempt); }

// Whatever is found after this means nothing.
Position give_up(Attempt& attempt) {
  attempt.budget = 0;
  return nullptr;
}

bool may_start(const Step& step, Position at, const Attempt& attempt) {
  return at == attempt.end || step.starts[static_cast<unsigned char>(*at)];
}

// The width of the character there, or 0 if it is no member of the step's class.
[[gnu::always_inline]] inline std::size_t width_of_member(const Step& step, Position at,
                                                          const Attempt& attempt) {
  if (at == attempt.end) return 0;
  if (KL_LIKELY(is_ascii_byte(*at))) return step.members->has_byte(*at) ? 1 : 0;
  return step.members->width_of_member(attempt.k, {at, attempt.end});
}

Position match_byte(const Step& step, Position at, Attempt& attempt) {
  return at != attempt.end && *at == step.literal[0] ? go_on(step, at + 1, attempt) : nullptr;
}

Position match_literal(const Step& step, Position at, Attempt& attempt) {
  if (attempt.end - at < std::ssize(step.literal)) return nullptr;
  const std::string_view found(at, step.literal.size());
  const bool fits =
      step.ignores_case ? ascii::equals_ignoring_case(found, step.literal) : same_text(found, step.literal);
  return fits ? go_on(step, at + found.size(), attempt) : nullptr;
}

// Tries what follows a run of `count` characters, and then after ever fewer.
[[gnu::noinline]] Position give_back(const Step& run, Position at, Attempt& attempt, std::ptrdiff_t count) {
  for (std::ptrdiff_t spare = count - run.least; spare >= 0; --spare) {
    if (may_start(*run.next, at, attempt)) {
      if (const Position end = go_on(run, at, attempt); end != nullptr || !attempt.pay_for_retry())
        return end;
    }
    while (spare > 0 && (*--at & 0xC0) == 0x80) continue;
  }
  return nullptr;
}

// The rest of a run that has come to a character beyond ASCII, or is long.
[[gnu::noinline]] Position finish_run(const Step& step, Position at, Attempt& attempt, std::ptrdiff_t count) {
  for (std::size_t width = 0; count < step.most && (width = width_of_member(step, at, attempt)) != 0;
       ++count) {
    at += width;
    if (--attempt.budget <= 0) return nullptr;
  }
  return give_back(step, at, attempt, count);
}

Position match_one(const Step& step, Position at, Attempt& attempt) {
  if (at == attempt.end) return nullptr;
  if (step.members->has_byte(*at)) return go_on(step, at + 1, attempt);
  return is_ascii_byte(*at) ? nullptr : finish_run(step, at, attempt, 0);
}

Position match_run(const Step& step, Position start, Attempt& attempt) {
  const CharacterClass& members = *step.members;
  const std::ptrdiff_t most = std::min({step.most, attempt.end - start, Attempt::whole_budget});
  std::ptrdiff_t count = 0;
  while (count < most && members.has_byte(start[count])) ++count;
  attempt.budget -= count;
  const Position at = start + count;
  if (KL_UNLIKELY(count < most ? !is_ascii_byte(*at) : count == Attempt::whole_budget))
    return finish_run(step, at, attempt, count);
  if (count < step.least) return nullptr;
  return step.gives_back ? give_back(step, at, attempt, count) : go_on(step, at, attempt);
}

Position match_lazy_run(const Step& step, Position at, Attempt& attempt) {
  const CharacterClass& members = *step.members;
  for (std::ptrdiff_t count = 0; --attempt.budget > 0; ++count) {
    const Position start = at;
    const Position stop = at + std::min({step.most - count, attempt.end - at, attempt.budget});
    while (at != stop && members.has_byte(*at) && !step.next->starts[static_cast<unsigned char>(*at)]) ++at;
    count += at - start;
    attempt.budget -= at - start;
    if (count >= step.least && may_start(*step.next, at, attempt)) {
      if (const Position end = go_on(step, at, attempt); end != nullptr || !attempt.pay_for_retry())
        return end;
    }
    const std::size_t width = count < step.most ? width_of_member(step, at, attempt) : 0;
    if (width == 0) break;
    at += width;
  }
  return nullptr;
}

[[gnu::noinline]] Position try_both(const Step& fork, Position at, Attempt& attempt) {
  const Position end = fork.inner->follow(at, attempt);
  return end != nullptr ? end : go_on(fork, at, attempt);
}

// Every loop has a fork, so this bounds the time and the stack.
Position match_fork(const Step& step, Position at, Attempt& attempt) {
  if (!attempt.pay_for_retry() || !has_stack(attempt.k, Attempt::stack_between_forks))
    return give_up(attempt);
  if (!may_start(*step.inner, at, attempt)) return go_on(step, at, attempt);
  return may_start(*step.next, at, attempt) ? try_both(step, at, attempt) : step.inner->follow(at, attempt);
}

Position match_save(const Step& step, Position at, Attempt& attempt) {
  std::size_t& offset = attempt.offsets[step.least];
  const std::size_t earlier = std::exchange(offset, at - attempt.begin);
  const Position end = go_on(step, at, attempt);
  if (end == nullptr) offset = earlier;
  return end;
}

// The flags have a say only at line ends and beyond ASCII, so those places are left to PCRE2.
Position match_anchor(const Step& step, Position at, Attempt& attempt) {
  const auto go_on_if = [&](bool holds) { return holds ? go_on(step, at, attempt) : nullptr; };
  if (step.place == Node::Place::TextStart) return go_on_if(at == attempt.begin);
  if (step.place == Node::Place::TextEnd) return go_on_if(at == attempt.end);
  const char after = at != attempt.end ? *at : ' ';
  if (step.place == Node::Place::LineEnd)
    return after == '\n' || after == '\r' || !is_ascii_byte(after) ? give_up(attempt)
                                                                   : go_on_if(at == attempt.end);
  const char before = at != attempt.begin ? at[-1] : ' ';
  if (!is_ascii_byte(before) || !is_ascii_byte(after)) return give_up(attempt);
  const auto is_in_word = [](char c) { return ascii::is_letter(c) || ascii::is_digit(c) || c == '_'; };
  return go_on_if((is_in_word(before) != is_in_word(after)) == (step.place == Node::Place::WordBoundary));
}

Position match_atomic(const Step& step, Position at, Attempt& attempt) {
  const Position end = step.inner->follow(at, attempt);
  return end != nullptr ? go_on(step, end, attempt) : nullptr;
}

Position match_look(const Step& step, Position at, Attempt& attempt) {
  const bool is_found = step.inner->follow(at, attempt) != nullptr;
  return is_found == (step.op == Step::Op::Look) ? go_on(step, at, attempt) : nullptr;
}

Position accept(const Step&, Position at, Attempt&) { return at; }

}  // namespace

Step::Action action_of(const Step& step) {
  switch (step.op) {
    case Step::Op::Literal:
      return step.literal.size() == 1 && !step.ignores_case ? match_byte : match_literal;
    case Step::Op::Run: return step.least == 1 && step.most == 1 ? match_one : match_run;
    case Step::Op::LazyRun: return match_lazy_run;
    case Step::Op::Fork: return match_fork;
    case Step::Op::Save: return match_save;
    case Step::Op::Anchor: return match_anchor;
    case Step::Op::Atomic: return match_atomic;
    case Step::Op::Look:
    case Step::Op::LookNot: return match_look;
    case Step::Op::Accept: break;
  }
  return accept;
}

}  // namespace kiln::tweakflow::regex
