#include "lib/tengo/modules.h"

namespace kiln::tengo {

std::span<const NativeModule* const> native_modules() {
  static constexpr const NativeModule* all[] = {&fmt_module, &math_module};
  return all;
}

}  // namespace kiln::tengo
