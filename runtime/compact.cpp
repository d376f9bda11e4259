#include "runtime/function.h"

// After the header that it builds on.
#include "kiln/internal/compact.h"

using namespace kiln;

kl_word kl_new_cell(kl_context* k, kl_tag tag, kl_word word) {
  return guarded(k, [&](Context& context) {
    Box& cell = context.heap.make<Box>(kl_cell_type);
    cell.content() = {tag, word};
    return word_of(&cell);
  });
}

int kl_reserve_caches(kl_context* k, unsigned count) {
  guarded(k, [&](Context& context) { context.reserve_caches(count); });
  return k->failed == 0 ? 1 : 0;
}
