// Options that take a time or a size. Both give nothing if the option is missing, and throw UsageError.
#pragma once

#include <cstddef>
#include <optional>

#include "compiler/cli/command_line.h"

namespace kiln::cli {

std::optional<double> seconds_in(const CommandLine& line, const char* option);
std::optional<std::size_t> bytes_in(const CommandLine& line, const char* option);

}  // namespace kiln::cli
