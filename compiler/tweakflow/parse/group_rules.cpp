// Literals, references, and what brackets enclose.
#include "compiler/tweakflow/advice/hints.h"
#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/expression_machine.h"

namespace kiln::tweakflow {

using T = TokenKind;

Node* Parser::make(Kind kind, TokenIndex first, TokenIndex end, std::vector<Node*> parts) {
  return &nodes_.emplace_back(Node{.kind = kind, .span = span(first, end), .parts = std::move(parts)});
}

Node* Parser::make_name(Kind kind, TokenIndex at) {
  Node* node = make(kind, at, at + 1);
  node->text = token(at).text;
  return node;
}

DataType Parser::optional_type(TokenIndex& at) const {
  return is(at, T::Type) ? token(at++).type : DataType::Any;
}

std::nullptr_t Parser::miss(TokenIndex at, std::string_view expected) {
  if (at > furthest_miss_ || (at == furthest_miss_ && expected_.empty())) {
    furthest_miss_ = at;
    expected_ = expected;
  }
  return nullptr;
}

void Parser::report_miss() const {
  const Token& found = token(furthest_miss_);
  const std::string_view spelling =
      std::string_view(tokens_.file->text).substr(found.begin, found.end - found.begin);
  std::string message = "unexpected '" + std::string(spelling) + "'";
  if (spelling.size() > 40 || spelling.find('\n') != std::string_view::npos) message = "unexpected literal";
  if (found.kind == T::End) message = "unexpected end of input";
  if (!expected_.empty()) message.append(", expected ").append(expected_);

  std::string hint = hint_for_syntax(message, span(furthest_miss_, furthest_miss_ + 1));
  if (found.kind == T::String && spelling.starts_with(':') && furthest_miss_ > 0 &&
      is(furthest_miss_ - 1, T::Identifier)) {
    hint = std::string(spelling) + " is read as a symbol; put a space after the colon";
  } else if (found.kind == T::Colon && hint.empty()) {
    hint = "a dict's entries are written {:key value}";
  } else if (expected_ == "a name" &&
             (found.kind == T::Type || (found.kind >= T::Alias && found.kind <= T::Via))) {
    hint = "a keyword can be a name in backticks: `" + std::string(spelling) + "`";
  }
  reject(code::parse_error, message, span(furthest_miss_, furthest_miss_ + 1), hint);
}

// Any literal but a function.
Node* Parser::literal(TokenIndex& at) {
  const TokenIndex first = at;
  const Token& start = token(first);
  if (start.closer != 0) at = start.closer + 1;
  switch (start.kind) {
    case T::OpenBracket: return items(first, Kind::List);
    case T::OpenBrace: return group(Role::Entries, first);
    case T::OpenQuote: return group(Role::Interpolation, first);
    case T::String:
    case T::Binary:
    case T::DateTime: {
      Node* text = make_name(Kind::Text, at++);
      text->type = start.kind == T::String   ? DataType::String
                   : start.kind == T::Binary ? DataType::Binary
                                             : DataType::DateTime;
      return text;
    }
    case T::Nil:
    case T::True:
    case T::False:
    case T::Hex: {
      Node* scalar = make_name(Kind::Scalar, at++);
      scalar->op = start.kind;
      return scalar;
    }
    default: return number(at = first);
  }
}

// ('+' | '-')? (long | double | decimal)
Node* Parser::number(TokenIndex& at) {
  const TokenIndex first = at;
  const Token& digits = token(is(at, T::Minus) || is(at, T::Plus) ? ++at : at);
  if (digits.kind != T::Long && digits.kind != T::Double && digits.kind != T::Decimal)
    return miss(first, "an expression");
  Node* node = make(digits.kind == T::Decimal ? Kind::Text : Kind::Scalar, first, ++at);
  node->op = digits.kind;
  node->type = DataType::Decimal;
  node->text = digits.text.substr(0, digits.text.size() - (digits.kind == T::Decimal ? 1 : 0));
  if (is(first, T::Minus) || node->text.find('_') != std::string_view::npos) {
    std::string text = (is(first, T::Minus) ? "-" : "") + std::string(node->text);
    std::erase(text, '_');
    node->text = keep(std::move(text));
  }
  return node;
}

// anchor? name ('.' name)*
Node* Parser::reference(TokenIndex& at) {
  const TokenIndex first = at;
  const bool is_anchored =
      accept(at, T::GlobalAnchor) || accept(at, T::ModuleAnchor) || accept(at, T::LibraryAnchor);
  std::vector<Node*> names;
  do {
    if (!is(at, T::Identifier)) return miss(at, "a name");
    names.push_back(make_name(Kind::Name, at++));
  } while (accept(at, T::Dot));
  Node* node = make(Kind::Reference, first, at, std::move(names));
  if (is_anchored) node->op = token(first).kind;
  return node;
}

Node* Parser::group(Role role, TokenIndex opener) {
  const std::uint64_t key = std::uint64_t{opener} << 8 | static_cast<unsigned>(role);
  if (const auto known = groups_.find(key); known != groups_.end()) return known->second;
  Node* node = parse_group(role, opener);
  return groups_[key] = node;
}

Node* Parser::parse_group(Role role, TokenIndex opener) {
  const TokenIndex closer = token(opener).closer;
  TokenIndex at = opener + 1;
  switch (role) {
    case Role::Parenthesized: return closed_expression(at, token(closer).kind, "");
    case Role::Parameters: return parameters(opener);
    case Role::Definitions: return definitions(opener);
    case Role::Interpolation: return interpolation(opener);
    case Role::Pattern: return container_pattern(opener);
    default: break;
  }
  Node* node = at == closer
                   ? make(role == Role::Items ? Kind::List : Kind::Dict, opener, at)
                   : ExpressionMachine::run(*this, role == Role::Items ? Awaits::Item : Awaits::Key, at);
  if (node != nullptr) node->span = span(opener, closer + 1);
  return node;
}

Node* Parser::closed_expression(TokenIndex& at, TokenKind closer, std::string_view expected) {
  Node* node = ExpressionMachine::run(*this, Awaits::Whole, at);
  return node == nullptr || accept(at, closer) ? node : miss(at, expected);
}

// A List of the group's items, if they suit a construct of that kind.
Node* Parser::items(TokenIndex opener, Kind kind) {
  Node* list = group(Role::Items, opener);
  if (list == nullptr) return nullptr;
  const TokenIndex closer = token(opener).closer;
  const bool lacks_item = list->parts.empty() ? kind == Kind::Access || kind == Kind::Debug
                                              : is(closer - 1, T::Comma) && is(closer, T::CloseParenthesis);
  if (lacks_item) return miss(closer, "an expression");

  const auto is_bound = [](const Node& item) { return item.kind == Kind::Named && item.op == T::Assign; };
  for (const Node* item : list->parts) {
    if (item->kind == Kind::Named && kind != Kind::Call)
      reject(code::parse_error, "only a call's arguments have names", item->span);
    if (item->kind == Kind::Splat && kind == Kind::Debug)
      reject(code::parse_error, "debug takes no splat", item->span);
    if (is_bound(*item) != is_bound(list->first())) {
      reject(code::parse_error, "a partial application takes only arguments of the form `name = value`",
             item->span);
    }
  }
  return list;
}

// (type? name ('=' expression)?), ...
Node* Parser::parameters(TokenIndex opener) {
  const TokenIndex closer = token(opener).closer;
  Node* list = make(Kind::List, opener, closer + 1);
  for (TokenIndex at = opener + 1; at != closer;) {
    if (!list->parts.empty() && !accept(at, T::Comma)) return miss(at, "','");
    const DataType type = optional_type(at);
    if (!is(at, T::Identifier)) return miss(at, "a name");
    Node* parameter = list->parts.emplace_back(make_name(Kind::Parameter, at++));
    parameter->type = type;
    if (!accept(at, T::Assign)) continue;
    if (parameter->parts.emplace_back(ExpressionMachine::run(*this, Awaits::Element, at)) == nullptr)
      return nullptr;
  }
  return list;
}

// (heading ':' expression ';')*
Node* Parser::definitions(TokenIndex opener) {
  Node* list = make(Kind::List, opener, token(opener).closer + 1);
  for (TokenIndex at = opener + 1; at != token(opener).closer;) {
    const std::optional<Heading> start = heading(at);
    if (!start) return miss(at, "a name");
    if (start->is_provided)
      reject(code::parse_error, "only a library's variables can be provided", span(at - 1, at));
    if (!accept(at, T::Colon)) return miss(at, "':'");
    Node* value = closed_expression(at, T::Semicolon, "';'");
    if (value == nullptr) return nullptr;
    list->parts.push_back(make_definition(*start, value, at - 1));
  }
  return list;
}

Node* Parser::interpolation(TokenIndex opener) {
  Node* string = make(Kind::Interpolation, opener, token(opener).closer + 1);
  for (TokenIndex at = opener + 1; at != token(opener).closer;) {
    Node* piece = accept(at, T::Interpolation) ? closed_expression(at, T::CloseBrace, "'}'") : literal(at);
    if (piece == nullptr) return nullptr;
    string->parts.push_back(piece);
  }
  return string;
}

// 'doc' literal and 'meta' literal, in any order and at most once each
bool Parser::annotations(TokenIndex& at, Annotations& found) {
  while ((is(at, T::Doc) && found.doc == nullptr) || (is(at, T::Meta) && found.meta == nullptr)) {
    Node*& annotation = is(at++, T::Doc) ? found.doc : found.meta;
    if (is(at, T::OpenParenthesis) && is(token(at).closer + 1, T::Arrow)) {
      reject(code::literal_value_required, "functions are not allowed in doc and meta", span(at, at + 1));
    }
    annotation = literal(at);
    if (annotation == nullptr) return false;
  }
  return true;
}

// annotations 'provided'? type? name
std::optional<Parser::Heading> Parser::heading(TokenIndex& at) {
  Heading found;
  if (!annotations(at, found.annotations)) return std::nullopt;
  found.is_provided = accept(at, T::Provided);
  if (!is(at + 1, T::Colon)) found.type = optional_type(at);
  found.name = at;
  return accept(at, T::Identifier) ? std::optional(found) : std::nullopt;
}

Node* Parser::make_definition(const Heading& heading, Node* value, TokenIndex end) {
  Node* definition = make(Kind::Definition, heading.name, end);
  definition->text = token(heading.name).text;
  definition->type = heading.type;
  for (Node* part : {value, heading.annotations.doc, heading.annotations.meta}) {
    if (part != nullptr) definition->parts.push_back(part);
  }
  return definition;
}

}  // namespace kiln::tweakflow
