// The grammar of expressions, as the steps of the machine.
#include <algorithm>

#include "compiler/tweakflow/parse/expression_machine.h"

namespace kiln::tweakflow {
namespace {

using T = TokenKind;

// From the loosest to the tightest. Each has a level of its own, and `Not` stands for every prefix but one.
// clang-format off
constexpr TokenKind precedence[] = {
    T::Or, T::And, T::BitOr, T::BitXor, T::BitAnd, T::NotEqual, T::Equal, T::NotIdentical, T::Identical,
    T::Typeof, T::Is, T::GreaterOrEqual, T::Greater, T::LessOrEqual, T::Less,
    T::ShiftRightUnsigned, T::ShiftRight, T::ShiftLeft, T::Concat,
    T::Plus, T::Minus, T::Remainder, T::Star, T::IntegerDivide, T::Divide, T::Power, T::Not, T::Default, T::As};
// clang-format on

// Zero for what is no operator.
int level_of(TokenKind kind) {
  const auto* found = std::find(std::begin(precedence), std::end(precedence), kind);
  return found == std::end(precedence) ? 0 : static_cast<int>(found - precedence) + 1;
}

bool is_number(TokenKind kind) { return kind == T::Long || kind == T::Double || kind == T::Decimal; }

bool is_closer(TokenKind kind) {
  return kind == T::CloseParenthesis || kind == T::CloseBracket || kind == T::CloseBrace;
}

}  // namespace

bool ExpressionMachine::operand() {
  const TokenIndex first = state_.at;
  const TokenKind kind = parser_.token(first).kind;
  const auto begin = [&](Awaits awaits, Kind construct, int level = 0) {
    ++state_.at;
    return push({.awaits = awaits, .kind = construct, .first = first, .op = kind, .level = level});
  };
  switch (kind) {
    case T::Minus:
      if (is_number(parser_.token(first + 1).kind)) return have(parser_.literal(state_.at), first);
      [[fallthrough]];
    case T::Tilde:
    case T::Not: return begin(Awaits::LastPart, Kind::Unary, level_of(T::Not));
    case T::Typeof: return begin(Awaits::LastPart, Kind::Unary, level_of(kind));
    case T::Throw: return begin(Awaits::LastPart, Kind::Throw);
    case T::If: return memo_point() && begin(Awaits::Condition, Kind::If);
    case T::Try: return memo_point() && begin(Awaits::Attempt, Kind::Try);
    case T::Match: return memo_point() && begin(Awaits::Subject, Kind::Match);
    case T::For: return memo_point() && begin(Awaits::Clause, Kind::For) && next_clause();
    case T::Thread:
      if (!memo_point() || !begin(Awaits::Stage, Kind::Thread)) return false;
      return is(T::OpenParenthesis) ? parenthesized() && replace(Awaits::Stage, state_.node) : miss("'('");
    case T::Let: return let();
    case T::Debug: ++state_.at; return is(T::OpenParenthesis) ? enclosed_arguments(Kind::Debug) : miss("'('");
    case T::OpenParenthesis:
      return parser_.is(parser_.token(first).closer + 1, T::Arrow) ? function() : parenthesized();
    case T::Identifier:
    case T::GlobalAnchor:
    case T::ModuleAnchor:
    case T::LibraryAnchor: return have(parser_.reference(state_.at), first);
    default: return have(parser_.literal(state_.at), first);
  }
}

// '(' parameters ')' '->' type? (expression | 'via' literal)
bool ExpressionMachine::function() {
  const TokenIndex first = state_.at;
  defer(Step::Parenthesized);  // the arrow may be that of a line of `match`
  const Node* parameters = parser_.group(Parser::Role::Parameters, first);
  if (parameters == nullptr) return false;
  state_.at = parser_.token(first).closer + 2;
  Frame frame = {.awaits = Awaits::LastPart, .kind = Kind::Function, .first = first};
  frame.type = parser_.optional_type(state_.at);
  for (Node* parameter : parameters->parts) frame.parts = with_part(frame.parts, parameter);
  push(frame);

  const TokenIndex via = state_.at;
  if (!accept(T::Via)) return true;
  Node* binding = parser_.literal(state_.at);
  if (binding == nullptr) return false;
  state_.node = parser_.make(Kind::Via, via, state_.at, {binding});
  reduce();
  return have(state_.node, first);
}

bool ExpressionMachine::parenthesized() {
  const TokenIndex first = state_.at;
  state_.at = parser_.token(first).closer + 1;
  return have(parser_.group(Parser::Role::Parenthesized, first), first);
}

// 'let' '{' (definition ';')* '}' expression
bool ExpressionMachine::let() {
  Frame frame = {.awaits = Awaits::LastPart, .kind = Kind::Let, .first = state_.at++};
  if (!is(T::OpenBrace)) return miss("'{'");
  const Node* definitions = parser_.group(Parser::Role::Definitions, state_.at);
  if (definitions == nullptr) return false;
  for (Node* definition : definitions->parts) frame.parts = with_part(frame.parts, definition);
  state_.at = parser_.token(state_.at).closer + 1;
  return push(frame);
}

// The group at hand, as the values of `debug` or what a call or an access applies to the node at hand.
bool ExpressionMachine::enclosed_arguments(Kind kind) {
  const TokenIndex opener = state_.at;
  const TokenIndex first = kind == Kind::Debug ? opener - 1 : state_.first;
  const Node* arguments = parser_.items(opener, kind);
  if (arguments == nullptr) return false;
  std::vector<Node*> parts = arguments->parts;
  if (!parts.empty() && parts[0]->kind == Kind::Named && parts[0]->op == T::Assign) kind = Kind::Partial;
  if (kind != Kind::Debug) parts.insert(parts.begin(), state_.node);
  state_.at = parser_.token(opener).closer + 1;
  return have(parser_.make(kind, first, state_.at, std::move(parts)), first);
}

bool ExpressionMachine::suffix() {
  const TokenKind kind = parser_.token(state_.at).kind;
  // These may as well start the next expression.
  if (kind == T::OpenParenthesis || kind == T::OpenBracket || kind == T::Minus || kind == T::Plus) {
    if (!memo_point()) return false;
    defer(Step::Finish);
  }
  if (kind == T::OpenParenthesis) return enclosed_arguments(Kind::Call);
  if (kind == T::OpenBracket) return enclosed_arguments(Kind::Access);

  const int level = level_of(kind);
  if (level == 0 || kind == T::Not || kind == T::Typeof || (kind == T::Default && is(T::Arrow, 1))) {
    return memo_point() && finish();
  }
  while (state_.frame->level >= level) reduce();
  ++state_.at;
  if (kind != T::As && kind != T::Is) {
    return push({.awaits = Awaits::LastPart,
                 .kind = Kind::Binary,
                 .first = state_.first,
                 .op = kind,
                 .level = level,
                 .parts = with_part(nullptr, state_.node)});
  }
  if (!is(T::Type)) return miss("a type");
  const DataType type = parser_.optional_type(state_.at);
  state_.node = parser_.make(kind == T::As ? Kind::Cast : Kind::Is, state_.first, state_.at, {state_.node});
  state_.node->type = type;
  return true;
}

// The node at hand, put into what the frame has read before it.
Node* ExpressionMachine::labelled() {
  if (state_.frame->label == nullptr) return state_.node;
  Node& whole = parser_.nodes_.emplace_back(*state_.frame->label);
  const bool is_definition = whole.kind == Kind::Definition;
  whole.parts.insert(is_definition ? whole.parts.begin() : whole.parts.end(), state_.node);
  whole.span.end = state_.node->span.end;
  return &whole;
}

// The expression at hand ends here.
bool ExpressionMachine::finish() {
  while (state_.frame->awaits == Awaits::LastPart) reduce();
  outermost_used_ = std::min(outermost_used_, state_.frame->depth);
  const Awaits awaits = state_.frame->awaits;
  const TokenKind next = parser_.token(state_.at).kind;
  Node* node = state_.node = labelled();
  switch (awaits) {
    case Awaits::Whole:
    case Awaits::Element:
      state_.step = Step::Done;
      if (is_closer(next) || next == T::Semicolon || next == T::End) return true;
      return (awaits == Awaits::Element && (next == T::Comma || next == T::At)) || miss("");
    case Awaits::Key:
      return replace(Awaits::EntryValue, nullptr, parser_.make(Kind::Entry, state_.first, state_.at, {node}));
    case Awaits::Item:
    case Awaits::EntryValue:
      if (!accept(T::Comma) && !is_closer(next)) return miss("','");
      if (!is_closer(parser_.token(state_.at).kind)) {
        return replace(awaits == Awaits::Item ? awaits : Awaits::Key, node) && next_item();
      }
      reduce();
      state_.step = Step::Done;
      return true;

    // 'if' expression 'then'? expression 'else'? expression
    case Awaits::Condition: accept(T::Then); return replace(Awaits::Consequent, node);
    case Awaits::Consequent:
      if (!accept(T::Else)) miss("'else'");
      return replace(Awaits::LastPart, node);

    // 'try' expression 'catch' (name (',' name)?)? expression
    case Awaits::Attempt:
      if (!accept(T::Catch)) return miss("'catch'");
      replace(Awaits::LastPart, node);
      if (is(T::Identifier)) defer(Step::NamedCatch);
      return true;

    // 'match' expression line (',' line)*, where a line is pattern (',' guard)? '->' expression
    case Awaits::Subject: return replace(Awaits::Pattern, node) && next_line();
    case Awaits::Pattern:
      node = parser_.make(Kind::ValuePattern, state_.first, state_.at, {node});
      return after_pattern(parser_.with_capture(node, state_.first, state_.at));
    case Awaits::Guard: return accept(T::Arrow) ? replace(Awaits::Result, node) : miss("'->'");

    case Awaits::Clause:
      return accept(T::Comma) ? replace(Awaits::Clause, node) && next_clause() : miss("','");
    default: break;
  }

  // A line of `match` or a stage of `->>`: the construct takes a comma if it can.
  if (next != T::Comma) {
    state_.step = Step::Close;
    return true;
  }
  defer(Step::Close);
  ++state_.at;
  replace(awaits, node);
  return awaits == Awaits::Stage || next_line();
}

// '...' expression, or in a call: name (':' | '=') expression
bool ExpressionMachine::next_item() {
  const TokenIndex first = state_.at;
  const bool is_entry = state_.frame->awaits == Awaits::Key;
  if (accept(T::Splat)) {
    return replace(is_entry ? Awaits::EntryValue : Awaits::Item, nullptr,
                   parser_.make(Kind::Splat, first, state_.at));
  }
  if (is_entry || !is(T::Identifier) || !(is(T::Colon, 1) || is(T::Assign, 1))) return true;
  Node* label = parser_.make_name(Kind::Named, first);
  label->op = parser_.token(first + 1).kind;
  state_.at += 2;
  return replace(Awaits::Item, nullptr, label);
}

// The handler takes one more name.
bool ExpressionMachine::named_catch() {
  Frame frame = *state_.frame;
  const bool is_second = frame.parts->previous != nullptr;
  if (is_second) ++state_.at;
  frame.parts = with_part(frame.parts, parser_.make_name(Kind::Name, state_.at++));
  state_.frame = frame.parent;
  push(frame);
  if (!is_second && is(T::Comma) && is(T::Identifier, 1)) defer(Step::NamedCatch);
  return true;
}

// type? name '<-' expression, a definition, a filter, or else the body. The first is a generator.
bool ExpressionMachine::next_clause() {
  TokenIndex at = state_.at;
  const std::optional<Parser::Heading> heading = parser_.heading(at);
  const bool is_first = state_.frame->parts == nullptr;
  const bool is_generator = heading && parser_.is(at, T::Generator);
  if (!is_generator && (is_first || !heading || !parser_.is(at, T::Colon))) {
    if (is_first) return miss("a generator, as in `x <- xs`");
    defer(Step::Body);
    return true;
  }
  state_.at = at + 1;
  Node* label = parser_.make_definition(*heading, nullptr, at);
  if (is_generator) label->kind = Kind::Generator;
  return replace(Awaits::Clause, nullptr, label);
}

bool ExpressionMachine::next_line() {
  if (accept(T::Default)) {
    Node* pattern = parser_.make(Kind::DefaultPattern, state_.at - 1, state_.at);
    return accept(T::Arrow) ? replace(Awaits::Result, pattern) : miss("'->'");
  }
  defer(Step::ValuePattern);
  Node* pattern = parser_.structural_pattern(state_.at);
  return pattern != nullptr && after_pattern(pattern);
}

bool ExpressionMachine::after_pattern(Node* pattern) {
  if (accept(T::Arrow)) return replace(Awaits::Result, pattern);
  if (!accept(T::Comma)) return miss("'->'");
  return replace(Awaits::Guard, nullptr, parser_.make(Kind::Guard, state_.at - 1, state_.at, {pattern}));
}

}  // namespace kiln::tweakflow
