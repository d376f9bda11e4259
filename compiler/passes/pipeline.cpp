#include "compiler/passes/pipeline.h"

#include "compiler/ir/graph.h"
#include "compiler/ir/verifier.h"

namespace kiln::passes {

void run(ir::Program& program, const PassOptions&) {
  for (ir::Function& function : program.functions) {
    ir::order_blocks(function);
    for (const ir::Block& block : function.blocks) {
      for (const ir::Instruction& instruction : block.instructions) {
        if (instruction.op != ir::Op::Constant) continue;
        function.registers[instruction.result].type = {program.constants[instruction.index].scalar.tag,
                                                       instruction.index};
      }
    }
  }
  ir::verify(program);
}

}  // namespace kiln::passes
