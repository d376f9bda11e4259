#include "runtime/tengo/operators/steps.h"

namespace kiln::tengo {

// The budget stands in for d5/tengo's limit on allocations, whose words these are.
KILN_NATIVE(tengo_take_step, "step", .result = Tag::Undefined) {
  if (--call.k.state<Steps>().left < 0) raise(call.k, "object allocation limit exceeded");
  return {};
}

}  // namespace kiln::tengo
