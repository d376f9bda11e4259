// Tengo's answers to the shared runtime.
#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/tengo/operators/hints.h"
#include "runtime/tengo/types/conversions.h"
#include "runtime/tengo/types/protocol.h"
#include "runtime/text/strconv.h"
#include "runtime/values/function.h"

namespace kiln::tengo {
namespace {

void write_shared(Context&, std::string& out, Value value) {
  constexpr std::string_view function_texts[] = {"<compiled-function>", "<builtin-function>",
                                                 "<user-function>"};
  switch (value.tag) {
    case Tag::Float: return strconv::append_float(out, value.as_float(), 'f', -1);
    case Tag::String: return strconv::append_quoted(out, text_of(value));
    case Tag::Bytes: out += text_of(value); return;
    case Tag::Function: out += function_texts[value.as<Closure>().function->origin]; return;
    default: out += "<undefined>";
  }
}

Value call_other(Context& k, Value callee, Values arguments) {
  const auto slot = protocol_of(callee).call;
  if (slot == nullptr) reject_value(k, "not callable: " + type_name(callee), callee);
  return slot(k, callee, arguments);
}

void reject_argument_count(Context& k, const Closure& callee, int count) {
  const kl_function& function = *callee.function;
  raise(k, std::string("wrong number of arguments: want") + (function.is_variadic != 0 ? ">=" : "=") +
               std::to_string(function.parameter_count - function.is_variadic) +
               ", got=" + std::to_string(count));
}

}  // namespace
}  // namespace kiln::tengo

constinit const kl_language kl_tengo_language = {
    .has_error_codes = false,
    .write_shared = kiln::tengo::write_shared,
    .call_other = kiln::tengo::call_other,
    .reject_argument_count = kiln::tengo::reject_argument_count,
};
