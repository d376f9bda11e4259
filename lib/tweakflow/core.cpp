// The natives of the libraries `core` and `fun`, but for core.eval, which needs the compiler.
#include "lib/tweakflow/java_hash.h"
#include "lib/tweakflow/library.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/operators/signature.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

// A script that adapts to a callback asks about it for each item. This holds until the next collection.
struct LastSignature {
  const kl_function* function;
  Value description;
  std::uint64_t epoch;
};

Value describe_signature(Context& k, const Signature& signature) {
  ListBuilder parameters(k);
  for (const Signature::Parameter& parameter : signature.parameters) {
    parameters.push(make_record(
        k, "declared_type,default_value,index,name",
        {make_string(k, name_of(parameter.type)),
         parameter.default_global ? k.global(*parameter.default_global) : Value(),
         Value::integer(static_cast<std::int64_t>(parameters.size())), make_string(k, parameter.name)}));
  }
  return make_record(k, "parameters,return_type",
                     {parameters.finish(), make_string(k, name_of(signature.result))});
}

}  // namespace

KILN_TWEAKFLOW_FUNCTION(core, inspect, Tag::String) { return make_string(call.k, as_text(call.k, call[0])); }

KILN_TWEAKFLOW_FUNCTION(core, hash, Tag::Int) { return Value::integer(java_hash(call.k, call[0])); }

KILN_NATIVE(tweakflow_fun_signature, "fun.signature", .result = or_nil(Tag::Dict)) {
  if (has_nil(call)) return {};
  const auto& function = call[0].as<Closure>();
  LastSignature& last = call.k.state<LastSignature>();
  if (last.function != function.function || last.epoch != call.k.heap.epoch()) {
    const Value description = describe_signature(call.k, signature_of(function));
    last = {function.function, description, call.k.heap.epoch()};
  }
  return last.description;
}

constexpr const Native* core_members[] = {&kl_tweakflow_core_inspect, &kl_tweakflow_core_hash,
                                          &kl_tweakflow_fun_signature};
extern constinit const NativeList core_natives = core_members;

}  // namespace kiln::tweakflow
