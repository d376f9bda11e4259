// The passes. pipeline.cpp puts them in order, and the file of each opens with an example. All expect blocks
// in the order of ir::order_blocks and leave them so. None changes what a script prints or where it fails.
#pragma once

#include "compiler/passes/region.h"

namespace kiln::passes {

// Gives a call that has always gone to one function a direct version.
void speculate_on_callees(ir::Function& function);

// Replaces the registers that Copy assigns by their values, with block parameters where paths meet.
void make_single_assignment(ir::Program& program, ir::Function& function);

// Renames a value where a test or an operation has shown more about its tag.
void insert_narrowing(ir::Function& function);

// Infers types over a region, and gives the typed clones of its functions. Before it looks at a function, it
// makes a copy and lets `prepare` work on that.
using Preparation = std::function<void(ir::Function&)>;
ir::Program specialize(ir::Program& source, const Region& region, const Preparation& prepare);

// Takes constant branches, joins blocks, and drops what is not used.
void simplify(const ir::Program& program, ir::Function& function);

// Marks the blocks whose C should be short rather than fast, and sets the effort of functions. A program
// whose source is short is optimised throughout.
void find_cold_code(ir::Program& program, bool is_short);

// Where a call can only go to a few functions, tests which it is and calls that one directly.
void dispatch_calls(ir::Program& program, ir::Function& function);

// Inlines direct calls into a function whose callees are finished.
struct CallCounts {
  std::vector<std::uint32_t> sites;  // how many direct calls each function has
  std::vector<bool> is_finished;
  ir::FunctionId runs_once = ir::none;
};
void inline_calls(ir::Program& program, ir::FunctionId caller, const CallCounts& calls);

// Inlines a small recursive function into itself, which divides the number of its calls and stack checks.
void unroll_recursion(ir::Program& program, ir::FunctionId id);

// Gives inner loops a version for the likely tags of their values. If it does, it gives true and
// leaves variables behind, for make_single_assignment.
bool version_loops(ir::Function& function);

// Turns closures, cells, records and short arrays that never leave a function into registers. True if any
// were.
bool replace_allocations(ir::Program& program, ir::Function& function);

// Reuses what was read from a field, a cell or a global, or stored there. True if it did.
bool remove_redundant_loads(const ir::Program& program, ir::Function& function);

// Finds the appends whose old header nothing can see afterwards.
void append_in_place(const ir::Program& program, ir::Function& function);

// Makes one operation of several that append to a string in turn.
void join_concatenations(ir::Program& program, ir::Function& function);

// Drops the stores to globals that nothing loads.
void drop_unread_globals(ir::Program& program);

}  // namespace kiln::passes
