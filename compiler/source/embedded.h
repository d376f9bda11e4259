// Files that travel inside the binary: the headers that generated C sees, and the standard source modules.
#pragma once

#include <string_view>

namespace kiln {

// `path` is relative to the project, such as "lib/tengo/enum.tengo". An unknown path gives an empty text.
std::string_view embedded_file(std::string_view path);
// The same for the libraries' descriptions, which are apart so that only tools link them.
std::string_view embedded_descriptions(std::string_view path);

}  // namespace kiln
