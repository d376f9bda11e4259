// How a script prints.
#pragma once

#include <string_view>

#include "runtime/execution/context.h"

namespace kiln {

// Ends the script once its output cannot be written, since a loop that prints may have no other end.
inline void check_output(Context& k) {
  if (KL_UNLIKELY(k.output.error() != 0))
    raise(k, Failure{.message = "cannot write to standard output", .is_exit = true, .exit_status = 1});
}

inline void print_output(Context& k, std::string_view text) {
  k.output.write(text);
  check_output(k);
}

}  // namespace kiln
