// Which overloads of a primitive can apply, given what its operands can be.
#pragma once

#include <array>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::ir {

using OperandTags = std::array<TagSet, 4>;

struct Case {
  const Overload* overload;
  OperandTags operands;  // what they can be when it applies
};

struct Coverage {
  std::vector<Case> cases;
  bool has_rest = false;  // some operands match no overload
};

// Operands that the instruction does not have count as any_tag.
Coverage cover(const Primitive& primitive, const OperandTags& operands);
Coverage cover(const Function& function, const Instruction& instruction);

inline TagSet accepted_by(const Overload& overload, std::size_t operand) {
  return overload.operands[operand].empty() ? any_tag : overload.operands[operand];
}

// The native that a Call is known to call, or null.
const Native* known_native(const Program& program, const Function& function, const Instruction& call);

// How many arguments a formula takes; it applies to calls with that many.
std::size_t parameter_count(const Formula& formula);

// Whether the instruction can be dropped if its result is not used: it cannot fail and changes nothing.
bool is_removable(const Program& program, const Function& function, const Instruction& instruction);

}  // namespace kiln::ir
