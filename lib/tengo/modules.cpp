#include "lib/tengo/modules.h"

namespace kiln::tengo {

extern const NativeModule math_module;

std::span<const NativeModule* const> native_modules() {
  static constexpr const NativeModule* all[] = {&math_module};
  return all;
}

}  // namespace kiln::tengo
