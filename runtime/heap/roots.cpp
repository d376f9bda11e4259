#include "runtime/heap/roots.h"

#include "runtime/execution/context.h"
#include "runtime/heap/tracer.h"

namespace kiln {

Root::Root(Context& k) : next_(k.roots), link_(&k.roots) {
  if (next_ != nullptr) next_->link_ = &next_;
  k.roots = this;
}

Root::~Root() {
  *link_ = next_;
  if (next_ != nullptr) next_->link_ = link_;
}

void Root::trace_all(const Root* first, Tracer& tracer) {
  for (const Root* root = first; root != nullptr; root = root->next_) root->trace(tracer);
}

void RootedValues::trace(Tracer& tracer) const { tracer.visit(Values(data(), size())); }

}  // namespace kiln
