#include "compiler/tengo/resolve/exports.h"

#include <algorithm>
#include <unordered_set>

#include "compiler/source/comments.h"

namespace kiln::tengo {
namespace {

std::string_view text_before(const Node& node) {
  return std::string_view(node.span.file->text).substr(0, node.span.begin);
}

bool starts_line(const Node& node) {
  const std::size_t last = text_before(node).find_last_not_of(" \t\r");
  return last == std::string_view::npos || text_before(node)[last] == '\n';
}

// Looks through parentheses, immutable() and variables that never change.
const Node& origin_of(const Node& expression) {
  const Node* node = &expression;
  while (true) {
    if (node->kind == NodeKind::Paren || node->kind == NodeKind::Immutable) {
      node = node->children[0];
    } else if (node->kind == NodeKind::Name && !node->variable->is_reassigned &&
               node->variable->initializer != nullptr) {
      node = node->variable->initializer;
    } else {
      return *node;
    }
  }
}

ir::Member describe(std::string name, const Node& start, const Node& value) {
  ir::Member member{.name = std::move(name),
                    .doc = starts_line(start) ? comment_above(text_before(start), "//") : ""};
  const Node& origin = origin_of(value);
  if (member.doc.empty() && value.kind == NodeKind::Name && &origin != &value)
    member.doc = comment_above(text_before(origin), "//");
  if (origin.kind != NodeKind::Function) return member;
  member.parameters.emplace();
  for (std::size_t i = 0; i + 1 < origin.children.size(); ++i)
    member.parameters->push_back({std::string(origin[i].text)});
  member.is_variadic = origin.op == TokenKind::Ellipsis;
  return member;
}

}  // namespace

std::string spell_parameters(const Node& function) {
  std::string text = "(";
  for (std::size_t i = 0; i + 1 < function.children.size(); ++i) {
    const bool takes_rest = function.op == TokenKind::Ellipsis && i + 2 == function.children.size();
    text.append(i > 0 ? ", " : "").append(takes_rest ? "..." : "").append(function[i].text);
  }
  return text + ")";
}

ir::Interface describe_exports(const Routine& module) {
  const auto& statements = module.node->children;
  const auto found = std::ranges::find_if(
      statements, [](const Node* node) { return node != nullptr && node->kind == NodeKind::Export; });
  if (found == statements.end()) return {};
  const Node& exported = origin_of((**found)[0]);
  if (exported.kind != NodeKind::Map) return {describe("", **found, (**found)[0])};

  ir::Interface interface;
  std::unordered_set<std::string_view> seen;
  // Of equal keys the last one counts.
  for (std::size_t i = exported.children.size(); i > 0; i -= 2) {
    const Node& key = exported[i - 2];
    if (seen.insert(key.text).second)
      interface.push_back(describe(std::string(key.text), key, exported[i - 1]));
  }
  std::ranges::reverse(interface);
  return interface;
}

}  // namespace kiln::tengo
