// Inference gives each register one type, so a value needs a new register wherever more is known of it: after
// a branch on its tag or truth, and after an operation that would have failed for some tags.
//
//     %t = has_tag int %x        %t = has_tag int %x
//     branch %t -> b1, b2        branch %t -> b1, b2
//   b1:                        b1:
//     %y = multiply %x, 2        %x.2 = narrow int %x
//                                %y = multiply %x.2, 2
//
// If `node.kind == "leaf"` holds, the field is a string, and so `node` is not undefined either.
//
// After an operation the tags are not known yet, so the Narrow names the primitive and all its operands, and
// inference works out which tags can have got past it.
//
// Needs: single assignment, in which each target of a branch has no other predecessor.
// Keeps: single assignment and the blocks. A Narrow does nothing when the program runs.
#include <algorithm>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/liveness.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// What a bool says of another value.
struct Test {
  Reg subject = none;
  TagSet if_true;
  TagSet if_false;
};

// The primitive that has computed a value, and its first operand.
struct Origin {
  const Primitive* primitive = nullptr;
  Reg subject = none;
};

bool has_fixed_answers(const Primitive& primitive) {
  return std::ranges::any_of(primitive.overloads,
                             [](const Overload& each) { return each.always.has_value(); });
}

bool passes_undefined_on(const Primitive& primitive) {
  const Coverage coverage = cover(primitive, {Tag::Undefined, any_tag, any_tag, any_tag});
  return !coverage.has_rest && coverage.cases.size() == 1 &&
         coverage.cases[0].overload->result == Tag::Undefined;
}

class Narrower {
 public:
  explicit Narrower(Function& function)
      : function_(function),
        uses_(count_uses(function)),
        tests_(uses_.size()),
        origins_(uses_.size()),
        latest_(uses_.size()),
        entry_tests_(function.blocks.size()) {
    for (Reg reg = 0; reg < latest_.size(); ++reg) latest_[reg] = reg;
  }

  void run() {
    std::vector<std::size_t> marks;
    Dominators(function_).walk(
        [&](BlockId block) {
          marks.push_back(undo_.size());
          rewrite(block);
        },
        [&](BlockId) {
          for (; undo_.size() > marks.back(); undo_.pop_back())
            latest_[undo_.back().first] = undo_.back().second;
          marks.pop_back();
        });
    remove_unused(function_, [](const Instruction& instruction) { return instruction.op == Op::Narrow; });
  }

 private:
  Test test_of(const Instruction& instruction) const {
    const bool has_constant =
        instruction.operands.size() == 2 && function_.type_of(instruction.operands[1]).constant != none;
    if (instruction.operands.size() != 1 && !has_constant) return {};
    const Reg subject = instruction.operands[0];
    if (instruction.op == Op::HasTag) return {subject, instruction.tags, any_tag - instruction.tags};
    if (instruction.op != Op::Primitive) return {};
    Test test{subject, any_tag, any_tag};
    const TagSet other = has_constant ? function_.type_of(instruction.operands[1]).tags : any_tag;
    if (has_constant && !has_fixed_answers(*instruction.primitive)) return {};
    for (const Case& match : cover(*instruction.primitive, {any_tag, other, any_tag, any_tag}).cases) {
      const bool passes_bools_on =
          match.overload->action == Action::First && match.operands[0].meets(Tag::Bool);
      if (passes_bools_on && tests_[subject].subject != none) return tests_[subject];
      if (!match.overload->always) continue;
      TagSet& excluded_from = *match.overload->always ? test.if_false : test.if_true;
      excluded_from = excluded_from - match.operands[0];
    }
    return test.if_true == test.if_false ? Test() : test;
  }

  bool is_worth_narrowing(Reg reg) const { return uses_[reg] > 1 && function_.type_of(reg).constant == none; }

  Reg rename(Reg reg) {
    const Reg narrowed = function_.add_register({}, function_.registers[reg].name);
    undo_.emplace_back(reg, std::exchange(latest_[reg], narrowed));
    return narrowed;
  }

  void narrow(Reg subject, TagSet tags, std::vector<Instruction>& out) {
    if (!is_worth_narrowing(subject)) return;
    out.push_back({.op = Op::Narrow, .operands = {latest_[subject]}, .tags = tags});
    out.back().result = rename(subject);
  }

  void rewrite(BlockId id) {
    std::vector<Instruction> rewritten;
    if (const auto [subject, tags] = entry_tests_[id]; !tags.empty() && tags != any_tag) {
      narrow(subject, tags, rewritten);
      const Origin origin = origins_[subject];
      if (!tags.meets(Tag::Undefined) && origin.primitive != nullptr &&
          passes_undefined_on(*origin.primitive))
        narrow(origin.subject, any_tag - Tag::Undefined, rewritten);
    }
    for (Instruction& instruction : function_.blocks[id].instructions) {
      if (instruction.result != none) tests_[instruction.result] = test_of(instruction);
      if (instruction.op == Op::Primitive && instruction.result != none && !instruction.operands.empty())
        origins_[instruction.result] = {instruction.primitive, instruction.operands[0]};
      if (instruction.op == Op::Branch) {
        const Test& test = tests_[instruction.operands[0]];
        entry_tests_[instruction.targets[0]] = {test.subject, test.if_true};
        entry_tests_[instruction.targets[1]] = {test.subject, test.if_false};
      }
      const std::vector<Reg> operands = instruction.operands;
      for (Reg& operand : instruction.operands) operand = latest_[operand];
      rewritten.push_back(instruction);
      if (instruction.op != Op::Primitive || !instruction.primitive->is_exhaustive || operands.size() > 3)
        continue;
      for (std::uint32_t i = 0; i < operands.size(); ++i) {
        if (!is_worth_narrowing(operands[i])) continue;
        rewritten.push_back({.op = Op::Narrow,
                             .result = rename(operands[i]),
                             .operands = instruction.operands,
                             .index = i,
                             .primitive = instruction.primitive});
      }
    }
    function_.blocks[id].instructions = std::move(rewritten);
  }

  Function& function_;
  std::vector<std::uint32_t> uses_;
  std::vector<Test> tests_;
  std::vector<Origin> origins_;
  std::vector<Reg> latest_;  // the narrowest name of each of the original registers
  std::vector<std::pair<Reg, Reg>> undo_;
  std::vector<std::pair<Reg, TagSet>> entry_tests_;
};

}  // namespace

void insert_narrowing(Function& function) { Narrower(function).run(); }

}  // namespace kiln::passes
