// The patterns of `match`.
#include "compiler/tweakflow/parse/expression_machine.h"

namespace kiln::tweakflow {

using T = TokenKind;

// capture | (type | list pattern | dict pattern) capture?
Node* Parser::structural_pattern(TokenIndex& at) {
  const TokenIndex first = at;
  Node* pattern = nullptr;
  if (is(at, T::At)) {
    pattern = make(Kind::AnyPattern, at, at + 1);
  } else if (is(at, T::Type)) {
    pattern = make(Kind::TypePattern, at, at + 1);
    pattern->type = optional_type(at);
  } else if (is(at, T::OpenBracket) || is(at, T::OpenBrace)) {
    pattern = group(Role::Pattern, at);
    at = token(at).closer + 1;
  }
  return pattern != nullptr ? with_capture(pattern, first, at) : nullptr;
}

// ('@' name?)?
Node* Parser::with_capture(Node* pattern, TokenIndex first, TokenIndex& at) {
  if (!accept(at, T::At) || !accept(at, T::Identifier)) return pattern;
  Node* capture = make(Kind::Capture, first, at, {pattern});
  capture->text = token(at - 1).text;
  return capture;
}

// '[' (pattern | rest), ... ']' or '{' (string pattern | rest), ... '}', where rest is '@' '...' name?
Node* Parser::container_pattern(TokenIndex opener) {
  const bool is_list = is(opener, T::OpenBracket);
  Node* container = make(is_list ? Kind::ListPattern : Kind::DictPattern, opener, token(opener).closer + 1);
  bool has_rest = false;
  TokenIndex at = opener + 1;
  do {
    const TokenIndex first = at;
    Node* element = nullptr;
    if (is(at, T::At) && is(at + 1, T::Splat)) {
      if (is_list && has_rest) return miss(at, "only one '@...'");
      has_rest = true;
      at += 2;
      element =
          is(at, T::Identifier) ? make_name(Kind::RestPattern, at++) : make(Kind::RestPattern, first, at);
    } else if (is_list) {
      element = element_pattern(at);
    } else {
      Node* key = is(at, T::String) ? literal(at) : miss(at, "a key");
      Node* pattern = key != nullptr ? element_pattern(at) : nullptr;
      if (pattern != nullptr) element = make(Kind::Entry, first, at, {key, pattern});
    }
    if (element == nullptr) return nullptr;
    container->parts.push_back(element);
  } while (accept(at, T::Comma));
  return at == token(opener).closer ? container : miss(at, "','");
}

Node* Parser::element_pattern(TokenIndex& at) {
  const TokenIndex first = at;
  Node* pattern = structural_pattern(at);
  if (pattern != nullptr) {
    if (is(at, T::Comma) || is(at, T::CloseBracket) || is(at, T::CloseBrace)) return pattern;
    miss(at, "','");
  }
  Node* value = ExpressionMachine::run(*this, Awaits::Element, at = first);
  return value != nullptr ? with_capture(make(Kind::ValuePattern, first, at, {value}), first, at) : nullptr;
}

}  // namespace kiln::tweakflow
