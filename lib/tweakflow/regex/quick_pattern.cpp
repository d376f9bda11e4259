// Makes a QuickPattern's steps, from the last to the first.
#include "lib/tweakflow/regex/quick_pattern.h"

#include <algorithm>

#include "lib/tweakflow/regex/translation.h"
#include "runtime/execution/foreign.h"
#include "runtime/text/ascii.h"

namespace kiln::tweakflow::regex {

class QuickPattern::Builder {
  using Kind = Node::Kind;
  using Op = Step::Op;
  using Bytes = std::bitset<256>;

 public:
  Builder(Context& k, QuickPattern& pattern, Extent extent) : k_(k), pattern_(pattern), extent_(extent) {}

  bool build(const Node& root) {
    const Step* last = add({Op::Accept});
    if (extent_ == Extent::Whole) last = add({.op = Op::Anchor, .place = Node::Place::TextEnd, .next = last});
    const Step& first = *write(root, last);
    if (!is_possible_) return false;
    find_starts();
    pattern_.first_ = &first;
    pattern_.is_anchored_ =
        extent_ != Extent::Anywhere || (first.op == Op::Anchor && first.place == Node::Place::TextStart);
    pattern_.starts_.fill(true);
    if (pattern_.is_anchored_) return true;
    // A match never starts inside a character.
    for (int byte = 0; byte < 256; ++byte)
      pattern_.starts_[byte] = first.starts[byte] && (byte & 0xC0) != 0x80;
    if (first.op == Op::Literal && !first.ignores_case && first.literal.size() > 2)
      pattern_.word_start_ = first.literal[0];
    return true;
  }

 private:
  // These keep a pattern well within what the other matchers take, since those compile it only when needed.
  static constexpr std::size_t most_steps = 250;
  static constexpr std::int64_t most_rounds = 255;
  static constexpr std::size_t longest_text = 1024;

  // As `a`, `\d` and `(?:[a-z]|-)` do.
  static bool matches_one_character(const Node& node) {
    if (node.length.least != 1 || node.length.most != 1) return false;
    if (node.kind == Kind::Set || node.kind == Kind::Literal) return true;
    return (node.kind == Kind::Sequence || node.kind == Kind::Choice) &&
           std::ranges::all_of(node.parts, matches_one_character);
  }

  Step* add(Step step) {
    is_possible_ = is_possible_ && pattern_.steps_.size() < most_steps;
    step.action = action_of(step);
    pattern_.weight_ += sizeof step + step.literal.size();
    return pattern_.steps_.emplace_back(std::make_unique<Step>(std::move(step))).get();
  }

  const Step* refuse(const Step* next) {
    is_possible_ = false;
    return next;
  }

  // The first step of the node, whose last leads to `next`.
  const Step* write(const Node& node, const Step* next) {
    if (!is_possible_ || !has_stack(k_, 0) || node.text.size() > longest_text) return refuse(next);
    switch (node.kind) {
      case Kind::Literal:
        return add(
            {.op = Op::Literal, .ignores_case = node.ignores_case, .next = next, .literal = node.text});
      case Kind::Set: return write_run(node, {1, 1}, false, next);
      case Kind::Anchor:
        return node.place == Node::Place::Other ? refuse(next)
                                                : add({.op = Op::Anchor, .place = node.place, .next = next});
      case Kind::Sequence:
        for (std::size_t i = node.parts.size(); i-- > 0;) next = write(node.parts[i], next);
        return next;
      case Kind::Choice:
        return matches_one_character(node) ? write_run(node, {1, 1}, false, next) : write_choice(node, next);
      case Kind::Repeat: return write_repeat(node, next);
      case Kind::Capture:
        return write_save(2 * node.group, write(node.parts[0], write_save(2 * node.group + 1, next)));
      case Kind::Atomic: return write_inner(Op::Atomic, node.parts[0], next);
      case Kind::Lookahead: return write_inner(node.is_negated ? Op::LookNot : Op::Look, node.parts[0], next);
      default: return refuse(next);
    }
  }

  const Step* write_save(std::uint32_t offset, const Step* next) {
    return extent_ == Extent::Whole ? next : add({.op = Op::Save, .least = offset, .next = next});
  }

  const Step* write_choice(const Node& choice, const Step* next) {
    const Step* later = write(choice.parts.back(), next);
    for (std::size_t i = choice.parts.size() - 1; i-- > 0 && is_possible_;)
      later = add({.op = Op::Fork, .next = later, .inner = write(choice.parts[i], next)});
    return later;
  }

