// The comments that document a declaration.
#pragma once

#include <string>
#include <string_view>

namespace kiln {

// The comment that ends on the line above the one in which `before` ends: a block comment, or lines that
// start with `marker`.
std::string comment_above(std::string_view before, std::string_view marker);

}  // namespace kiln
