// Scripts may bind a function to one of the Java classes behind the original standard library.
#pragma once

#include <string_view>

#include "compiler/tweakflow/resolve/loader.h"

namespace kiln::tweakflow {

// The member of std that stands for a class such as "com.twineworks.tweakflow.std.Strings$length", or null.
Variable* standard_function_of_class(Loader& loader, std::string_view name);

}  // namespace kiln::tweakflow
