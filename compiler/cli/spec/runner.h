// Runs the specs of one module.
#pragma once

#include "compiler/cli/spec/reporter.h"
#include "compiler/cli/spec/tree.h"

namespace kiln::cli::spec {

inline constexpr const char* module_problem_title = "Problem processing spec file";

struct Module {
  std::string name;
  Reporter::Clock::duration compile_time;
  const kl_program& program;  // whose result is the value of spec.spec
};

// In a context of its own, on the caller's stack, which may grow down to `floor`. False if an after hook
// failed: what it should have cleared up would spoil further specs.
bool run_module(const Module& module, const Selection& selection, Listener& reporter, kl_bits floor);

}  // namespace kiln::cli::spec
