// `append` makes a new header (the object with the array's length), because the old one may still be seen
// with its old length. It can reuse the old one if nothing else refers to it:
//
//   b1(%a):                        b1(%a):
//     %longer = append %a, %i        %longer = append[in place] %a, %i
//     jump %longer -> b1             jump %longer -> b1
//
// A register *owns* its header if this function made it, and it came this way without being shared, that is
// stored, captured or passed to code that may keep it. The append must also be the register's last use: with
// `old = a; a = append(a, i)`, a later use of `old` is a use of the same register.
//
// Needs: single assignment and types. It comes last, since moving or copying code could add a use.
// Keeps: every instruction. It only sets Findings::in_place.
#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

struct Use {
  BlockId block;
  std::uint32_t position;  // of the instruction
  std::uint32_t operand;
};

// Facts about one register that can hold an array.
struct Holder {
  BlockId home = 0;
  std::vector<Use> uses;
  bool is_owner = false;
  std::vector<Use> sole_uses;  // those at which no other name for the header exists, or is used later
};

class Ownership {
 public:
  Ownership(const Program& program, Function& function)
      : program_(program), function_(function), sources_(predecessors(function)) {}

  void run() {
    if (!collect()) return;
    std::vector<Reg> disowned;
    for (auto& [reg, holder] : holders_) {
      if (holder.is_owner) find_sole_uses(holder);
      disowned.push_back(reg);
    }
    // Block parameters start as owners, and stop when an argument turns out not to hand its header over.
    while (!disowned.empty()) {
      const Holder& holder = holders_[disowned.back()];
      disowned.pop_back();
      for (const Use& use : holder.uses) {
        if (at(use).op != Op::Jump || hands_over(holder, use)) continue;
        const Reg parameter = function_.blocks[at(use).targets[0]].parameters[use.operand];
        if (std::exchange(holders_[parameter].is_owner, false)) disowned.push_back(parameter);
      }
    }
    for (const auto& [reg, holder] : holders_) {
      for (const Use& use : holder.sole_uses) {
        if (holder.is_owner && use.operand == 0 && does_only(at(use), {Action::Append}))
          at(use).findings.in_place = true;
      }
    }
  }

 private:
  Instruction& at(const Use& use) const { return function_.blocks[use.block].instructions[use.position]; }

  bool does_only(const Instruction& instruction, std::initializer_list<Action> actions) const {
    if (instruction.op != Op::Primitive) return false;
    const Coverage coverage = cover(function_, instruction);
    if (coverage.has_rest && !instruction.primitive->is_exhaustive &&
        instruction.primitive->fallback->traits.reach != Reach::Reads)
      return false;
    return std::ranges::all_of(coverage.cases, [&](const Case& match) {
      return std::ranges::count(actions, match.overload->action) > 0;
    });
  }

  // False if the function appends nothing.
  bool collect() {
    std::unordered_map<Reg, Reg> roots;
    bool appends = false;
    const auto holds_array = [&](Reg reg) {
      return reg != none && function_.type_of(reg).tags.meets(any_array);
    };
    const auto root_of = [&](Reg reg) { return roots.contains(reg) ? roots[reg] : reg; };
    for (BlockId id = 0; id < function_.blocks.size(); ++id) {
      const Block& block = function_.blocks[id];
      if (block.terminator().op == Op::Try) return false;
      for (const Reg parameter : block.parameters) {
        if (holds_array(parameter)) holders_[parameter] = {.home = id, .is_owner = true};
      }
      for (std::uint32_t position = 0; position < block.instructions.size(); ++position) {
        const Instruction& instruction = block.instructions[position];
        if (instruction.op == Op::Narrow) {
          roots[instruction.result] = root_of(instruction.operands[0]);
          continue;
        }
        for (std::uint32_t i = 0; i < instruction.operands.size(); ++i) {
          if (holds_array(instruction.operands[i]))
            holders_[root_of(instruction.operands[i])].uses.push_back({id, position, i});
        }
        if (!holds_array(instruction.result)) continue;
        const bool is_append = does_only(instruction, {Action::Append});
        appends = appends || is_append;
        holders_[instruction.result] = {.home = id,
                                        .is_owner = instruction.op == Op::NewArray || is_append ||
                                                    does_only(instruction, {Action::ShareItems})};
      }
    }
    return appends;
  }

  bool shares(const Use& use) const {
    const Instruction& instruction = at(use);
    if (instruction.op == Op::HasTag) return false;
    if (instruction.op == Op::Call) {
      const Native* native = known_native(program_, function_, instruction);
      return native == nullptr || native->traits.reach != Reach::Reads;
    }
    if (use.operand > 0) return !does_only(instruction, {Action::Compute, Action::ShareItems});
    return !does_only(instruction, {Action::Compute, Action::ShareItems, Action::GetItem, Action::SetItem,
                                    Action::CursorItem, Action::Append, Action::Splice});
  }

  // The blocks at whose start the register is still needed.
  std::unordered_set<BlockId> live_blocks(const Holder& holder) const {
    std::unordered_set<BlockId> live;
    std::vector<BlockId> waiting;
    for (const Use& use : holder.uses) waiting.push_back(use.block);
    while (!waiting.empty()) {
      const BlockId block = waiting.back();
      waiting.pop_back();
      if (block != holder.home && live.insert(block).second)
        waiting.insert(waiting.end(), sources_[block].begin(), sources_[block].end());
    }
    return live;
  }

  void find_sole_uses(Holder& holder) const {
    const std::unordered_set<BlockId> live = live_blocks(holder);
    std::unordered_set<BlockId> shared_at_start;
    std::unordered_map<BlockId, std::uint32_t> first_sharing;
    std::vector<BlockId> waiting;
    for (const Use& use : holder.uses) {
      if (shares(use) && first_sharing.try_emplace(use.block, use.position).second)
        waiting.push_back(use.block);
    }
    while (!waiting.empty()) {
      const Instruction& last = function_.blocks[waiting.back()].terminator();
      waiting.pop_back();
      for (const BlockId next : last.successors()) {
        if (live.contains(next) && shared_at_start.insert(next).second) waiting.push_back(next);
      }
    }
    for (std::size_t i = 0; i < holder.uses.size(); ++i) {
      const Use& use = holder.uses[i];
      const bool is_used_twice =
          i > 0 && holder.uses[i - 1].block == use.block && holder.uses[i - 1].position == use.position;
      const bool is_used_later = (i + 1 < holder.uses.size() && holder.uses[i + 1].block == use.block) ||
                                 std::ranges::any_of(function_.blocks[use.block].terminator().successors(),
                                                     [&](BlockId next) { return live.contains(next); });
      const auto sharing = first_sharing.find(use.block);
      const bool was_shared = shared_at_start.contains(use.block) ||
                              (sharing != first_sharing.end() && sharing->second < use.position);
      if (!is_used_twice && !is_used_later && !was_shared) holder.sole_uses.push_back(use);
    }
  }

  static bool hands_over(const Holder& holder, const Use& use) {
    return holder.is_owner && std::ranges::any_of(holder.sole_uses, [&](const Use& sole) {
             return sole.block == use.block && sole.position == use.position && sole.operand == use.operand;
           });
  }

  const Program& program_;
  Function& function_;
  std::vector<std::vector<BlockId>> sources_;
  std::unordered_map<Reg, Holder> holders_;
};

}  // namespace

void append_in_place(const Program& program, Function& function) { Ownership(program, function).run(); }

}  // namespace kiln::passes
