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
  // A large program is cut into units that can be compiled at the same time, and with different effort.
  bool may_split = false;
  // Loops test for a time limit or a cancellation.
  bool is_interruptible = false;
  // The kl_program that the text defines. All else is static, or has a hidden name that starts with this.
  std::string program_symbol = "kiln_program";
};

struct FurtherUnit {
  std::string text;
  ir::Effort effort;
};

// Something in this process that the C of a region declares but does not define.
struct Resident {
  std::string symbol;
  const void* address;
};

struct CSource {
  std::string text;
  std::vector<const Native*> natives;  // those that it refers to
  std::vector<FurtherUnit> further_units = {};
  std::vector<Resident> residents = {};
};

CSource emit_c(const ir::Program& program, const EmitOptions& options);

// Where the rest of a program lies that is already in memory.
struct Residence {
  Image& image;
  // Of a function outside the region. If it has captures, only the description that this points to is of use.
  std::function<const kl_closure&(ir::FunctionId)> closure_of;
  // If the root expects certain tags: where its entry sends a call that has others.
  kl_entry on_other_tags;
  // If there is one, the root calls it first.
  void (*on_entry)() = nullptr;
};

// C for libtcc, in this process. Under this name it defines a pointer to the entry of the region's root.
inline constexpr const char* region_symbol = "kl_region";
CSource emit_region(const ir::Program& region, const Residence& residence, bool is_interruptible);

}  // namespace kiln::emit
