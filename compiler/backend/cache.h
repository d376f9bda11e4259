// The per-user cache of `kiln run -O`: generated C, compiled by the system compiler into a shared object that
// is loaded into this process. It may be deleted at any moment.
#pragma once

#include "compiler/emit/emit.h"

namespace kiln::backend {

// The source must be self-contained. The program stays loaded. Throws BackendError.
const kl_program& load_optimized(const emit::CSource& source);

}  // namespace kiln::backend
