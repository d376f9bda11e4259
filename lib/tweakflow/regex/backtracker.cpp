#include "lib/tweakflow/regex/backtracker.h"

#include <algorithm>
#include <span>

#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow::regex {

Search Backtracker::search(std::size_t start, std::size_t previous_end) {
  previous_end_ = previous_end;
  steps_ = 0;
  slots_.assign(program_.slot_count, no_offset);
  stack_.clear();
  while (true) {
    const Position end = run(0, start);
    if (surrender_) return {*surrender_};
    if (end) {
      slots_[0] = start;
      slots_[1] = *end;
      // The next search may start here, where some visits led to this match.
      if (!visits_.empty())
        std::fill_n(visits_.begin() + static_cast<std::ptrdiff_t>(*end * program_.branch_count),
                    program_.branch_count, false);
      return {Outcome::Match, slots_.data()};
    }
    if (program_.is_anchored || start == text_.size()) return {Outcome::NoMatch};
    start += utf8::decode(text_, start).width;
  }
}

Backtracker::Position Backtracker::run(std::uint32_t next, std::size_t position) {
  const std::size_t base = stack_.size();
  while (program_.instructions[next].op != Instruction::Op::Accept) {
    k_.poll();
    const Instruction& instruction = program_.instructions[next++];
    if (const Position after = step(instruction, next, position)) {
      position = *after;
      if (!surrender_) continue;
    }
    if (++steps_ > max_match_steps) surrender_ = Outcome::TooManySteps;
    for (; stack_.size() > base && stack_.back().is_slot; stack_.pop_back())
      slots_[stack_.back().index] = stack_.back().position;
    if (stack_.size() == base || surrender_) return std::nullopt;
    next = stack_.back().index;
    position = stack_.back().position;
    stack_.pop_back();
  }
  return position;
}

// Once it has matched, its other ways are dropped.
Backtracker::Position Backtracker::run_inner(std::uint32_t next, std::size_t position) {
  const auto base = std::ssize(stack_);
  const std::size_t visit_base = inner_visits_.size();
  ++inner_depth_;
  const Position end = run(next, position);
  --inner_depth_;
  if (end) {
    stack_.erase(
        std::remove_if(stack_.begin() + base, stack_.end(), [](Frame frame) { return !frame.is_slot; }),
        stack_.end());
    for (const std::size_t visit : std::span(inner_visits_).subspan(visit_base)) visits_[visit] = false;
  }
  inner_visits_.resize(visit_base);
  return end;
}

Backtracker::Position Backtracker::step(const Instruction& instruction, std::uint32_t& next,
                                        std::size_t position) {
  using Op = Instruction::Op;
  const auto stay_if = [&](bool holds) { return holds ? Position(position) : std::nullopt; };
  const std::uint32_t a = instruction.a;
  switch (instruction.op) {
    case Op::Literal: return match_literal(instruction, position);
    case Op::Set: return match_set(instruction, position);
    case Op::Leaf: return match_leaf(program_.leaves[a], position);
    case Op::BackReference: return match_group(instruction, position);
    case Op::PreviousEnd: return stay_if(position == previous_end_);
    case Op::AtMark: return stay_if(position == slots_[a]);
    case Op::Mark: set_slot(a, position); break;
    case Op::Capture:
      set_slot(2 * a, slots_[instruction.b]);
      set_slot(2 * a + 1, position);
      break;
    case Op::Jump: next = a; break;
    case Op::LeaveIfEmpty:
      if (position == slots_[a]) next = instruction.b;
      break;
    case Op::Fork:
      if (has_been_at(instruction, position)) return std::nullopt;
      push({false, instruction.b, position});
      next = a;
      break;
    // Fails into the first of them.
    case Op::Choose:
      if (!has_been_at(instruction, position)) push_alternatives(program_.choices[a], position);
      return std::nullopt;
    case Op::Atomic: return run_inner(std::exchange(next, a), position);
    case Op::Look:
      return stay_if(run_inner(std::exchange(next, a), position).has_value() != instruction.is_negated);
    case Op::LookFromBehind:
      return stay_if(look_from_behind(std::exchange(next, a), position, program_.distances[instruction.b]) !=
                     instruction.is_negated);
    case Op::Accept: break;
  }
  return position;
}

bool Backtracker::look_from_behind(std::uint32_t next, std::size_t position, Range distance) {
  for (std::int64_t count = 0; count <= distance.most && !surrender_; ++count) {
    if (count >= distance.least && run_inner(next, position)) return true;
    if (position == 0) break;
    position -= utf8::decode_last(text_.substr(0, position)).width;
  }
  return false;
}

