// Tweakflow's answers to the shared runtime.
#include "kiln/internal/abi.h"
#include "kiln/internal/tweakflow.h"
#include "runtime/string/string.h"
#include "runtime/text/hex.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/numbers/double_text.h"
#include "runtime/tweakflow/text/spelling.h"
#include "runtime/values/function.h"

namespace kiln::tweakflow {
namespace {

void write_shared(Context&, std::string& out, Value value) {
  switch (value.tag) {
    case Tag::Float: return append_double(out, value.as_float());
    case Tag::String: return append_string_literal(out, text_of(value));
    case Tag::Bytes: return hex::encode(out.append("0b"), text_of(value));
    case Tag::Function: out += "function"; return;
    default: out += "nil";
  }
}

Value call_other(Context& k, Value callee, Values) { return unless_failed(k, reject_callee(k, callee)); }

void reject_argument_count(Context& k, const Closure& callee, int count) {
  raise_error(k, code::unexpected_argument,
              "cannot call function with " + std::to_string(count) +
                  (count == 1 ? " argument" : " arguments") + ": it takes " +
                  std::to_string(callee.function->parameter_count));
}

}  // namespace
}  // namespace kiln::tweakflow

constinit const kl_language kl_tweakflow_language = {
    .has_error_codes = true,
    .write_shared = kiln::tweakflow::write_shared,
    .call_other = kiln::tweakflow::call_other,
    .reject_argument_count = kiln::tweakflow::reject_argument_count,
};
