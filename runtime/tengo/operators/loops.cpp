// The steps of a for-in loop over any value.
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/operators/operations.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {
namespace {

const Iteration& iteration_of(const Call& call) { return *protocol_of(call[0]).iteration; }

}  // namespace

KILN_NATIVE(tengo_loop_start, "loop_start", .result = Tag::Cursor, .reach = Reach::Reads) {
  if (protocol_of(call[0]).iteration == nullptr) {
    reject_value(call.k, "not iterable: " + type_name(call[0]), call[0],
                 call[0].is(Tag::Int) ? "to count, write for i in range(0, n)" : "");
  }
  return {Tag::Cursor, iteration_of(call).start(call.k, call[0])};
}

KILN_NATIVE(tengo_loop_end, "loop_end", .result = Tag::Int, .reach = Reach::Reads) {
  return Value::integer(iteration_of(call).end(call[0], call[1].word));
}

KILN_NATIVE(tengo_loop_seek, "loop_seek", .result = Tag::Int, .reach = Reach::Reads) {
  const auto seek = iteration_of(call).seek;
  return seek != nullptr ? Value::integer(seek(call.k, call[0], call[1].word, call[2].as_int())) : call[2];
}

KILN_NATIVE(tengo_loop_key, "loop_key") {
  const auto key = iteration_of(call).key;
  return key != nullptr ? key(call.k, call[0], call[1].word, call[2].as_int()) : call[3];
}

KILN_NATIVE(tengo_loop_item, "loop_item") {
  return iteration_of(call).item(call.k, call[0], call[1].word, call[2].as_int());
}

KILN_NATIVE(tengo_loop_step, "loop_step", .result = Tag::Int, .reach = Reach::Reads) {
  const auto width = iteration_of(call).width;
  return Value::integer(call[1].as_int() + (width != nullptr ? width(call[0], call[1].as_int()) : 1));
}

}  // namespace kiln::tengo
