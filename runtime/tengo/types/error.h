// Error values. They are data, unlike failures: a script gets them as results and tests them with is_error.
#pragma once

#include <string_view>

#include "runtime/values/function.h"

namespace kiln::tengo {

Value make_error(Context& k, Value content);
Value make_error(Context& k, std::string_view message);

}  // namespace kiln::tengo
