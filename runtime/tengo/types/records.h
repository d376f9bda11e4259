// What Tengo does with a host's structs, enums and arrays (see runtime/host/layout.h).
#pragma once

#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {

// The parts of a record are its items or fields. An enum has a field for each case, which is undefined unless
// that case is in use, and true if it carries nothing. A loop over an enum sees that one case.
extern const Protocol record_protocol;

}  // namespace kiln::tengo
