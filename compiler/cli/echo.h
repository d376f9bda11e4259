// How the REPLs and `kiln eval` show a value: on a line of its own, and coloured on a terminal.
#pragma once

#include "runtime/execution/native.h"

namespace kiln::cli {

// As inside a container.
void echo_literal(Context& k, Value value);
// The same, but a string has no quotes.
void echo_plain(Context& k, Value value);

// echo_plain, for generated code to call.
const Native& echo_native();

}  // namespace kiln::cli
