// The module text. Its files are cut so that a script links RE2 and utf8proc only if it needs them.
#pragma once

#include "lib/tengo/module.h"

namespace kiln::tengo {

extern const NativeList text_searching, text_splitting, text_building, text_casing, text_converting,
    text_matching;

}  // namespace kiln::tengo
