// Tengo's standard modules, for the compiler. Executables do not link this list, only what they use of it.
#pragma once

#include <span>
#include <string_view>

#include "runtime/native.h"

namespace kiln::tengo {

extern const NativeModule fmt_module, math_module;

std::span<const NativeModule* const> native_modules();

// Those that are written in Tengo, as lib/tengo/<name>.tengo.
inline constexpr std::string_view source_modules[] = {"enum"};

}  // namespace kiln::tengo
