// IR to C text.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "compiler/emit/image.h"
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

// Where the rest of a program lies that is already in memory.
struct Residence {
  Image& image;
  // Of a function outside the region. If it has captures, only the description that this points to is of use.
  std::function<const kl_closure&(ir::FunctionId)> closure_of;
  // If the root expects certain tags: where its entry sends a call that has others.
  kl_entry on_other_tags;
};

// C for libtcc, in this process. It defines the entry of the region's root under this name.
inline constexpr const char* region_symbol = "kl_region";
CSource emit_region(const ir::Program& region, const Residence& residence, bool is_interruptible);

}  // namespace kiln::emit
