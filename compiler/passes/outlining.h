// Makes a function of a loop, so that a loop which gets hot while it is being walked can go on as compiled
// code.
//
//   sum := 0                         loop := func(sum, i, n) {
//   for i := 0; i < n; i++ {           for ; i < n; i++ { sum += i }
//     sum += i                         return [0, sum]   // which exit it took, and what is needed after it
//   }                                }
//   show(sum)
//
// Needs: the function as the walker runs it, before any pass.
// Keeps: that function as it is, since the walker goes on in it after the loop.
#pragma once

#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::passes {

// Blocks and registers are those of the function that the loop came from.
struct OutlinedLoop {
  struct Exit {
    ir::BlockId target;
    std::vector<ir::Reg> outputs;
  };

  ir::FunctionId function;
  std::vector<ir::Reg> inputs;  // its arguments, after the closure that is running
  std::vector<Exit> exits;
};

// The function must be as Program::require gives it. The new one is added to the program.
OutlinedLoop outline_loop(ir::Program& program, ir::FunctionId id, ir::BlockId header);

}  // namespace kiln::passes
