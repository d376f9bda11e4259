#include "compiler/tweakflow/resolve/table_choice.h"

#include <algorithm>

namespace kiln::tweakflow {
namespace {

// A literal, or a variable that is defined as one.
KnownText known_text(const Node& node) {
  const Variable* variable = node.kind == Kind::Reference ? node.variable : nullptr;
  const bool is_uncast =
      variable != nullptr && (variable->type == DataType::Any || variable->type == DataType::String);
  const Node& value = is_uncast && variable->value != nullptr ? *variable->value : node;
  return value.is_string() ? KnownText(value.text) : std::nullopt;
}

KnownText known_argument(const Node& call, const Node& function, const Variable& parameter) {
  const std::span<Node* const> parameters = function.leading();
  const std::size_t place = std::ranges::find(parameters, &parameter, &Node::variable) - parameters.begin();
  // Where a parameter is given twice, the last one counts.
  const Node* given = &parameters[place]->first();
  for (std::size_t i = 0; i < call.rest().size(); ++i) {
    const Node& argument = *call.rest()[i];
    if (argument.kind == Kind::Splat) return std::nullopt;
    if (argument.kind == Kind::Named && argument.text == parameter.name) given = &argument.first();
    if (argument.kind != Kind::Named && i == place) given = &argument;
  }
  return known_text(*given);
}

}  // namespace

const Native* choose_table(const TableChoice& choice, const Variable& function,
                           std::span<Node* const> references) {
  // A function that is handed around may be called with anything.
  Need need = function.reference_count > function.calls.size() ? Need::Everything : Need::Nothing;
  for (const Node* call : function.calls) {
    std::vector<KnownText> arguments;
    for (const Node* reference : references)
      arguments.push_back(known_argument(*call, *function.value, *reference->variable));
    need = std::max(need, choice.need_of_call(arguments));
  }
  if (need == Need::Nothing) return nullptr;
  return need == Need::DefaultLocale ? choice.for_default_locale : choice.for_everything;
}

}  // namespace kiln::tweakflow
