// IR to C text.
#pragma once

#include <string>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::emit {

struct EmitOptions {
  // Carries kiln's internal headers in the text instead of including them.
  bool is_self_contained = true;
  bool has_line_marks = false;
  bool has_main = false;
  // Loops test for a time limit or a cancellation.
  bool is_interruptible = false;
  // The kl_program that the text defines. Everything else in it is static.
  std::string program_symbol = "kiln_program";
};

struct CSource {
  std::string text;
  std::vector<const Native*> natives;  // those that it refers to
};

CSource emit_c(const ir::Program& program, const EmitOptions& options);

}  // namespace kiln::emit
