// Decides which tables of locales and charsets a program carries: see lib/tweakflow/locale/tables.h.
#pragma once

#include <span>

#include "compiler/tweakflow/parse/syntax.h"
#include "lib/tweakflow/locale/tables.h"

namespace kiln::tweakflow {

// The native that gives the table, or null if the program needs none. The references are to parameters of the
// bundled function.
const Native* choose_table(const TableChoice& choice, const Variable& function,
                           std::span<Node* const> references);

}  // namespace kiln::tweakflow
