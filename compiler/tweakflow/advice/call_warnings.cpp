#include "compiler/tweakflow/advice/call_warnings.h"

#include <algorithm>

#include "compiler/source/diagnostic.h"
#include "compiler/tweakflow/advice/descriptions.h"

namespace kiln::tweakflow {
namespace {

void check_arguments(const Node& call, std::vector<Report>& warnings) {
  const Variable* callee = call.first().kind == Kind::Reference ? call.first().variable : nullptr;
  if (callee == nullptr || !callee->is_function()) return;
  const auto warn = [&](const Span& span, std::string message) {
    warnings.push_back(make_report("Warning", std::move(message), span));
    warnings.back().hint =
        "it is called as " + signature_of(describe_declaration(callee->name, callee->type, callee->value));
  };
  const std::span<Node* const> parameters = callee->value->leading();
  const std::string name = "'" + std::string(callee->name) + "'";
  std::size_t positional = 0;
  for (const Node* argument : call.rest()) {
    if (argument->kind != Kind::Named && argument->kind != Kind::Splat) ++positional;
    if (argument->kind == Kind::Named && std::ranges::count(parameters, argument->text, &Node::text) == 0)
      warn(argument->span, name + " has no parameter '" + std::string(argument->text) + "'");
  }
  if (positional <= parameters.size()) return;
  warn(call.first().last().span, "wrong number of arguments: " + name + " takes at most " +
                                     std::to_string(parameters.size()) + ", and gets " +
                                     std::to_string(positional));
}

}  // namespace

std::vector<Report> find_doubtful_calls(const Analysis& analysis) {
  constexpr std::size_t most_reports = 50;
  std::vector<const Node*> unvisited;
  for (const Variable* variable : analysis.variables) {
    if (variable->value != nullptr && variable->library->module->origin != Origin::Bundled)
      unvisited.push_back(variable->value);
  }
  std::vector<Report> warnings;
  while (!unvisited.empty() && warnings.size() < most_reports) {
    const Node& node = *unvisited.back();
    unvisited.pop_back();
    if (node.kind == Kind::Call || node.kind == Kind::Partial) check_arguments(node, warnings);
    unvisited.insert(unvisited.end(), node.parts.begin(), node.parts.end());
  }
  return warnings;
}

}  // namespace kiln::tweakflow
