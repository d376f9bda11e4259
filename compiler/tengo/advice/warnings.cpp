#include "compiler/tengo/advice/warnings.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "compiler/source/diagnostic.h"
#include "compiler/source/spelling.h"

namespace kiln::tengo {
namespace {

using Names = std::unordered_set<std::string_view>;

const Node* import_behind(const Node& subject) {
  const Variable* variable = subject.kind == NodeKind::Name ? subject.variable : nullptr;
  const Node* source = variable != nullptr && !variable->is_reassigned ? variable->initializer : &subject;
  return source != nullptr && source->kind == NodeKind::Import ? source : nullptr;
}

// Empty if they are not known: a source module must end in the only export that it has, of a map literal.
Names members_of(const Node& import, const std::unordered_map<const SourceFile*, int>& export_counts) {
  Names names;
  if (import.module != nullptr) {
    for (const NativeList* list : import.module->functions) {
      for (const Native* native : *list) names.insert(native->name());
    }
    for (const NativeConstant& constant : import.module->constants) names.insert(constant.name);
    names.insert("__module_name__");
  }
  if (import.routine == nullptr || import.routine->node->children.empty()) return names;
  const Node& last = import.routine->node->last();
  if (last.kind != NodeKind::Export || last[0].kind != NodeKind::Map || export_counts.at(last.span.file) > 1)
    return names;
  for (std::size_t i = 0; i < last[0].children.size(); i += 2) names.insert(last[0][i].text);
  return names;
}

}  // namespace

std::vector<Report> find_missing_members(const Syntax& syntax) {
  constexpr std::size_t most_reports = 20;
  std::unordered_map<const SourceFile*, int> export_counts;
  for (const Node& node : syntax.nodes) {
    if (node.kind == NodeKind::Export) ++export_counts[node.span.file];
  }
  std::unordered_map<const void*, Names> modules;
  std::vector<Report> warnings;
  for (const Node& node : syntax.nodes) {
    if (node.kind != NodeKind::Postfix || node[1].kind != NodeKind::Index ||
        node[1][0].kind != NodeKind::String)
      continue;
    const Node* import = import_behind(node[0]);
    if (import == nullptr) continue;
    const auto [entry, is_new] = modules.try_emplace(
        import->module != nullptr ? static_cast<const void*>(import->module) : import->routine);
    if (is_new) entry->second = members_of(*import, export_counts);
    const Node& member = node[1][0];
    if (entry->second.empty() || entry->second.contains(member.text)) continue;

    SpellingGuess guess(member.text);
    for (const std::string_view name : entry->second) guess.consider(name);
    warnings.push_back(make_report(
        "Warning",
        "module '" + std::string(import->text) + "' has no member '" + std::string(member.text) + "'",
        member.span));
    warnings.back().hint = guess.hint();
    if (warnings.size() == most_reports) break;
  }
  return warnings;
}

}  // namespace kiln::tengo
