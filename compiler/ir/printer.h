// The IR as text, for `kiln emit --ir` and for tests.
#pragma once

#include <string>
#include <string_view>

#include "compiler/ir/ir.h"

namespace kiln::ir {

std::string print(const Program& program);

// Such as "immutable_array".
std::string_view name_of(Tag tag);

}  // namespace kiln::ir
