// The symbols and terms of a Tengo file.
#include <algorithm>
#include <utility>

#include "compiler/cli/lsp/index.h"
#include "compiler/tengo/parse/parser.h"
#include "compiler/tengo/resolve/exports.h"

namespace kiln::lsp {
namespace {

class TengoIndexer {
  using Node = tengo::Node;
  using NodeKind = tengo::NodeKind;

 public:
  explicit TengoIndexer(Index& index) : index_(index) {}

  // Gives the term of an expression, if it has one.
  Term* visit(const Node* node) {
    if (node == nullptr) return nullptr;
    switch (node->kind) {
      case NodeKind::Name: return &index_.add(Term::Kind::Name, node->text, range_of(*node));
      case NodeKind::Import: return &index_.add(Term::Kind::Import, node->text, range_of(*node));
      case NodeKind::Paren:
      case NodeKind::Immutable: return visit(node->children[0]);
      case NodeKind::Postfix: return visit_postfix(*node);
      case NodeKind::Map: return visit_map(*node);
      case NodeKind::Function: return visit_function(*node);
      case NodeKind::Assign: visit_assignment(*node); return nullptr;
      case NodeKind::Return: visit_return(*node); return nullptr;
      case NodeKind::Export: visit_export(*node); return nullptr;
      case NodeKind::Block:
      case NodeKind::If:
      case NodeKind::For:
      case NodeKind::ForIn: visit_scope(*node); return nullptr;
      default:
        for (const Node* child : node->children) visit(child);
        return nullptr;
    }
  }

 private:
  static Range range_of(const Node& node) { return {node.span.begin, node.span.end}; }

  void visit_scope(const Node& node) {
    const Offset outer_end = std::exchange(scope_end_, node.span.end);
    ++depth_;
    std::span<Node* const> parts = node.children;
    if (node.kind == NodeKind::ForIn) {
      for (const Node* name : parts.first(2)) declare_parameter(name, range_of(node.last()));
      parts = parts.subspan(2);
    }
    for (const Node* part : parts) visit(part);
    --depth_;
    scope_end_ = outer_end;
  }

  void declare_parameter(const Node* name, Range scope) {
    if (name == nullptr) return;
    index_.declare(
        {.kind = Symbol::Kind::Parameter, .name = std::string(name->text), .range = range_of(*name)}, scope);
  }

  Term* visit_postfix(const Node& node) {
    Term* term = visit(node.children[0]);
    for (const Node* step : std::span(node.children).subspan(1)) {
      if (is_member(*step)) {
        term = &index_.add(Term::Kind::Member, (*step)[0].text, range_of((*step)[0]), term);
      } else if (step->kind == NodeKind::Call) {
        term = &index_.add(Term::Kind::Call, {}, {}, term);
        for (const Node* argument : step->children) {
          const Term* given = visit(argument);
          if (argument == step->children.front()) term->argument = given;
        }
      } else {
        term = visit(step);
      }
    }
    return term;
  }

  static bool is_member(const Node& step) {
    return step.kind == NodeKind::Index && step[0].kind == NodeKind::String;
  }

  Term* visit_map(const Node& map) {
    Term& record = index_.add(Term::Kind::Record);
    for (std::size_t i = 0; i < map.children.size(); i += 2) add_field(record, map[i], map[i + 1]);
    return &record;
  }

  void add_field(Term& record, const Node& key, const Node& value) {
    Symbol& field = index_.add(describe(Symbol::Kind::Field, key, value));
    record.members.push_back(&field);
    give_value(field, value);
    field.is_alias =
        field.value != nullptr && field.value->kind != Term::Kind::Import && field.value->name == field.name;
    field.is_in_outline =
        field.kind == Symbol::Kind::Function || (is_in_export_ && depth_ == 1 && parent_ == nullptr);
  }

  Symbol describe(Symbol::Kind kind, const Node& name, const Node& value) const {
    const bool is_function = value.kind == NodeKind::Function;
    return {.kind = is_function ? Symbol::Kind::Function : kind,
            .name = std::string(name.text),
            .range = range_of(name),
            .extent = {name.span.begin, value.span.end},
            .parent = parent_,
            .signature = is_function ? tengo::spell_parameters(value) : ""};
  }

  void give_value(Symbol& symbol, const Node& value) {
    const Symbol* outer = std::exchange(parent_, &symbol);
    symbol.value = visit(&value);
    parent_ = outer;
  }

  Term* visit_function(const Node& node) {
    for (const Node* parameter : std::span(node.children).first(node.children.size() - 1))
      declare_parameter(parameter, range_of(node));
    Term* const outer = std::exchange(function_, &index_.add(Term::Kind::Function));
    visit(&node.last());
    return std::exchange(function_, outer);
  }

  // The last return is the one that counts, since the early ones tend to give errors.
  void visit_return(const Node& node) {
    const Term* result = visit(node.children[0]);
    if (function_ != nullptr && result != nullptr) function_->subject = result;
  }

  void visit_export(const Node& node) {
    is_in_export_ = true;
    index_.module.value = visit(node.children[0]);
    is_in_export_ = false;
    index_.has_export = true;
  }

  void visit_assignment(const Node& node) {
    const Node& target = node[0];
    const Node& value = node[1];
    if (node.op == tengo::TokenKind::Define && target.kind == NodeKind::Name) {
      // Only a function literal sees the variable that it initialises.
      const Offset start = value.kind == NodeKind::Function ? node.span.begin : node.span.end;
      Symbol& variable = index_.declare(describe(Symbol::Kind::Variable, target, value), {start, scope_end_});
      variable.is_in_outline = depth_ == 1 || variable.kind == Symbol::Kind::Function;
      return give_value(variable, value);
    }
    if (Term* record = node.op == tengo::TokenKind::Assign ? record_that_gains(target) : nullptr) {
      visit(&target[0]);
      return add_field(*record, target[1][0], value);
    }
    visit(&target);
    visit(&value);
  }

  // After `self := {}`, the first `self.name = ...` declares that field.
  Term* record_that_gains(const Node& target) const {
    if (target.kind != NodeKind::Postfix || target.children.size() != 2 || target[0].kind != NodeKind::Name ||
        !is_member(target[1])) {
      return nullptr;
    }
    const Symbol* owner = index_.visible(std::string(target[0].text), target.span.begin);
    if (owner == nullptr || owner->value == nullptr || owner->value->kind != Term::Kind::Record)
      return nullptr;
    return std::ranges::count(owner->value->members, target[1][0].text, &Symbol::name) == 0 ? owner->value
                                                                                            : nullptr;
  }

  Index& index_;
  const Symbol* parent_ = nullptr;
  Term* function_ = nullptr;
  Offset scope_end_ = 0;
  int depth_ = 0;
  bool is_in_export_ = false;
};

}  // namespace

void index_tengo(Index& index) {
  const SourceFile file{index.path, index.text.bytes()};
  tengo::Syntax syntax;
  TengoIndexer(index).visit(&tengo::parse_leniently(syntax, file));
}

}  // namespace kiln::lsp
