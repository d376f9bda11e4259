// All that the runtime knows of packed records: how to trace them. See compiler/ir/record.h.
#include "runtime/heap/tracer.h"

namespace kiln {
namespace {

void trace_record(Tracer& tracer, const void* data, const Type& type) {
  const auto& layout = reinterpret_cast<const kl_record_type&>(type);
  const kl_slot* slot = static_cast<const kl_slot*>(data) + 1;
  const auto* const tags = reinterpret_cast<const kl_short_tag*>(slot + type.key_count);
  for (unsigned i = 0; i < layout.object_count; ++i) tracer.visit(&object_at<Object>(slot++->word));
  for (unsigned i = 0; i < layout.tagged_count; ++i)
    tracer.visit(Value(static_cast<Tag>(tags[i]), slot++->word));
}

}  // namespace
}  // namespace kiln

constinit const kl_methods kl_record_methods = {.trace = kiln::trace_record};