// Narrows the alternatives down byte by byte, so that thousands of words cost little more than a few.
void Backtracker::push_alternatives(const std::vector<Alternative>& alternatives, std::size_t position) {
  const auto base = std::ssize(stack_);
  std::span<const Alternative> left = alternatives;
  for (std::size_t length = 0; !left.empty(); ++length) {
    for (; !left.empty() && left[0].prefix.size() == length; left = left.subspan(1))
      push({false, left[0].start, position});
    if (position + length == text_.size()) break;
    const auto wanted = static_cast<unsigned char>(ascii::to_lower(text_[position + length]));
    const auto byte_of = [&](const Alternative& next) {
      return static_cast<unsigned char>(next.prefix[length]);
    };
    left = {std::ranges::lower_bound(left, wanted, {}, byte_of),
            std::ranges::upper_bound(left, wanted, {}, byte_of)};
  }
  std::ranges::sort(stack_.begin() + base, stack_.end(), std::greater(), &Frame::index);
}

Backtracker::Position Backtracker::match_literal(const Instruction& instruction, std::size_t position) const {
  const std::string& literal = program_.literals[instruction.a];
  if (instruction.is_backward && position < literal.size()) return std::nullopt;
  const std::size_t begin = instruction.is_backward ? position - literal.size() : position;
  const std::string_view found = text_.substr(begin, literal.size());
  if (instruction.ignores_case ? !ascii::equals_ignoring_case(found, literal) : found != literal)
    return std::nullopt;
  return instruction.is_backward ? begin : begin + literal.size();
}

Backtracker::Position Backtracker::match_set(const Instruction& instruction, std::size_t position) {
  if (position == (instruction.is_backward ? 0 : text_.size())) return std::nullopt;
  const auto [code_point, width] =
      instruction.is_backward ? utf8::decode_last(text_.substr(0, position)) : utf8::decode(text_, position);
  const std::size_t begin = instruction.is_backward ? position - width : position;
  Leaf& leaf = program_.leaves[instruction.a];
  std::optional<bool> beyond_ascii;
  std::optional<bool>& is_member =
      code_point < leaf.has_ascii.size() ? leaf.has_ascii[code_point] : beyond_ascii;
  if (!is_member) is_member = match_leaf(leaf, begin).has_value();
  if (is_member == false) return std::nullopt;
  return instruction.is_backward ? begin : begin + width;
}

Backtracker::Position Backtracker::match_leaf(Leaf& leaf, std::size_t position) {
  const Search search = leaf.code.search(k_, text_, position, max_match_steps);
  return search.outcome == Outcome::Match ? Position(search.offsets[1]) : std::nullopt;
}

Backtracker::Position Backtracker::match_group(const Instruction& instruction, std::size_t position) const {
  const std::size_t slot = 2 * std::size_t{instruction.a};
  if (instruction.a >= program_.group_count || slots_[slot] == no_offset) return std::nullopt;
  const auto are_alike = [&](char32_t wanted, char32_t found) {
    if (wanted == found || !instruction.ignores_case) return wanted == found;
    std::string pair;
    utf8::append(pair, wanted);
    utf8::append(pair, found);
    return program_.leaves[instruction.b].code.search(k_, pair, 0, max_match_steps).outcome == Outcome::Match;
  };
  for (std::size_t offset = slots_[slot]; offset < slots_[slot + 1];) {
    if (position == text_.size()) return std::nullopt;
    const utf8::Decoded wanted = utf8::decode(text_, offset);
    const utf8::Decoded found = utf8::decode(text_, position);
    if (!are_alike(wanted.code_point, found.code_point)) return std::nullopt;
    offset += wanted.width;
    position += found.width;
  }
  return position;
}

void Backtracker::push(Frame frame) {
  if (stack_.size() == stack_.capacity()) {
    const std::size_t bytes = 2 * stack_.size() * sizeof(Frame);
    if (bytes > max_match_bytes) {
      surrender_ = Outcome::TooMuchMemory;
      return;
    }
    k_.heap.expect(bytes);
  }
  stack_.push_back(frame);
}

void Backtracker::set_slot(std::uint32_t slot, std::size_t position) {
  push({true, slot, std::exchange(slots_[slot], position)});
}

bool Backtracker::has_been_at(const Instruction& branch, std::size_t position) {
  // A round that is still empty may end its repeat, unlike one that has come to the same position.
  if (branch.branch == no_index || (branch.round != no_index && slots_[branch.round] == position))
    return false;
  if (visits_.empty()) {
    const std::size_t bits = (text_.size() + 1) * program_.branch_count;
    if (++branches_taken_ < bits / 64 || bits / 8 > max_match_bytes) return false;
    k_.heap.expect(bits / 8);
    visits_.resize(bits);
  }
  const std::size_t visit = position * program_.branch_count + branch.branch;
  if (visits_[visit]) return true;
  visits_[visit] = true;
  if (inner_depth_ > 0) {
    if (inner_visits_.size() == inner_visits_.capacity())
      k_.heap.expect(2 * inner_visits_.size() * sizeof visit);
    inner_visits_.push_back(visit);
  }
  return false;
}

}  // namespace kiln::tweakflow::regex
