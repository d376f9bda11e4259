// What to suggest for the mistakes that newcomers to Tweakflow make. Nothing here runs unless there is an
// error.
#pragma once

#include <string>
#include <string_view>

#include "compiler/source/source_file.h"

namespace kiln::tweakflow {

// Each gives an empty text if it knows of nothing.
std::string hint_for_syntax(const std::string& message, const Span& place);
std::string hint_for_foreign_name(std::string_view name);

}  // namespace kiln::tweakflow
