// What a type's trace method reports its references to. The stack is explicit, so nesting has no limit.
#pragma once

#include <vector>

#include "runtime/heap/page.h"
#include "runtime/values/type.h"

namespace kiln {

class Tracer {
 public:
  // `object` may be null, or static.
  void visit(const void* object) {
    if (object == nullptr) return;
    const Type& type = *static_cast<const Object*>(object)->type;
    if (type.is_static != 0 || is_marked(object)) return;
    if (is_large(object)) {
      LargeHeader::of(object).marked = 1;
    } else {
      Page::of(object).mark(Page::offset_of(object));
    }
    if (type.methods->trace != nullptr) pending_.push_back(static_cast<const Object*>(object));
  }

  void visit(const Value& value) {
    if (value.is_object()) visit(&value.as<Object>());
  }

  void visit(Values values) {
    for (const Value& value : values) visit(value);
  }

  void drain() {
    while (!pending_.empty()) {
      const Object* object = pending_.back();
      pending_.pop_back();
      object->type->methods->trace(*this, object, *object->type);
    }
  }

 private:
  std::vector<const Object*> pending_;
};

}  // namespace kiln
