#include "runtime/heap/tracer.h"

#include <cstring>

namespace kiln {
namespace {

// True if it had no mark yet. The processor cannot predict that, so it takes no branch.
[[gnu::always_inline]] inline bool mark(const Object* object) {
  if (KL_UNLIKELY(is_large(object))) {
    const bool is_new = LargeHeader::of(object).marked == 0;
    LargeHeader::of(object).marked = 1;
    return is_new;
  }
  Page& page = Page::of(object);
  const bool is_new = !page.is_marked(Page::offset_of(object));
  page.mark(Page::offset_of(object));
  return is_new;
}

}  // namespace

void Tracer::finish_batch() {
  const std::span<const Object* const> batch(batch_.data(), std::exchange(batch_size_, 0));
  visit_count_ += batch.size();
  if (list_ != nullptr) {
    std::ranges::copy_if(batch, std::back_inserter(*list_),
                         [](const Object* object) { return object->type->is_static == 0; });
    return;
  }
  if (pending_.size() < pending_count_ + batch_.size()) pending_.resize(2 * pending_count_ + batch_.size());
  const Object** top = pending_.data() + pending_count_;
  for (const Object* object : batch) {
    const Type& type = *object->type;
    if (type.is_static != 0) continue;
    const bool has_references = type.methods->trace != nullptr;
    *top = object;
    top += static_cast<int>(mark(object)) & static_cast<int>(has_references);
  }
  pending_count_ = top - pending_.data();
}

void Tracer::drain() {
  for (finish_batch(); pending_count_ > 0; finish_batch()) {
    while (pending_count_ > 0) {
      const Object* object = pending_[--pending_count_];
      object->type->methods->trace(*this, object, *object->type);
    }
  }
  // The batch lies on the stack, where the next collection would take its stale words for roots.
  explicit_bzero(batch_.data(), sizeof batch_);
}

}  // namespace kiln
