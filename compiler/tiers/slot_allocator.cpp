#include "compiler/tiers/slot_allocator.h"

namespace kiln::tiers {

SlotAllocator::SlotAllocator(const ir::Function& function, std::vector<Slot>& slots)
    : function_(function),
      slots_(slots),
      lives_(function.registers.size()),
      size_(static_cast<Slot>(function.parameter_count)) {
  slots_.resize(lives_.size());
  for (Slot parameter = 0; parameter < size_; ++parameter) {
    slots_[parameter] = parameter;
    lives_[parameter] = {.block = 0, .has_slot = true};
  }
  for (ir::BlockId id = 0; id < function.blocks.size(); ++id) {
    std::uint32_t position = 0;
    for (const ir::Instruction& instruction : function.blocks[id].instructions) {
      for (const ir::Reg operand : instruction.operands) {
        Life& life = lives_[operand];
        life.is_temporary = life.is_temporary && life.block == id;
        life.last_use = position;
        ++life.use_count;
      }
      if (instruction.result != ir::none) {
        Life& life = lives_[instruction.result];
        life.is_temporary = std::exchange(life.block, id) == ir::none && life.use_count == 0;
      }
      ++position;
    }
  }
}

void SlotAllocator::release_operands(const ir::Instruction& instruction, std::size_t position) {
  for (const ir::Reg operand : instruction.operands) {
    Life& life = lives_[operand];
    if (life.is_temporary && life.last_use == position && std::exchange(life.has_slot, false))
      free_slots_.push_back(slots_[operand]);
  }
}

Slot SlotAllocator::slot_of(ir::Reg reg) {
  Life& life = lives_[reg];
  if (std::exchange(life.has_slot, true)) return slots_[reg];
  if (!life.is_temporary || free_slots_.empty()) return slots_[reg] = add_slot();
  slots_[reg] = free_slots_.back();
  free_slots_.pop_back();
  return slots_[reg];
}

Slot SlotAllocator::place_result(ir::BlockId block, std::size_t position) {
  const std::vector<ir::Instruction>& instructions = function_.blocks[block].instructions;
  const ir::Reg result = instructions[position].result;
  if (result == ir::none) return 0;
  Life& life = lives_[result];
  // A value that is only copied to a variable goes straight there.
  const ir::Instruction& next = instructions[position + 1];
  if (life.is_temporary && life.use_count == 1 && next.op == ir::Op::Copy && next.operands[0] == result &&
      !lives_[next.result].is_temporary) {
    return slots_[result] = slot_of(next.result);
  }
  const Slot slot = slot_of(result);
  if (life.is_temporary && life.use_count == 0) free_slots_.push_back(slot);
  return slot;
}

}  // namespace kiln::tiers
