// Builtins and the members of native modules, which are found while compiling. A module's map is built only
// where a script uses it as a value, so an executable links just the members that are named.
#include <algorithm>

#include "compiler/tengo/lower/lowering.h"
#include "compiler/tengo/lower/primitives.h"
#include "compiler/tengo/resolve/builtins.h"
#include "lib/tengo/builtins/builtins.h"

namespace kiln::tengo {

KnownValue known_value(const Node& node) {
  // Follows `b := a` without recursing, since such a chain can be as long as the file.
  constexpr int longest_chain = 8;
  const Node* source = &node;
  const Node* member = nullptr;
  for (int i = 0; i < longest_chain && source->kind != NodeKind::Import; ++i) {
    if (source->kind == NodeKind::Postfix && source->children.size() == 2 && member == nullptr) {
      member = source->children[1];
      source = source->children[0];
      continue;
    }
    if (source->kind != NodeKind::Name) return {};
    const Variable& variable = *source->variable;
    if (variable.builtin != nullptr)
      return member == nullptr ? KnownValue{.native = variable.builtin} : KnownValue();
    if (variable.is_reassigned || variable.initializer == nullptr) return {};
    if (variable.is_exposed && variable.initializer->kind != NodeKind::Import) return {};
    source = variable.initializer;
  }
  const KnownValue module = {.module = source->module};
  return member == nullptr ? module : known_member(module, *member);
}

KnownValue known_member(const KnownValue& subject, const Node& step) {
  if (subject.module == nullptr || step.kind != NodeKind::Index || step[0].kind != NodeKind::String)
    return {};
  for (const NativeList* list : subject.module->functions) {
    for (const Native* native : *list) {
      if (step[0].text.starts_with(native->own_name[0]) && native->name() == step[0].text)
        return {.native = native};
    }
  }
  for (const NativeConstant& constant : subject.module->constants) {
    if (constant.name == step[0].text) return {.constant = &constant};
  }
  return {};
}

// Whatever is not known to be harmless counts as a change.
ir::Effect effect_of(const Native& native) {
  constexpr std::string_view common_prefix = "kl_tengo_";
  const std::string_view symbol = native.symbol;
  const std::string_view name = symbol.starts_with(common_prefix) ? symbol.substr(common_prefix.size()) : "";
  const auto is_among = [&](std::initializer_list<std::string_view> prefixes) {
    return std::ranges::any_of(prefixes, [&](std::string_view prefix) { return name.starts_with(prefix); });
  };
  if (native.function.origin == KL_BUILTIN_FUNCTION ||
      is_among({"base64_", "hex_", "fmt_", "json_", "math_", "text_", "os_args", "os_exit", "os_environ",
                "os_getenv", "os_lookup_env", "table"})) {
    return ir::Effect::None;
  }
  return is_among({"times_", "rand_", "meta_", "os_read_file", "os_stat", "os_get", "os_hostname"}) &&
                 native.name() != "sleep"
             ? ir::Effect::Observes
             : ir::Effect::Changes;
}

ir::Reg Lowering::materialize(const KnownValue& known, const Span& span) {
  if (known.native != nullptr) return code_.native(*known.native);
  if (const NativeConstant* constant = known.constant) {
    return constant->text.data() != nullptr ? code_.string(constant->text) : code_.scalar(constant->scalar);
  }
  std::vector<ir::ConstantId> keys;
  std::vector<Reg> values;
  const auto add = [&](std::string_view key, Reg value) {
    keys.push_back(program_.constants.string(key));
    values.push_back(value);
  };
  for (const NativeList* list : known.module->functions) {
    for (const Native* native : *list) add(native->name(), code_.native(*native));
  }
  for (const NativeConstant& constant : known.module->constants)
    add(constant.name, materialize({.constant = &constant}, span));
  add("__module_name__", code_.string(known.module->name));
  return code_.apply(primitives::immutable, {code_.new_map(program_.shape(keys), std::move(values), span)},
                     span);
}

// `type_name(x) == "map"` is a test of a tag, which is cheaper and tells inference about x.
std::optional<std::pair<ir::Reg, Tag>> Lowering::as_type_test(Reg left, const Node& right) const {
  const auto subject = named_types_.find(left);
  if (subject == named_types_.end() || right.kind != NodeKind::String) return std::nullopt;
  for (const auto& [tag, name] : plain_types) {
    if (name == right.text) return std::pair(subject->second, tag);
  }
  return std::nullopt;
}

ir::Reg Lowering::call_native(const Native& native, std::vector<Reg> arguments, const Span& span) {
  const Builtin* builtin =
      native.function.origin == KL_BUILTIN_FUNCTION ? find_builtin(native.name()) : nullptr;
  if (builtin == nullptr || arguments.size() < builtin->least_arguments ||
      arguments.size() > builtin->most_arguments) {
    return code_.call(native, std::move(arguments), span);
  }
  if (!builtin->tested.empty()) return code_.has_tag(arguments[0], builtin->tested);
  if (builtin->primitive == nullptr) return code_.call(native, std::move(arguments), span);
  if (builtin->primitive == &primitives::type_name && !all_.has_host_objects) {
    const Reg name = code_.apply(primitives::type_name, {arguments[0]}, span);
    named_types_[name] = arguments[0];
    return name;
  }
  if (!builtin->takes_default || arguments.size() == 1)
    return code_.apply(*builtin->primitive, std::move(arguments), span);

  const Reg result = code_.variable();
  const ir::BlockId failed = code_.new_block();
  const ir::BlockId done = code_.new_block();
  code_.assign(result, code_.apply(*builtin->primitive, {arguments[0]}, span));
  code_.branch(code_.has_tag(result, Tag::Undefined), failed, done);
  code_.enter(failed);
  code_.assign(result, arguments[1]);
  code_.jump(done);
  code_.enter(done);
  return result;
}

}  // namespace kiln::tengo
