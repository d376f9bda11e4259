// Tweakflow's library in words.
#pragma once

#include "compiler/source/description.h"
#include "compiler/tweakflow/parse/syntax.h"

namespace kiln::tweakflow {

// The libraries of std, then the module std/spec and its library `to`.
const std::vector<Section>& stdlib_sections();

// The parameters and the type that a variable is declared with. Its value must have been parsed.
Description describe_declaration(std::string_view name, DataType type, const Node* value);

}  // namespace kiln::tweakflow
