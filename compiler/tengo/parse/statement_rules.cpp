// The grammar of statements.
#include "compiler/tengo/parse/grammar.h"

namespace kiln::tengo {

using enum TokenKind;

namespace {

bool starts_simple_statement(TokenKind kind) {
  for (const TokenKind starter :
       {Name, Scalar, String, Func, Error, Immutable, Import, True, False, Undefined, OpenParen, OpenBrace,
        OpenBracket, Plus, Minus, Star, Ampersand, Caret, Not}) {
    if (kind == starter) return true;
  }
  return false;
}

}  // namespace

// Null for an empty statement.
Node* Parser::statement() {
  if (accept(Semicolon)) return nullptr;
  Node* node = nullptr;
  if (at(If)) {
    node = if_statement();
  } else if (at(For)) {
    node = for_statement();
  } else if (at(Return) || at(Export)) {
    node = start(at(Return) ? NodeKind::Return : NodeKind::Export);
    advance();
    const bool is_bare = node->kind == NodeKind::Return && (at(Semicolon) || at(CloseBrace));
    node->children.push_back(is_bare ? nullptr : expression());
  } else if (at(Break) || at(Continue)) {
    node = start(at(Break) ? NodeKind::Break : NodeKind::Continue);
    advance();
    accept(Name);  // a label, which means nothing
  } else if (starts_simple_statement(token_.kind)) {
    node = simple_statement();
  } else {
    fail_expecting("statement");
  }
  end_statement();
  return node;
}

void Parser::end_statement() {
  if (!at(CloseParen) && !at(CloseBrace)) expect(Semicolon);
}

// simple = expression [ ( "=" | ":=" | "+=" ... ) expression | "++" | "--" ]
Node* Parser::simple_statement(bool allows_in) {
  Node* target = expression();
  std::vector<Node*> further_targets = further_expressions();
  if (allows_in && at(In)) return for_in_header(target, std::move(further_targets));
  const bool is_plain = at(Assign) || at(Define);
  if (!is_plain && !further_targets.empty()) fail(target->span, "expected 1 expression");
  if (!is_plain && !at(CompoundAssign) && !at(Increment) && !at(Decrement)) return target;

  Node* node = start(NodeKind::Assign, target->span);
  node->op = is_plain ? token_.kind : at(CompoundAssign) ? token_.operation : at(Increment) ? Plus : Minus;
  Node* value = nullptr;
  if (at(Increment) || at(Decrement)) {
    value = leaf(NodeKind::Scalar);
    value->scalar = Value::integer(1);
  } else {
    advance();
    value = expression();
  }
  if ((is_plain && !further_expressions().empty()) || !further_targets.empty()) node->kind = NodeKind::Tuple;
  node->children = {target, named_after(*target, value)};
  return finish(node);
}

// [ name "," ] name "in" expression
Node* Parser::for_in_header(Node* first, std::vector<Node*> names) {
  names.insert(names.begin(), first);
  advance();
  Node* node = start(NodeKind::ForIn);
  Node* collection = expression();
  if (names.size() > 2) fail(names[2]->span, "expected at most 2 identifiers before 'in'");
  if (names.size() == 1) node->children.push_back(nullptr);
  for (Node* declared : names) {
    if (declared->kind != NodeKind::Name) fail(declared->span, "expected identifier");
    node->children.push_back(declared->text == "_" ? nullptr : declared);
  }
  node->children.push_back(collection);
  return node;
}

// if = "if" arm { "else" "if" arm } [ "else" block ]
Node* Parser::if_statement() {
  Node* node = start(NodeKind::If);
  Node* otherwise = nullptr;
  while (accept(If)) {
    node->children.push_back(arm());
    if (!accept(Else)) break;
    if (!at(If) && !at(OpenBrace)) fail_expecting("if or {");
    if (at(If)) continue;
    otherwise = block();
    break;
  }
  node->children.push_back(otherwise);
  return finish(node);
}

// arm = [ simple ";" ] expression block
Node* Parser::arm() {
  Node* node = start(NodeKind::Arm);
  if (at(OpenBrace)) fail(token_.span, "missing condition in if statement");
  if (at(Semicolon)) fail(token_.span, "missing init in if statement");
  Node* preamble = nullptr;
  Node* condition = simple_statement();
  if (accept(Semicolon)) {
    preamble = std::exchange(condition, simple_statement());
  } else if (!at(OpenBrace)) {
    fail(token_.span, "missing condition in if statement");
  }
  node->children = {preamble, as_condition(condition, "boolean expression"), block()};
  return finish(node);
}

// for = "for" [ expression | [ simple ] ";" [ expression ] ";" [ simple ] | for_in_header ] block
Node* Parser::for_statement() {
  const Span span = token_.span;
  advance();
  Node* first = at(OpenBrace) || at(Semicolon) ? nullptr : simple_statement(true);
  Node* node = first != nullptr && first->kind == NodeKind::ForIn ? first : start(NodeKind::For);
  node->span = span;
  if (node->kind == NodeKind::For && accept(Semicolon)) {
    Node* condition = at(Semicolon) ? nullptr : simple_statement();
    expect(Semicolon);
    node->children = {first, as_condition(condition, "condition expression"),
                      at(OpenBrace) ? nullptr : simple_statement()};
  } else if (node->kind == NodeKind::For) {
    node->children = {nullptr, as_condition(first, "condition expression"), nullptr};
  }
  node->children.push_back(block());
  return finish(node);
}

Node* Parser::as_condition(Node* statement, std::string_view wanted) {
  if (statement == nullptr || statement->kind < NodeKind::Assign) return statement;
  const std::string_view text = std::string_view(statement->span.file->text).substr(0, statement->span.end);
  const bool counts = text.ends_with("++") || text.ends_with("--");
  fail(statement->span,
       "expected " + std::string(wanted) + ", found " + (counts ? "simple statement" : "assignment"));
}

// block = "{" { statement } "}"
Node* Parser::block() {
  const Level level(*this);
  Node* node = start(NodeKind::Block);
  expect(OpenBrace);
  if (is_lenient_) {
    lenient_statements(*node);
    resume();
    return finish(node);
  }
  while (!at(CloseBrace) && !at(End)) {
    if (Node* next = statement()) node->children.push_back(next);
  }
  expect(CloseBrace);
  return finish(node);
}

}  // namespace kiln::tengo
