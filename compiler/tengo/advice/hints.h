// What to suggest for the mistakes that newcomers to Tengo make. Nothing here runs unless there is an error.
#pragma once

#include <string>
#include <string_view>

#include "compiler/source/source_file.h"
#include "runtime/execution/report.h"

namespace kiln::tengo {

// Gives the report a hint if its line shows the habit of another language.
void explain_syntax_error(Report& report, const SourceFile& file);

// For a name that is not in scope at `use`. `guess` is the hint about a similar name, if there is one.
std::string hint_for_unresolved(std::string_view name, const Span& use, const std::string& guess);

// For an import that has found nothing.
std::string hint_for_module(std::string_view name);

}  // namespace kiln::tengo
