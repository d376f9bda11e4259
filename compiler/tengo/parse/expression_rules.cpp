// The grammar of expressions.
#include "compiler/tengo/parse/grammar.h"

namespace kiln::tengo {

using enum TokenKind;

namespace {

// 0 for what is no binary operator.
int precedence(TokenKind kind) {
  if (kind == LogicalOr) return 1;
  if (kind == LogicalAnd) return 2;
  if (kind >= Less && kind <= NotEqual) return 3;
  if (kind == Plus || kind == Minus || kind == Bar || kind == Caret) return 4;
  return kind >= Star && kind <= ShiftRight ? 5 : 0;
}

}  // namespace

// expression = binary [ "?" expression ":" expression ]
Node* Parser::expression() {
  Node* first = binary(1);
  if (!at(Question)) return first;
  Node* node = start(NodeKind::Conditional, first->span);
  node->children.push_back(first);
  while (at(Question)) {
    const Level level(*this);
    advance();
    node->children.push_back(expression());
    expect(Colon);
    node->children.push_back(binary(1));
  }
  return finish(node);
}

// { "," expression }
std::vector<Node*> Parser::further_expressions() {
  std::vector<Node*> list;
  while (accept(Comma)) list.push_back(expression());
  return list;
}

// binary = unary { operator unary }
Node* Parser::binary(int lowest_precedence) {
  Node* first = unary();
  if (precedence(token_.kind) < lowest_precedence) return first;
  Node* node = start(NodeKind::Binary, first->span);
  node->children.push_back(first);
  while (precedence(token_.kind) >= lowest_precedence) {
    Node* next = start(NodeKind::Operand);
    next->op = token_.kind;
    advance();
    next->children.push_back(binary(precedence(next->op) + 1));
    node->children.push_back(finish(next));
  }
  return finish(node);
}

// unary = ( "+" | "-" | "!" | "^" ) unary | postfix
Node* Parser::unary() {
  if (!at(Plus) && !at(Minus) && !at(Not) && !at(Caret)) return postfix();
  const Level level(*this);
  const TokenKind op = token_.kind;
  advance();
  Node* subject = unary();
  Node* node = start(NodeKind::Unary, subject->span);
  node->op = op;
  node->children.push_back(subject);
  return node;
}

// postfix = operand { "." name | subscript | arguments }
Node* Parser::postfix() {
  Node* subject = operand();
  if (!at(Period) && !at(OpenBracket) && !at(OpenParen)) return subject;
  Node* node = start(NodeKind::Postfix, subject->span);
  node->children.push_back(subject);
  while (true) {
    if (accept(Period)) {
      if (!at(Name)) fail_expecting("selector");
      Node* index = start(NodeKind::Index);
      index->children.push_back(leaf(NodeKind::String));
      node->children.push_back(index);
    } else if (at(OpenBracket) || at(OpenParen)) {
      node->children.push_back(at(OpenParen) ? arguments() : subscript());
    } else {
      return finish(node);
    }
  }
}

// subscript = "[" expression "]" | "[" [ expression ] ":" [ expression ] "]"
Node* Parser::subscript() {
  const Level level(*this);
  Node* node = start(NodeKind::Index);
  advance();
  node->children.push_back(at(Colon) ? nullptr : expression());
  if (accept(Colon)) {
    node->kind = NodeKind::Slice;
    node->children.push_back(at(CloseBracket) || at(End) ? nullptr : expression());
  }
  expect(CloseBracket);
  return finish(node);
}

// arguments = "(" [ expression { "," expression } [ "..." ] ] ")"
Node* Parser::arguments() {
  const Level level(*this);
  Node* node = start(NodeKind::Call);
  advance();
  while (!at(CloseParen) && !at(End) && node->op != Ellipsis) {
    node->children.push_back(expression());
    if (accept(Ellipsis)) node->op = Ellipsis;
    if (!continues_list(CloseParen, "call argument")) break;
  }
  expect(CloseParen);
  return finish(node);
}

// No comma may precede the closer, but the end of a line may.
bool Parser::continues_list(TokenKind closer, std::string_view item) {
  if (!accept(Comma)) {
    if (at_line_end()) advance();
    return false;
  }
  if (at(closer)) fail_expecting(item);
  return true;
}

Node* Parser::operand() {
  switch (token_.kind) {
    case Name: return name();
    case String: return leaf(NodeKind::String);
    case Scalar:
    case True:
    case False:
    case Undefined: return leaf(NodeKind::Scalar);
    case OpenParen: return parenthesized(start(NodeKind::Paren));
    case Error:
    case Immutable: {
      Node* node = start(at(Error) ? NodeKind::Error : NodeKind::Immutable);
      advance();
      return parenthesized(node);
    }
    case OpenBracket: return array();
    case OpenBrace: return map();
    case Func: return function();
    case Import: return import();
    default: fail_expecting("operand");
  }
}

Node* Parser::parenthesized(Node* node) {
  const Level level(*this);
  expect(OpenParen);
  node->children.push_back(expression());
  expect(CloseParen);
  return finish(node);
}

// array = "[" [ expression { "," expression } ] "]"
Node* Parser::array() {
  const Level level(*this);
  Node* node = start(NodeKind::Array);
  advance();
  while (!at(CloseBracket) && !at(End)) {
    node->children.push_back(expression());
    if (!continues_list(CloseBracket, "array element")) break;
  }
  expect(CloseBracket);
  return finish(node);
}

// map = "{" [ entry { "," entry } ] "}"      entry = ( name | string ) ":" expression
Node* Parser::map() {
  const Level level(*this);
  Node* node = start(NodeKind::Map);
  advance();
  while (!at(CloseBrace) && !at(End)) {
    if (!at(Name) && !at(String)) fail_expecting("map key");
    node->children.push_back(leaf(NodeKind::String));
    expect(Colon);
    node->children.push_back(named_after(*node->children.back(), expression()));
    if (!continues_list(CloseBrace, "map element")) break;
  }
  expect(CloseBrace);
  return finish(node);
}

// function = "func" "(" [ { name "," } [ "..." ] name ] ")" block
Node* Parser::function() {
  Node* node = start(NodeKind::Function);
  advance();
  {
    const Level level(*this);
    expect(OpenParen);
    for (bool more = !at(CloseParen); more; more = node->op != Ellipsis && accept(Comma)) {
      if (accept(Ellipsis)) node->op = Ellipsis;
      node->children.push_back(name());
    }
    expect(CloseParen);
  }
  node->children.push_back(block());
  return finish(node);
}

// import = "import" "(" string ")"
Node* Parser::import() {
  Node* node = start(NodeKind::Import);
  advance();
  const Level level(*this);
  expect(OpenParen);
  if (!at(String)) fail_expecting("module name");
  node->text = token_.string;
  advance();
  expect(CloseParen);
  return finish(node);
}

// Traces call a function literal by the variable, the field or the key that it goes into.
Node* Parser::named_after(const Node& target, Node* value) {
  const bool is_field = target.kind == NodeKind::Postfix && target.last().kind == NodeKind::Index;
  const Node& name = is_field ? target.last()[0] : target;
  if (value->kind == NodeKind::Function && (name.kind == NodeKind::String || !is_field))
    value->text = name.text;
  return value;
}

Node* Parser::name() {
  if (!at(Name)) fail_expecting("'IDENT'");
  return leaf(NodeKind::Name);
}

Node* Parser::leaf(NodeKind kind) {
  Node* node = start(kind);
  if (at(Name)) node->text = token_.text();
  if (at(String)) node->text = token_.string;
  node->scalar = at(True) || at(False) ? Value::boolean(at(True)) : token_.scalar;
  advance();
  return node;
}

}  // namespace kiln::tengo