  // Groups in there would have to be undone if what follows fails.
  const Step* write_inner(Op op, const Node& body, const Step* next) {
    if (extent_ != Extent::Whole && body.contains(Kind::Capture)) return refuse(next);
    return add({.op = op, .next = next, .inner = write(body, add({Op::Accept}))});
  }

  const Step* write_run(const Node& character, Range count, bool is_lazy, const Step* next) {
    const std::string atom = translate(character, Checkpoints::Without).value_or("");
    auto members = atom.size() <= longest_text ? CharacterClass::of(k_, atom) : nullptr;
    if (members == nullptr) return refuse(next);
    // The first pattern to use a class pays for it, and each for its share of PCRE2's code.
    pattern_.weight_ += (members.use_count() <= 2 ? members->weight() : 0) + 5 * atom.size();
    return add({.op = is_lazy ? Op::LazyRun : Op::Run,
                .least = count.least,
                .most = count.most,
                .next = next,
                .members = std::move(members)});
  }

  const Step* write_repeat(const Node& repeat, const Step* next) {
    const Node& body = repeat.parts[0];
    auto [least, most] = repeat.count;
    // Java has its own rules for rounds that match nothing.
    if (most == 0 || (most == unbounded ? least : most) > most_rounds || (most > 1 && body.length.least == 0))
      return refuse(next);
    if (matches_one_character(body)) return write_run(body, repeat.count, repeat.is_lazy, next);

    const auto offer = [&](Step* fork, const Step* round) {
      fork->inner = repeat.is_lazy ? next : round;
      fork->next = repeat.is_lazy ? round : next;
      return fork;
    };
    const Step* first = next;
    if (most == unbounded) {
      Step* again = add({Op::Fork});
      const Step* round = write(body, again);
      offer(again, round);
      first = least == 0 ? again : round;
      most = --least;
    }
    for (; most > least && is_possible_; --most) first = offer(add({Op::Fork}), write(body, first));
    for (; least > 0; --least) first = write(body, first);
    return first;
  }

  static Bytes starts_of(const Step& step) {
    const Bytes beyond_ascii = Bytes().set() << 128;
    switch (step.op) {
      case Op::Literal: {
        const auto as_set = [](unsigned char byte) { return Bytes().set(byte); };
        const char first = step.literal[0];
        return step.ignores_case ? as_set(ascii::to_lower(first)) | as_set(ascii::to_upper(first))
                                 : as_set(first);
      }
      case Op::Run:
      case Op::LazyRun:
        return step.members->bytes() | beyond_ascii | (step.least == 0 ? step.next->starts : Bytes());
      case Op::Fork: return step.inner->starts | step.next->starts;
      case Op::Anchor:
        if (step.place == Node::Place::LineEnd) return Bytes(beyond_ascii).set('\n').set('\r');
        return step.place == Node::Place::TextEnd ? Bytes() : step.next->starts;
      case Op::Atomic: return step.inner->starts;
      case Op::Look: return step.inner->starts & step.next->starts;
      case Op::Accept: return Bytes().set();
      default: return step.next->starts;
    }
  }

  // A loop leads back to a later step, so one pass may not be enough.
  void find_starts() {
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (const auto& step : pattern_.steps_) {
        const Bytes starts = starts_of(*step);
        has_changed |= std::exchange(step->starts, starts) != starts;
      }
    }
    for (const auto& step : pattern_.steps_) {
      step->gives_back = step->op == Op::Run && step->next->op != Op::Accept &&
                         (step->members->bytes() & step->next->starts).any();
    }
  }

  Context& k_;
  QuickPattern& pattern_;
  const Extent extent_;
  bool is_possible_ = true;
};

std::unique_ptr<QuickPattern> QuickPattern::of(Context& k, const Syntax& syntax, Extent extent) {
  auto pattern = std::make_unique<QuickPattern>();
  pattern->offset_count_ = 2 * (syntax.group_names.size() + 1);
  const bool is_built = pattern->offset_count_ <= std::tuple_size_v<decltype(Attempt::offsets)> &&
                        Builder(k, *pattern, extent).build(syntax.root);
  return is_built ? std::move(pattern) : nullptr;
}

}  // namespace kiln::tweakflow::regex
