// Scalar replacement: an object whose every use reads or writes one known part of it needs no memory. Each
// part becomes a variable. That goes for cells, maps and short arrays, and for what a closure has captured.
//
//   %p = new_map .low .high %a, %b      %low = copy %a; %high = copy %b
//   set_index %p, "low", %c             %low = copy %c
//   %x = index %p, "low"                %x = copy %low
//
// Any other use, such as passing the object to a function or to a block, rules it out.
//
// Needs: single assignment and types. Most of its chances come from inlining.
// Keeps: types, but not single assignment: make_single_assignment() must follow if it has changed anything.
#include <algorithm>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

constexpr std::size_t most_parts = 16;

struct Access {
  std::uint32_t part = none;
  Reg stored = none;  // none for a read
};

class Replacer {
 public:
  Replacer(Program& program, Function& function)
      : program_(program),
        function_(function),
        objects_(function.registers.size()),
        first_parts_(objects_.size(), none) {}

  bool run() {
    bool has_changed = false;
    for (Block& block : function_.blocks) {
      for (Instruction& instruction : block.instructions) has_changed = note(instruction) || has_changed;
    }
    // A handler may not read a variable that is assigned under it.
    if (has_handlers(function_) || function_.has_costly_variables) return has_changed;
    for_each_instruction([&](const Instruction& instruction) { rule_out_operands(instruction); });
    for_each_instruction([&](const Instruction& instruction) { add_variables(instruction); });
    if (std::ranges::all_of(first_parts_, [](Reg first) { return first == none; })) return has_changed;

    std::vector<std::vector<Instruction>> rewritten(function_.blocks.size());
    for (BlockId id = 0; id < rewritten.size(); ++id) {
      for (const Instruction& instruction : function_.blocks[id].instructions)
        rewrite(instruction, rewritten[id]);
    }
    for (BlockId id = 0; id < rewritten.size(); ++id)
      function_.blocks[id].instructions = std::move(rewritten[id]);
    return true;
  }

 private:
  template <class Visit>
  void for_each_instruction(Visit visit) const {
    for (const Block& block : function_.blocks) std::ranges::for_each(block.instructions, visit);
  }

  // Captures never change, so they can be read from the closure's operands whatever else becomes of it.
  bool note(Instruction& instruction) {
    const Op op = instruction.op;
    if (op == Op::NewCell || op == Op::NewClosure || op == Op::NewArray || op == Op::NewMap)
      objects_[instruction.result] = &instruction;
    // What follows may read the captures of another function, on a path that this closure never takes.
    if (op == Op::IsClosure) objects_[instruction.operands[0]] = nullptr;
    const Instruction* closure = instruction.op == Op::Capture ? objects_[instruction.operands[0]] : nullptr;
    if (closure == nullptr) return false;
    instruction = {
        .op = Op::Copy, .result = instruction.result, .operands = {closure->operands[instruction.index]}};
    return true;
  }

  // What an instruction does to the object that is its first operand.
  Access access_of(const Instruction& instruction) const {
    const std::vector<Reg>& operands = instruction.operands;
    const Instruction* object = operands.empty() ? nullptr : objects_[operands[0]];
    if (object == nullptr) return {};
    if (instruction.op == Op::LoadCell) return {0};
    if (instruction.op == Op::StoreCell) return {0, operands[1]};
    if (instruction.op != Op::Primitive || operands.size() < 2 ||
        function_.type_of(operands[1]).constant == none)
      return {};
    const Coverage coverage = cover(function_, instruction);
    if (coverage.has_rest || coverage.cases.size() != 1) return {};
    const Action action = coverage.cases[0].overload->action;
    const ConstantId key = function_.type_of(operands[1]).constant;
    std::size_t part = none;
    if (action == Action::GetField || action == Action::SetField) {
      const std::vector<ConstantId>& keys = program_.shapes[object->index];
      part = std::ranges::find(keys, key) - keys.begin();
    } else if ((action == Action::GetItem || action == Action::SetItem) &&
               program_.constants[key].scalar.is(Tag::Int)) {
      part = program_.constants[key].scalar.as_int();
    }
    if (part >= object->operands.size()) return {};
    return {static_cast<std::uint32_t>(part),
            action == Action::SetField || action == Action::SetItem ? operands[2] : none};
  }

  void rule_out_operands(const Instruction& instruction) {
    const std::size_t first_other = access_of(instruction).part != none ? 1 : 0;
    for (std::size_t i = first_other; i < instruction.operands.size(); ++i)
      objects_[instruction.operands[i]] = nullptr;
  }

  void widen(Reg variable, Reg value) {
    const RegisterType stored = function_.type_of(value);
    RegisterType& type = function_.registers[variable].type;
    type.tags = type.tags | stored.tags;
    if (stored.tags.meets(any_array)) type.packing = stored.packing;
  }

  void add_variables(const Instruction& instruction) {
    const bool is_object = instruction.result != none && objects_[instruction.result] != nullptr;
    if (is_object && instruction.op != Op::NewClosure && instruction.operands.size() <= most_parts) {
      first_parts_[instruction.result] = function_.registers.size();
      for (const Reg part : instruction.operands) widen(function_.add_register({TagSet()}), part);
    } else if (const Access access = replaced_access(instruction); access.stored != none) {
      widen(first_parts_[instruction.operands[0]] + access.part, access.stored);
    }
  }

  Access replaced_access(const Instruction& instruction) const {
    return instruction.operands.empty() || first_parts_[instruction.operands[0]] == none
               ? Access()
               : access_of(instruction);
  }

  void rewrite(const Instruction& instruction, std::vector<Instruction>& out) {
    const auto copy = [&](Reg target, Reg source) {
      out.push_back({.op = Op::Copy, .result = target, .operands = {source}});
    };
    if (instruction.result != none && first_parts_[instruction.result] != none) {
      for (std::uint32_t i = 0; i < instruction.operands.size(); ++i)
        copy(first_parts_[instruction.result] + i, instruction.operands[i]);
      return;
    }
    const Access access = replaced_access(instruction);
    if (access.part == none) return out.push_back(instruction);
    const Reg variable = first_parts_[instruction.operands[0]] + access.part;
    if (access.stored == none) return copy(instruction.result, variable);
    copy(variable, access.stored);
    if (instruction.result != none)
      out.push_back(
          {.op = Op::Constant, .result = instruction.result, .index = program_.constants.scalar({})});
  }

  Program& program_;
  Function& function_;
  std::vector<const Instruction*> objects_;  // by register: the allocation, while it may be replaced
  std::vector<Reg> first_parts_;
};

}  // namespace

bool replace_allocations(Program& program, Function& function) { return Replacer(program, function).run(); }

}  // namespace kiln::passes
