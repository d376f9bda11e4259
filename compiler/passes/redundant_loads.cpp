// Reads a field, a cell or a global once, for as long as nothing can have changed it. libtcc would not see
// that, nor can any C compiler where the field has to be looked up.
//
//   %a = index %self, "held"                      %a = index %self, "held"
//   set_index %self, "count", %n      becomes     set_index %self, "count", %n
//   %b = index %self, "held"                      %b = narrow %a
//   %c = index %self, "count"                     %c = narrow %n
//
// It forgets everything at the start of a loop, and at any instruction that may run other code.
//
// Needs: single assignment and types.
// Keeps: both, the blocks, and every store.
#include <algorithm>
#include <numeric>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

// Each keeps a register alive, and they are compared one by one.
constexpr std::size_t most_known_places = 12;

enum class Space { Field, Cell, Global };

struct Place {
  Space space;
  Reg object;         // none for a global
  std::uint32_t key;  // of a field, its constant, or none if it is computed; of a global, its index
  Reg computed_key = none;

  bool operator==(const Place&) const = default;
  bool may_be(const Place& other) const {
    return space == other.space && (key == other.key || key == none || other.key == none);
  }
};

struct Content {
  Place place;
  Reg value;

  bool operator==(const Content&) const = default;
};

class LoadRemover {
 public:
  LoadRemover(const Program& program, Function& function)
      : program_(program), function_(function), originals_(function.registers.size()) {
    std::iota(originals_.begin(), originals_.end(), 0);
  }

  bool run() {
    const std::vector<std::vector<BlockId>> sources = predecessors(function_);
    std::vector<std::vector<Content>> known_after(function_.blocks.size());
    for (BlockId id = 0; id < function_.blocks.size(); ++id) {
      // The blocks that jump back have not been seen yet, and so know nothing.
      known_ = sources[id].empty() ? std::vector<Content>() : known_after[sources[id].front()];
      for (const BlockId source : sources[id]) {
        std::erase_if(
            known_, [&](const Content& each) { return std::ranges::count(known_after[source], each) == 0; });
      }
      for (Instruction& instruction : function_.blocks[id].instructions) visit(instruction);
      known_after[id] = known_;
    }
    return has_changed_;
  }

 private:
  void visit(Instruction& instruction) {
    const std::vector<Reg>& operands = instruction.operands;
    switch (instruction.op) {
      case Op::Narrow: originals_[instruction.result] = originals_[operands[0]]; return;
      case Op::LoadGlobal: return load(instruction, {Space::Global, none, instruction.index});
      case Op::StoreGlobal: return store({Space::Global, none, instruction.index}, operands[0]);
      case Op::LoadCell: return load(instruction, {Space::Cell, originals_[operands[0]], 0});
      case Op::StoreCell: return store({Space::Cell, originals_[operands[0]], 0}, operands[1]);
      case Op::Primitive: return visit_primitive(instruction);
      case Op::Jump:
      case Op::Branch: return;
      default:
        if (!is_removable(program_, function_, instruction)) known_.clear();
    }
  }

  void visit_primitive(Instruction& instruction) {
    const Coverage coverage = cover(function_, instruction);
    if ((coverage.has_rest && !instruction.primitive->is_exhaustive) ||
        !std::ranges::all_of(coverage.cases, runs_no_other_code))
      return known_.clear();
    const auto may = [&](Action action) {
      return std::ranges::any_of(coverage.cases,
                                 [&](const Case& match) { return match.overload->action == action; });
    };
    if (!may(Action::GetField) && !may(Action::SetField)) return;
    const RegisterType& key = function_.type_of(instruction.operands[1]);
    Place place = {Space::Field, originals_[instruction.operands[0]],
                   key.tags == Tag::String ? key.constant : none};
    if (place.key == none) place.computed_key = originals_[instruction.operands[1]];
    // The items of arrays and bytes are not followed.
    const bool is_field = key.tags == Tag::String ||
                          function_.type_of(instruction.operands[0]).tags.within(any_map | Tag::Undefined);
    if (may(Action::SetField)) {
      store(place, is_field && !may(Action::SetItem) ? instruction.operands[2] : none);
    } else if (is_field) {
      load(instruction, place);
    }
  }

  // Turning a value into text or comparing it may call a host, and so anything.
  static bool runs_no_other_code(const Case& match) {
    switch (match.overload->action) {
      case Action::Compute:
      case Action::ShareItems:
      case Action::AnyField: return match.overload->code != nullptr || match.overload->always;
      case Action::GetField:
      case Action::SetField: return match.operands[1].within(Tag::String | Tag::Int | Tag::Char);
      case Action::First:
      case Action::GetItem:
      case Action::SetItem:
      case Action::Append:
      case Action::CursorItem:
      case Action::Wrap:
      case Action::Unwrap: return true;
      default: return false;
    }
  }

  void load(Instruction& instruction, const Place& place) {
    const auto known = std::ranges::find(known_, place, &Content::place);
    if (known == known_.end()) return remember(place, instruction.result);
    const TagSet tags = function_.type_of(instruction.result).tags;
    if (!tags.meets(function_.type_of(known->value).tags)) return;
    originals_[instruction.result] = originals_[known->value];
    instruction = {.op = Op::Narrow, .result = instruction.result, .operands = {known->value}, .tags = tags};
    has_changed_ = true;
  }

  void store(const Place& place, Reg value) {
    std::erase_if(known_, [&](const Content& each) { return each.place.may_be(place); });
    if (value != none) remember(place, value);
  }

  void remember(const Place& place, Reg value) {
    if (known_.size() == most_known_places) known_.erase(known_.begin());
    known_.push_back({place, value});
  }

  const Program& program_;
  Function& function_;
  std::vector<Reg> originals_;  // by register: the one that it is another name for
  std::vector<Content> known_;
  bool has_changed_ = false;
};

}  // namespace

bool remove_redundant_loads(const Program& program, Function& function) {
  return function.effort != Effort::None && LoadRemover(program, function).run();
}

}  // namespace kiln::passes
