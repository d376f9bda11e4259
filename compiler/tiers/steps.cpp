#include "compiler/tiers/steps.h"

#include <algorithm>

#include "compiler/ir/coverage.h"
#include "compiler/tiers/slot_allocator.h"

namespace kiln::tiers {
namespace {

using ir::Action;
using ir::Instruction;
using ir::Op;

// Whether the walker may need the step's operands as an array.
bool takes_list(Code code) {
  switch (code) {
    case Code::NewClosure:
    case Code::NewArray:
    case Code::NewMap:
    case Code::Call:
    case Code::CallNative:
    case Code::Fold:
    case Code::PassOn:
    case Code::GetField:
    case Code::SetField: return true;
    default: return false;
  }
}

class StepWriter {
 public:
  StepWriter(const ir::Program& program, const ir::Function& function, emit::Image& image,
             const ClosureFinder& closure_of, bool notes_effects)
      : program_(program),
        function_(function),
        image_(image),
        closure_of_(closure_of),
        notes_effects_(notes_effects && program.language.effect_of != nullptr),
        frame_(function, steps_.slots),
        loop_numbers_(function.blocks.size(), ir::none) {}

  Steps write() {
    find_loops();
    std::size_t most_steps = 0;
    for (const ir::Block& block : function_.blocks) {
      most_steps += std::ranges::count_if(block.instructions,
                                          [](const Instruction& next) { return next.op != Op::Constant; });
    }
    program_.budget.take(most_steps * sizeof(Step));
    steps_.all.reserve(most_steps + steps_.loops.size());
    for (block_ = 0; block_ < function_.blocks.size(); ++block_) {
      steps_.block_starts.push_back(steps_.all.size());
      const std::vector<Instruction>& instructions = function_.blocks[block_].instructions;
      for (std::size_t i = 0; i < instructions.size(); ++i) write(instructions[i], i);
    }
    resolve_blocks();
    std::ranges::reverse(steps_.constants);
    steps_.argument_list = frame_.size();
    steps_.frame_size = frame_.size() + longest_list_;
    return std::move(steps_);
  }

 private:
  void find_loops() {
    for (ir::BlockId id = 0; id < function_.blocks.size(); ++id) {
      const Instruction& last = function_.blocks[id].terminator();
      if (last.op != Op::Jump || last.targets[0] > id || loop_numbers_[last.targets[0]] != ir::none) continue;
      loop_numbers_[last.targets[0]] = steps_.loops.size();
      Loop& loop = *steps_.loops.emplace_back(std::make_unique<Loop>());
      loop.header = last.targets[0];
      loop.start = frame_.add_slot();
    }
  }

  // Steps were written with block numbers as their targets and handlers. This turns those into step numbers.
  void resolve_blocks() {
    const auto resolve = [&](StepId& target) {
      target = target == ir::none ? target : steps_.block_starts[target];
    };
    for (StepId id = 0; id < steps_.all.size(); ++id) {
      Step& step = steps_.all[id];
      resolve(step.handler);
      std::ranges::for_each(step.targets, resolve);
      if (step.code == Code::Repeat) steps_.loops[step.index]->size = id + 1 - step.targets[0];
    }
    for (const std::unique_ptr<Loop>& loop : steps_.loops)
      resolve(loop->handler = function_.blocks[loop->header].handler);
  }

  Slot add_constant(Value value) {
    steps_.constants.push_back(value);
    return -static_cast<Slot>(steps_.constants.size());
  }

  std::optional<Value> constant_in(ir::Reg reg) const {
    const Slot slot = steps_.slots[reg];
    return slot < 0 ? std::optional(steps_.constants[-slot - 1]) : std::nullopt;
  }

  void write(const Instruction& instruction, std::size_t position) {
    if (const std::optional<Value> value = constant_result(instruction)) {
      steps_.slots[instruction.result] = add_constant(*value);
      return;
    }
    Step step = describe(instruction);
    const std::span<const ir::Reg> operands =
        std::span(instruction.operands)
            .subspan(instruction.op == Op::Call && step.code == Code::CallNative ? 1 : 0);
    step.count = operands.size();
    step.first = !operands.empty() ? steps_.slots[operands[0]] : 0;
    step.second = operands.size() > 1 ? steps_.slots[operands[1]] : 0;
    if (takes_list(step.code)) add_list(step, operands);
    step.handler = function_.blocks[block_].handler;
    step.site = image_.site(instruction.site);
    frame_.release_operands(instruction, position);
    step.result = frame_.place_result(block_, position);
    const bool is_idle = (step.code == Code::Copy && step.result == step.first) ||
                         (step.code == Code::Jump && step.targets[0] == block_ + 1);
    if (!is_idle) steps_.all.push_back(step);
  }

  // The walker copies a step's operands to an array in the frame. For a long literal of constants, such as a
  // table of 1,000 numbers, that would make the frame huge. So those are stored in order among the constants,
  // and used from there.
  void add_list(Step& step, std::span<const ir::Reg> operands) {
    constexpr std::size_t longest_copied = 8;
    if (operands.size() > longest_copied && step.code != Code::Call &&
        std::ranges::all_of(operands, [&](ir::Reg reg) { return steps_.slots[reg] < 0; })) {
      for (std::size_t i = operands.size(); i-- > 0;) step.first = add_constant(*constant_in(operands[i]));
      step.list = ir::none;
      return;
    }
    step.list = steps_.operands.size();
    for (const ir::Reg operand : operands) steps_.operands.push_back(steps_.slots[operand]);
    longest_list_ = std::max(longest_list_, operands.size());
  }

