// For passes that replace one instruction by several blocks.
#pragma once

#include <utility>

#include "compiler/ir/graph.h"

namespace kiln::passes {

class BlockSplitter {
 public:
  explicit BlockSplitter(ir::Function& function) : function_(function) {}

  // Hands each instruction to `rewrite`, which adds it again or adds others. The instructions that follow go
  // into the block that it has entered last.
  template <class Rewrite>
  void rewrite_all(Rewrite rewrite) {
    const std::size_t block_count = function_.blocks.size();
    for (ir::BlockId id = 0; id < block_count; ++id) {
      enter(id);
      for (ir::Instruction& instruction : std::exchange(function_.blocks[id].instructions, {}))
        rewrite(instruction);
    }
    if (function_.blocks.size() > block_count) order_blocks(function_);
  }

  const ir::Block& current() const { return function_.blocks[current_]; }
  void enter(ir::BlockId block) { current_ = block; }

  // It has the handler of the current one.
  ir::BlockId new_block(std::vector<ir::Reg> parameters = {}) {
    function_.blocks.push_back({std::move(parameters), {}, current().handler});
    return function_.blocks.size() - 1;
  }

  void add(ir::Instruction instruction) {
    function_.blocks[current_].instructions.push_back(std::move(instruction));
  }

  ir::Reg define(ir::Instruction instruction, ir::RegisterType type = {}) {
    const ir::Reg result = instruction.result = function_.add_register(type);
    add(std::move(instruction));
    return result;
  }

 private:
  ir::Function& function_;
  ir::BlockId current_ = 0;
};

}  // namespace kiln::passes
