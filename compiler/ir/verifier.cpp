#include "compiler/ir/verifier.h"

#include <stdexcept>

#include "compiler/ir/graph.h"

namespace kiln::ir {
namespace {

class Verifier {
 public:
  Verifier(const Program& program, const Function& function) : program_(program), function_(function) {}

  void verify() {
    for (const Block& block : function_.blocks) {
      require(!block.instructions.empty(), "an empty block");
      require(block.handler == none || block.handler < function_.blocks.size(), "an unknown handler");
      for (const Instruction& instruction : block.instructions) {
        require(instruction.is_terminator() == (&instruction == &block.terminator()),
                "a misplaced terminator");
        verify(instruction);
      }
    }
    verify_order();
    if (function_.is_single_assignment && !function_.blocks.empty()) verify_definitions();
  }

 private:
  void require(bool holds, const char* fault) const {
    if (!holds) throw std::logic_error("the function '" + function_.name + "' has " + fault);
  }

  std::size_t operand_count(const Instruction& instruction) const {
    switch (instruction.op) {
      case Op::Constant:
      case Op::Self:
      case Op::LoadGlobal:
      case Op::Try:
      case Op::Unreachable: return 0;
      case Op::IsSelf:
      case Op::StoreCell: return 2;
      case Op::NewClosure: return program_.functions.at(instruction.index).capture_count;
      case Op::NewMap: return program_.shapes.at(instruction.index).size();
      case Op::CallDirect: return 1 + program_.functions.at(instruction.index).parameter_count;
      case Op::Jump: return function_.blocks.at(instruction.targets[0]).parameters.size();
      case Op::Call: return std::max<std::size_t>(1, instruction.operands.size());
      case Op::Narrow:
        return instruction.primitive != nullptr
                   ? std::max<std::size_t>(instruction.index + 1, instruction.operands.size())
                   : 1;
      case Op::NewArray:
      case Op::Primitive: return instruction.operands.size();
      default: return 1;
    }
  }

  void verify(const Instruction& instruction) const {
    require(instruction.operands.size() == operand_count(instruction), "a wrong number of operands");
    for (const Reg operand : instruction.operands)
      require(operand < function_.registers.size(), "an unknown register");
    for (const BlockId target : instruction.successors()) {
      require(target > 0 && target < function_.blocks.size(), "a jump to its entry or to no block");
      require(instruction.op == Op::Jump || function_.blocks[target].parameters.empty(),
              "a branch to parameters");
    }
  }

  // As order_blocks leaves them, each block but the entry is reached from an earlier one.
  void verify_order() const {
    std::vector<bool> is_reached(function_.blocks.size());
    for (BlockId id = 0; id < function_.blocks.size(); ++id) {
      require(id == 0 || is_reached[id], "a block that no earlier one leads to");
      for (const BlockId next : function_.blocks[id].terminator().successors()) is_reached[next] = true;
    }
  }

  // Each register is defined once, where it dominates its uses.
  void verify_definitions() const {
    enum class State : char { Unseen, Visible, Gone };
    std::vector<State> states(function_.registers.size(), State::Unseen);
    const auto define = [&](Reg reg) {
      require(std::exchange(states[reg], State::Visible) == State::Unseen, "a register with two definitions");
    };
    for (Reg parameter = 0; parameter < function_.parameter_count; ++parameter) define(parameter);
    Dominators(function_).walk(
        [&](BlockId id) {
          for (const Reg parameter : function_.blocks[id].parameters) define(parameter);
          for (const Instruction& instruction : function_.blocks[id].instructions) {
            for (const Reg operand : instruction.operands) {
              require(states[operand] == State::Visible, "a use that its definition does not dominate");
            }
            if (instruction.result != none) define(instruction.result);
          }
        },
        [&](BlockId id) {
          for (const Reg parameter : function_.blocks[id].parameters) states[parameter] = State::Gone;
          for (const Instruction& instruction : function_.blocks[id].instructions) {
            if (instruction.result != none) states[instruction.result] = State::Gone;
          }
        });
  }

  const Program& program_;
  const Function& function_;
};

}  // namespace

void verify(const Program& program) {
  for (const FunctionId id : callees_first(program)) verify(program, program.functions[id]);
}

void verify(const Program& program, const Function& function) { Verifier(program, function).verify(); }

}  // namespace kiln::ir
