// Runs the tests of one file, on the caller's stack, which may grow down to `floor`.
#pragma once

#include "compiler/cli/test/results.h"
#include "compiler/options.h"
#include "kiln/internal/abi.h"

namespace kiln::cli {

struct TestRun {
  const TestSettings& settings;
  TestResults& results;
  kl_bits floor;
};

// What stands for the tests of a file that does not compile, or whose top level fails.
inline constexpr const char* loading_name = "(loading)";

// Both throw CompileError and BackendError.
void run_tengo_tests(const TestRun& run, const std::string& path, CompileOptions options);
void run_tweakflow_specs(const TestRun& run, const std::string& path, CompileOptions options);

}  // namespace kiln::cli
