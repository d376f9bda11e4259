// Tengo's tokens.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/source/source_file.h"
#include "runtime/tengo/types/protocol.h"

namespace kiln::tengo {

enum class TokenKind : std::uint8_t {
  End,
  Name,
  Scalar,  // an int, a float or a char
  String,

  // The binary operators of Operator, in its order.
  Plus,
  Minus,
  Star,
  Slash,
  Percent,
  Ampersand,
  Bar,
  Caret,
  AndNot,
  ShiftLeft,
  ShiftRight,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,

  Equal,
  NotEqual,
  LogicalAnd,
  LogicalOr,
  Not,
  Increment,
  Decrement,
  Assign,
  Define,
  Ellipsis,
  OpenParen,
  CloseParen,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
  Comma,
  Period,
  Semicolon,
  Colon,
  Question,

  Break,
  Continue,
  Else,
  Error,
  Export,
  False,
  For,
  Func,
  If,
  Immutable,
  Import,
  In,
  Return,
  True,
  Undefined,

  CompoundAssign,  // such as +=
};

struct Token {
  TokenKind kind = TokenKind::End;
  Span span;
  TokenKind operation = TokenKind::End;  // of a compound assignment
  Value scalar;
  std::string_view string;  // without quotes and escapes

  // A semicolon that the end of a line stands for has no text.
  std::string_view text() const {
    return std::string_view(span.file->text).substr(span.begin, span.end - span.begin);
  }
};

// For the kinds from Plus to GreaterOrEqual.
constexpr Operator operator_of(TokenKind kind) {
  return static_cast<Operator>(static_cast<int>(kind) - static_cast<int>(TokenKind::Plus));
}
static_assert(operator_of(TokenKind::GreaterOrEqual) == Operator::GreaterOrEqual);

// For the kinds from Plus to Undefined.
constexpr std::string_view spelling(TokenKind kind) {
  if (kind < TokenKind::Equal) return spelling(operator_of(kind));
  constexpr std::string_view spellings[] = {
      "==",  "!=",   "&&", "||",        "!",        "++",   "--",     "=",      ":=",
      "...", "(",    ")",  "[",         "]",        "{",    "}",      ",",      ".",
      ";",   ":",    "?",  "break",     "continue", "else", "error",  "export", "false",
      "for", "func", "if", "immutable", "import",   "in",   "return", "true",   "undefined"};
  return spellings[static_cast<int>(kind) - static_cast<int>(TokenKind::Equal)];
}

inline std::vector<std::string_view> keywords() {
  std::vector<std::string_view> words;
  for (int kind = static_cast<int>(TokenKind::Break); kind <= static_cast<int>(TokenKind::Undefined); ++kind)
    words.push_back(spelling(static_cast<TokenKind>(kind)));
  return words;
}

}  // namespace kiln::tengo
