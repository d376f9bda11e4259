// Gathers the parts of the module text.
#include "lib/tengo/text/text.h"

namespace kiln::tengo {

constexpr const NativeList* lists[] = {&text_searching, &text_splitting,  &text_building,
                                       &text_casing,    &text_converting, &text_matching};
constinit const NativeModule text_module = {"text", lists};

}  // namespace kiln::tengo
