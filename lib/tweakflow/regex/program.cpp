#include "lib/tweakflow/regex/program.h"

#include <algorithm>
#include <unordered_map>

#include "lib/tweakflow/locale/locale.h"

namespace kiln::tweakflow::regex {
namespace {

constexpr std::size_t max_program_weight = 32 << 20;

std::string prefix_of(const Node& node) {
  if (node.kind == Node::Kind::Literal) return in_lower_case(node.text);
  if (node.kind == Node::Kind::Capture) return prefix_of(node.parts[0]);
  if (node.kind != Node::Kind::Sequence) return "";
  const auto first = std::ranges::find_if(node.parts, [](const Node& part) { return part.length.most > 0; });
  return first != node.parts.end() ? prefix_of(*first) : "";
}

// Whether reading it from right to left can only change the order in which its matches are found.
bool is_reversible(const Node& node) {
  using enum Node::Kind;
  return std::ranges::none_of(std::array{Grapheme, BackReference, Capture, Atomic},
                              [&](Node::Kind kind) { return node.contains(kind); });
}

class Assembler {
  using Kind = Node::Kind;
  using Op = Instruction::Op;

 public:
  Assembler(Context& k, std::string_view pattern) : k_(k), pattern_(pattern) {}

  std::optional<Program> assemble(const Syntax& syntax, Extent extent) {
    program_.group_count = syntax.group_names.size() + 1;
    program_.slot_count = 2 * program_.group_count;
    program_.is_anchored = extent != Extent::Anywhere;
    // With these, what can follow depends on more than the position.
    mode_.remembers = !syntax.root.contains(Kind::BackReference) && !syntax.root.contains(Kind::PreviousEnd);
    write(syntax.root);
    if (extent == Extent::Whole) emit({.op = Op::Leaf, .a = leaf(R"(\z)")});
    emit({Op::Accept});
    return is_too_large() ? std::nullopt : std::optional(std::move(program_));
  }

 private:
  struct Mode {
    bool is_backward = false;
    bool remembers = true;
    std::uint32_t round = no_index;
  };

  bool is_too_large() const { return program_.weight > max_program_weight; }
  std::uint32_t here() const { return program_.instructions.size(); }
  Instruction& at(std::uint32_t index) { return program_.instructions[index]; }

  void grow(std::size_t bytes) {
    constexpr std::size_t step = 64 << 10;  // asking the heap may make it collect
    const std::size_t steps_before = program_.weight / step;
    program_.weight += bytes;
    if (program_.weight / step != steps_before) k_.heap.expect(program_.weight);
    k_.poll();
  }

  std::uint32_t emit(Instruction instruction) {
    instruction.is_backward = mode_.is_backward;
    if ((instruction.op == Op::Fork || instruction.op == Op::Choose) && mode_.remembers) {
      instruction.branch = program_.branch_count++;
      instruction.round = mode_.round;
    }
    grow(sizeof instruction);
    program_.instructions.push_back(instruction);
    return here() - 1;
  }

  std::uint32_t leaf(const std::string& text) {
    const auto [entry, is_new] = leaves_.try_emplace(text, program_.leaves.size());
    if (!is_new) return entry->second;
    Pcre2Code code(k_, text, Extent::AtStart);
    if (const std::string refusal = code.refusal(); !refusal.empty()) reject_pattern(k_, pattern_, refusal);
    grow(sizeof(Leaf) + code.weight());
    program_.leaves.push_back({std::move(code)});
    return entry->second;
  }

  template <class T>
  std::uint32_t add(std::vector<T>& list, T item, std::size_t more_bytes = 0) {
    grow(sizeof item + more_bytes);
    list.push_back(std::move(item));
    return list.size() - 1;
  }

  std::uint32_t mark() {
    emit({.op = Op::Mark, .a = program_.slot_count});
    return program_.slot_count++;
  }

