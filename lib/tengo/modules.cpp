#include "lib/tengo/modules.h"

namespace kiln::tengo {

std::span<const NativeModule* const> native_modules() {
  static constexpr const NativeModule* all[] = {&base64_module, &fmt_module,  &hex_module,  &io_module,
                                                &json_module,   &math_module, &meta_module, &os_module,
                                                &rand_module,   &test_module, &text_module, &times_module};
  return all;
}

}  // namespace kiln::tengo
