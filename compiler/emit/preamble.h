// What generated C starts with: the headers in include/kiln/internal/.
#pragma once

#include <string>
#include <string_view>

#include "compiler/ir/ir.h"

namespace kiln::emit {

// Their text, or directives that include them.
std::string whole_preamble(const ir::LanguageTraits& language, bool is_self_contained);

// Only the declarations and macros that the code needs. Reading all of them would take libtcc longer than
// most regions do.
std::string preamble_for(const ir::LanguageTraits& language, std::string_view code);

}  // namespace kiln::emit
