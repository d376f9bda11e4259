// Gives registers their slots in a walked function's frame. A small frame lets a recursion go deep on a
// host's stack, so a *temporary*, which is set once and used only in that block, hands its slot on after its
// last use.
#pragma once

#include "compiler/tiers/steps.h"

namespace kiln::tiers {

class SlotAllocator {
 public:
  // Fills in `slots` as it goes. The parameters get the first ones.
  SlotAllocator(const ir::Function& function, std::vector<Slot>& slots);

  Slot add_slot() { return size_++; }
  Slot size() const { return size_; }

  // For each instruction in order, and in this order, so that a result may take the place of an operand.
  void release_operands(const ir::Instruction& instruction, std::size_t position);
  Slot place_result(ir::BlockId block, std::size_t position);

 private:
  struct Life {
    ir::BlockId block = ir::none;
    std::uint32_t last_use = ir::none;
    std::uint32_t use_count = 0;
    bool is_temporary = false;
    bool has_slot = false;
  };

  Slot slot_of(ir::Reg reg);

  const ir::Function& function_;
  std::vector<Slot>& slots_;
  std::vector<Life> lives_;
  std::vector<Slot> free_slots_;
  Slot size_;
};

}  // namespace kiln::tiers
