// Tengo tokens to a syntax tree.
#pragma once

#include "compiler/tengo/parse/syntax.h"

namespace kiln::tengo {

// Gives a Block. Throws CompileError, with a report for each top-level statement that is at fault.
Node& parse(Syntax& syntax, const SourceFile& file, bool allows_shebang);

// For an editor: gives what can be made of the file, whatever errors it has.
Node& parse_leniently(Syntax& syntax, const SourceFile& file);

}  // namespace kiln::tengo
