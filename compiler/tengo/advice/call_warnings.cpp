#include "compiler/tengo/advice/call_warnings.h"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "compiler/source/diagnostic.h"
#include "compiler/tengo/advice/descriptions.h"
#include "compiler/tengo/resolve/exports.h"

namespace kiln::tengo {
namespace {

class CallChecker {
 public:
  explicit CallChecker(const Syntax& syntax) {
    for (const Node& node : syntax.nodes) {
      if (node.kind != NodeKind::Export) continue;
      const auto [entry, is_new] = only_exports_.try_emplace(node.span.file, &node[0]);
      if (!is_new) entry->second = nullptr;
    }
  }

  void check_count(const Node& postfix) {
    const std::size_t position = postfix[1].kind == NodeKind::Call ? 1 : 2;
    if (position == postfix.children.size()) return;
    const Node& call = postfix[position];
    if (call.kind != NodeKind::Call || call.op == TokenKind::Ellipsis) return;
    const Node* member = position == 2 ? &postfix[1] : nullptr;
    const std::optional<std::string> parameters = parameters_of(postfix[0], member);
    if (!parameters) return;
    const auto [least, most] = count_arguments(*parameters);
    const std::size_t given = call.children.size();
    if (given >= least && given <= most) return;

    const Node& named = member != nullptr ? (*member)[0] : postfix[0];
    const std::string name = named.text.empty() ? "func" : std::string(named.text);
    const std::string wanted = least == most   ? std::to_string(least)
                               : given < least ? "at least " + std::to_string(least)
                                               : "at most " + std::to_string(most);
    warn(named,
         "wrong number of arguments: '" + name + "' takes " + wanted + ", and gets " + std::to_string(given),
         "it is called as " + name + *parameters);
  }

  void check_statement(const Node& node) {
    if (node.kind != NodeKind::Postfix || node.children.size() != 2 || node[1].kind != NodeKind::Call) return;
    const Variable* callee = node[0].kind == NodeKind::Name ? node[0].variable : nullptr;
    if (callee == nullptr || callee->builtin == nullptr || callee->name != "append") return;
    const bool is_named = !node[1].children.empty() && node[1][0].kind == NodeKind::Name;
    const std::string array = is_named ? std::string(node[1][0].text) : "x";
    warn(node, "the result of append is discarded",
         "append gives a longer array, and leaves the first as long as it is; write " + array + " = append(" +
             array + ", ...)");
  }

  std::vector<Report> warnings;

 private:
  // Looks through parentheses and variables that never change.
  static const Node& behind_names(const Node& start) {
    constexpr int longest_chain = 16;
    const Node* node = &start;
    for (int i = 0; i < longest_chain; ++i) {
      const Variable* variable = node->kind == NodeKind::Name ? node->variable : nullptr;
      if (variable != nullptr && !variable->is_reassigned && variable->initializer != nullptr)
        node = variable->initializer;
      if (node->kind == NodeKind::Paren) node = node->children[0];
    }
    return *node;
  }

  static std::optional<std::string> described(std::string_view module, std::string_view name) {
    const Section* section = find_section(stdlib_sections(), module);
    const Description* member = section != nullptr ? section->find(name) : nullptr;
    return member != nullptr && !member->parameters.empty() ? std::optional(member->parameters)
                                                            : std::nullopt;
  }

  const Node* exported_by(const Node& import) const {
    const auto found =
        import.routine != nullptr ? only_exports_.find(import.routine->node->span.file) : only_exports_.end();
    return found != only_exports_.end() ? found->second : nullptr;
  }

  // Of the function that `subject` is, or that its member is. Only a module's members cannot be replaced.
  std::optional<std::string> parameters_of(const Node& subject, const Node* member, int depth = 0) const {
    constexpr int deepest = 16;
    const Node& node = behind_names(subject);
    if (depth == deepest) return std::nullopt;
    if (member == nullptr) {
      if (node.kind == NodeKind::Function) return spell_parameters(node);
      if (node.kind == NodeKind::Name && node.variable != nullptr && node.variable->builtin != nullptr)
        return described(builtins_section, node.text);
      if (node.kind == NodeKind::Postfix && node.children.size() == 2)
        return parameters_of(node[0], &node[1], depth + 1);
      const Node* exported = node.kind == NodeKind::Import ? exported_by(node) : nullptr;
      return exported != nullptr ? parameters_of(*exported, nullptr, depth + 1) : std::nullopt;
    }
    if (node.kind != NodeKind::Import || member->kind != NodeKind::Index ||
        (*member)[0].kind != NodeKind::String)
      return std::nullopt;
    if (node.module != nullptr) return described(node.module->name, (*member)[0].text);
    const Node* map = exported_by(node);
    if (map == nullptr || map->kind != NodeKind::Map) return std::nullopt;
    // Of equal keys the last one counts.
    for (std::size_t i = map->children.size(); i > 0; i -= 2) {
      if ((*map)[i - 2].text == (*member)[0].text) return parameters_of((*map)[i - 1], nullptr, depth + 1);
    }
    return std::nullopt;
  }

  void warn(const Node& node, std::string message, std::string hint) {
    constexpr std::size_t most_reports = 50;
    if (warnings.size() == most_reports) return;
    warnings.push_back(make_report("Warning", std::move(message), node.span));
    warnings.back().hint = std::move(hint);
  }

  std::unordered_map<const SourceFile*, const Node*> only_exports_;  // null for a file that has several
};

}  // namespace

std::vector<Report> find_doubtful_calls(const Syntax& syntax) {
  CallChecker checker(syntax);
  for (const Node& node : syntax.nodes) {
    if (node.kind == NodeKind::Postfix) checker.check_count(node);
    if (node.kind != NodeKind::Block) continue;
    for (const Node* statement : node.children) checker.check_statement(*statement);
  }
  return std::move(checker.warnings);
}

}  // namespace kiln::tengo
