// What a module's source tells about its exports, for the header of a generated library.
#pragma once

#include "compiler/ir/interface.h"
#include "compiler/tengo/parse/syntax.h"

namespace kiln::tengo {

// The keys of the map literal that it exports. Anything else is one member, with the empty name.
ir::Interface describe_exports(const Routine& module);

// Of a function literal, such as "(format, ...values)".
std::string spell_parameters(const Node& function);

}  // namespace kiln::tengo
