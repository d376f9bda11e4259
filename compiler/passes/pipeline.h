// The passes, in order.
#pragma once

#include "compiler/ir/ir.h"

namespace kiln::passes {

struct PassOptions {
  bool optimize = true;
  // Whether a value of unknown type may be of a type that a host has defined.
  bool has_host_types = false;
};

void run(ir::Program& program, const PassOptions& options);

}  // namespace kiln::passes
