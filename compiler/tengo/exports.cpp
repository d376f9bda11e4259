#include "compiler/tengo/exports.h"

#include <algorithm>
#include <unordered_set>

namespace kiln::tengo {
namespace {

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\r") + 1);
}

// Takes the last line off the text.
std::string_view take_line(std::string_view& text) {
  const std::size_t end = text.rfind('\n');
  const std::string_view line = text.substr(end + 1);
  text = text.substr(0, end == std::string_view::npos ? 0 : end);
  return trimmed(line);
}

std::string_view text_before(const Node& node) {
  return std::string_view(node.span.file->text).substr(0, node.span.begin);
}

bool starts_line(const Node& node) {
  const std::string_view before = trimmed(text_before(node));
  return before.empty() || before.ends_with('\n');
}

// The comment that ends on the line above the node.
std::string comment_above(const Node& node) {
  std::string_view before = text_before(node);
  take_line(before);
  before = trimmed(before);
  if (const std::size_t start = before.ends_with("*/") ? before.rfind("/*") : std::string_view::npos;
      start != std::string_view::npos) {
    return std::string(trimmed(before.substr(start + 2, before.size() - start - 4)));
  }
  std::vector<std::string_view> lines;
  for (std::string_view line = take_line(before); line.starts_with("//"); line = take_line(before)) {
    const std::string_view words = trimmed(line.substr(2));
    if (!words.empty() || !lines.empty()) lines.push_back(words);
  }
  std::string comment;
  for (std::size_t i = lines.size(); i-- > 0;) comment.append(lines[i]).append(i > 0 ? "\n" : "");
  return comment;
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
  ir::Member member{.name = std::move(name), .doc = starts_line(start) ? comment_above(start) : ""};
  const Node& origin = origin_of(value);
  if (member.doc.empty() && value.kind == NodeKind::Name && &origin != &value)
    member.doc = comment_above(origin);
  if (origin.kind != NodeKind::Function) return member;
  member.parameters.emplace();
  for (std::size_t i = 0; i + 1 < origin.children.size(); ++i)
    member.parameters->push_back({std::string(origin[i].text)});
  member.is_variadic = origin.op == TokenKind::Ellipsis;
  return member;
}

}  // namespace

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