  void write(const Node& node) {
    if (is_too_large()) return;
    switch (node.kind) {
      case Kind::Literal:
        emit({.op = Op::Literal,
              .ignores_case = node.ignores_case,
              .a = add(program_.literals, node.text, node.text.size())});
        break;
      case Kind::Set: emit({.op = Op::Set, .a = leaf(node.text)}); break;
      case Kind::Anchor:
      case Kind::Grapheme: emit({.op = Op::Leaf, .a = leaf(node.text)}); break;
      case Kind::PreviousEnd: emit({Op::PreviousEnd}); break;
      case Kind::BackReference:
        emit({.op = Op::BackReference,
              .ignores_case = node.ignores_case,
              .a = node.group,
              .b = leaf(R"((?is)(.)\1)")});
        break;
      case Kind::Sequence:
        for (std::size_t i = 0; i < node.parts.size(); ++i)
          write(node.parts[mode_.is_backward ? node.parts.size() - 1 - i : i]);
        break;
      case Kind::Choice: return write_choice(node);
      case Kind::Repeat: return write_repeat(node);
      case Kind::Capture: {
        const std::uint32_t start = mark();
        write(node.parts[0]);
        emit({.op = Op::Capture, .a = node.group, .b = start});
        break;
      }
      case Kind::Atomic:
      case Kind::Lookahead:
      case Kind::Lookbehind: return write_inner_run(node);
    }
  }

  void write_choice(const Node& choice) {
    const std::uint32_t choose = emit({Op::Choose});
    std::vector<Alternative> alternatives;
    std::vector<std::uint32_t> exits;
    for (const Node& part : choice.parts) {
      if (!alternatives.empty()) exits.push_back(emit({Op::Jump}));
      const std::string prefix = mode_.is_backward ? "" : prefix_of(part);
      add(alternatives, {prefix, here()}, prefix.size());
      write(part);
    }
    for (const std::uint32_t exit : exits) at(exit).a = here();
    std::ranges::sort(alternatives, {}, &Alternative::prefix);
    at(choose).a = add(program_.choices, std::move(alternatives));
  }

  // As in Java, a round that is empty is the last.
  void write_round(const Node& body, std::vector<std::uint32_t>& exits) {
    if (body.length.least > 0) return write(body);
    const std::uint32_t outer = std::exchange(mode_.round, mark());
    write(body);
    exits.push_back(emit({.op = Op::LeaveIfEmpty, .a = std::exchange(mode_.round, outer)}));
  }

  void write_repeat(const Node& repeat) {
    const auto [least, most] = repeat.count;
    std::vector<std::uint32_t> exits;
    const auto offer_round = [&](std::uint32_t start) {
      exits.push_back(emit({.op = Op::Fork, .a = start}));
    };
    const std::int64_t copies = most == unbounded ? std::max<std::int64_t>(least, 1) : most;
    std::uint32_t last_start = 0;
    for (std::int64_t i = 0; i < copies && !is_too_large(); ++i) {
      if (i >= least) offer_round(here() + 1);
      last_start = here();
      write_round(repeat.parts[0], exits);
    }
    if (most == unbounded) offer_round(last_start);
    for (const std::uint32_t exit : exits) {
      at(exit).b = here();
      if (at(exit).op == Op::Fork && repeat.is_lazy) std::swap(at(exit).a, at(exit).b);
    }
  }

  // A lookbehind reads backwards if it can. If not, it starts at each distance in turn, as Java's does.
  void write_inner_run(const Node& node) {
    const Node& body = node.parts[0];
    const bool is_behind = node.kind == Kind::Lookbehind;
    const bool steps_back = is_behind && !is_reversible(body);
    const std::uint32_t end = steps_back ? mark() : no_index;
    const std::uint32_t head = emit({.op = steps_back                  ? Op::LookFromBehind
                                           : node.kind == Kind::Atomic ? Op::Atomic
                                                                       : Op::Look,
                                     .is_negated = node.is_negated,
                                     .b = steps_back ? add(program_.distances, body.length) : 0});
    const Mode outer = std::exchange(mode_, {is_behind && !steps_back, mode_.remembers && !steps_back});
    write(body);
    if (steps_back) emit({.op = Op::AtMark, .a = end});
    emit({Op::Accept});
    mode_ = outer;
    at(head).a = here();
  }

  Context& k_;
  std::string_view pattern_;
  Program program_;
  Mode mode_;
  std::unordered_map<std::string, std::uint32_t> leaves_;
};

}  // namespace

std::optional<Program> assemble(Context& k, std::string_view pattern, const Syntax& syntax, Extent extent) {
  return Assembler(k, pattern).assemble(syntax, extent);
}

}  // namespace kiln::tweakflow::regex