  std::optional<Value> constant_result(const Instruction& instruction) {
    if (instruction.op == Op::NewClosure && instruction.operands.empty())
      return Value(Tag::Function, &closure_of_(instruction.index));
    if (instruction.op == Op::Primitive && instruction.operands.size() == 1) {
      // Such as the minus of a negative literal.
      const std::optional<Value> operand = constant_in(instruction.operands[0]);
      if (!operand || operand->is_object()) return std::nullopt;
      for (const ir::Overload& overload : instruction.primitive->overloads) {
        if (operand->is(accepted_by(overload, 0)))
          return overload.fold != nullptr ? overload.fold({&*operand, 1}) : std::nullopt;
      }
    }
    if (instruction.op != Op::Constant) return std::nullopt;
    const Native* native = program_.constants[instruction.index].native;
    if (const ir::Effect effect =
            native != nullptr && notes_effects_ ? program_.language.effect_of(*native) : ir::Effect::None;
        effect != ir::Effect::None) {
      steps_.all.push_back({.code = Code::NoteEffect, .index = static_cast<std::uint32_t>(effect)});
    }
    return image_.value(instruction.index);
  }

  Step describe(const Instruction& instruction) {
    const auto [first, second] = instruction.targets;
    switch (instruction.op) {
      case Op::Copy:
      case Op::Narrow: return {Code::Copy};
      case Op::HasTag: return {.code = Code::HasTag, .tags = {instruction.tags}};
      case Op::Self: return {Code::Self};
      case Op::IsSelf: return {Code::IsSelf};
      case Op::Capture: return {.code = Code::Capture, .index = instruction.index};
      case Op::LoadGlobal: return {.code = Code::LoadGlobal, .index = instruction.index};
      case Op::StoreGlobal: return {.code = Code::StoreGlobal, .index = instruction.index};
      case Op::NewCell: return {Code::NewCell};
      case Op::LoadCell: return {Code::LoadCell};
      case Op::StoreCell: return {Code::StoreCell};
      case Op::NewClosure:
        return {.code = Code::NewClosure, .function = closure_of_(instruction.index).function};
      case Op::NewArray: return {Code::NewArray};
      case Op::NewMap: return {.code = Code::NewMap, .shape = &image_.shape(instruction.index)};
      case Op::Primitive: return describe_primitive(instruction);
      case Op::Call: {
        const Native* native = known_native(program_, function_, instruction);
        return {.code = native != nullptr ? Code::CallNative : Code::Call, .native = native};
      }
      case Op::Jump:
        if (first <= block_) return {.code = Code::Repeat, .index = loop_numbers_[first], .targets = {first}};
        if (loop_numbers_[first] != ir::none)
          steps_.all.push_back(
              {.code = Code::StartLoop, .result = steps_.loops[loop_numbers_[first]]->start});
        return {.code = Code::Jump, .targets = {first}};
      case Op::Try: return {.code = Code::Jump, .targets = {first}};
      case Op::Branch: return {.code = Code::Branch, .targets = {first, second}};
      default: return {Code::Return};
    }
  }

  // The fallback always works, but is slow. So the likeliest case gets a shortcut: `a + b` on two ints calls
  // the overload's `fold`, and `m.name` on a map looks the key up directly.
  Step describe_primitive(const Instruction& instruction) const {
    const std::span<const ir::Overload> overloads = instruction.primitive->overloads;
    const auto with = [&](Code code, const ir::Overload& overload) {
      return Step{.code = code,
                  .tags = {accepted_by(overload, 0), accepted_by(overload, 1)},
                  .native = instruction.primitive->fallback,
                  .overload = &overload};
    };
    const std::size_t count = instruction.operands.size();
    if (count > 1 && function_.type_of(instruction.operands[1]).tags == Tag::String) {
      for (const ir::Overload& overload : overloads) {
        if (overload.action == Action::GetField) return with(Code::GetField, overload);
        if (overload.action == Action::SetField) return with(Code::SetField, overload);
      }
    }
    if (!overloads.empty() && (count == 1 || count == 2)) {
      const ir::Overload& likeliest = overloads[0];
      if (likeliest.fold != nullptr) return with(Code::Fold, likeliest);
      if (likeliest.action == Action::First && likeliest.result == likeliest.operands[0] && count == 1)
        return with(Code::PassOn, likeliest);
    }
    return {.code = Code::CallNative, .native = instruction.primitive->fallback};
  }

  const ir::Program& program_;
  const ir::Function& function_;
  emit::Image& image_;
  const ClosureFinder& closure_of_;
  const bool notes_effects_;
  Steps steps_;
  SlotAllocator frame_;
  std::vector<std::uint32_t> loop_numbers_;  // by header
  ir::BlockId block_ = 0;
  std::size_t longest_list_ = 0;
};

}  // namespace

Steps make_steps(const ir::Program& program, const ir::Function& function, emit::Image& image,
                 const ClosureFinder& closure_of, bool notes_effects) {
  return StepWriter(program, function, image, closure_of, notes_effects).write();
}

}  // namespace kiln::tiers
