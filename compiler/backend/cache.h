// The per-user cache of `kiln run -O` and of hosts: generated C, compiled by the system compiler into a
// shared object that is loaded into this process. It may be deleted at any moment.
#pragma once

#include "compiler/backend/files.h"
#include "compiler/emit/emit.h"

namespace kiln::backend {

// The key is all that decides the C, which is generated only if the cache does not have it. It must be
// self-contained. The program stays loaded. Throws BackendError and OverBudget.
const kl_program& load_optimized(std::string_view key, Budget& budget,
                                 const std::function<emit::CSource()>& generate);

// The same, but gives the handle from dlopen. See shared_object.h for what a host's process needs besides.
void* load_through_cache(std::string_view key, Budget& budget, const std::function<emit::CSource()>& generate,
                         Process process);

}  // namespace kiln::backend
