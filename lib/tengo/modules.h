// Tengo's standard modules, for the compiler. Executables do not link this list, only what they use of it.
#pragma once

#include <span>
#include <string_view>

#include "runtime/execution/native.h"

namespace kiln::tengo {

extern const NativeModule base64_module, fmt_module, hex_module, io_module, json_module, math_module,
    meta_module, os_module, rand_module, test_module, text_module, times_module;

std::span<const NativeModule* const> native_modules();

// Those that are written in Tengo, as lib/tengo/<name>.tengo.
inline constexpr std::string_view source_modules[] = {"enum"};

}  // namespace kiln::tengo
