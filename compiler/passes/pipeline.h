// The passes, in order. Each function here gives a new program, whose main function is the root.
#pragma once

#include <string_view>

#include "compiler/passes/region.h"

namespace kiln::passes {

// In the order in which they run. Lowering is the front end's work, so to stop after it is to run no pass.
enum class Pass {
  Lowering,
  Speculation,
  SingleAssignment,
  Narrowing,
  Specialization,
  Simplification,
  DeadGlobals,
  ColdCode,
  Dispatch,
  Inlining,
  Allocations,
  Unrolling,
  Versioning,
  RedundantLoads,
  Appending,
  Concatenation,
  Count,
};

// As `kiln emit --stop-after` takes it, such as "cold-code".
std::string_view name_of(Pass pass);

// Verifies the IR at the end, and after each pass if the variable KILN_VERIFY_PASSES is set.
ir::Program optimize(ir::Program& source, const Region& region);

// For reading: leaves out the passes that come after `last`, and verifies the IR after each of the others.
ir::Program optimize_until(ir::Program& source, const Region& region, Pass last);

// Just what the main function reaches: every value stays tagged and every operation goes to its fallback.
ir::Program leave_unoptimized(ir::Program& source);

}  // namespace kiln::passes
