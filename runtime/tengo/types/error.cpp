#include "runtime/tengo/types/error.h"

#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

void print_error(Printer& printer, const void* data, const Type&) {
  const Nesting nesting(printer.k);
  printer.paint(Color::Other, [&] { printer.out += "error: "; });
  printer.print(static_cast<const Box*>(data)->content());
}

constexpr Protocol error_protocol = {
    .is_falsy = [](Context&, Value) { return true; },
    .copy =
        [](Context& k, Value error) {
          const Nesting nesting(k);
          return make_error(k, copy(k, error.as<Box>().content()));
        },
    .index_get =
        [](Context& k, Value error, Value index) {
          const std::optional<Value> name = to_string(k, index);
          if (!name || text_of(*name) != "value") reject_value(k, "invalid index on error", error);
          return std::optional(error.as<Box>().content());
        },
};

constexpr Methods error_methods = {.as_text = print_error, .trace = trace_box, .protocol = &error_protocol};
constexpr Type error_type = {.methods = &error_methods, .name = "error"};

}  // namespace

Value make_error(Context& k, Value content) {
  auto& error = k.heap.make<Box>(error_type);
  error.value = content;
  return {Tag::Error, &error};
}

Value make_error(Context& k, std::string_view message) { return make_error(k, make_string(k, message)); }

}  // namespace kiln::tengo
