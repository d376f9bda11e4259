// Tweakflow's tokens.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/source/source_file.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::tweakflow {

// clang-format off
enum class TokenKind : std::uint8_t {
  End, Identifier, Type, Long, Hex, Double, Decimal, Binary, DateTime, String,
  // A string with `#{...}` in it: between the quotes are strings, and expressions in Interpolation and CloseBrace.
  OpenQuote, Interpolation, CloseQuote,

  Alias, As, Catch, Debug, Default, Doc, Else, Export, False, For, From, Global, If, Import, Is, Let, Library,
  Match, Meta, Module, Nil, Provided, Reserved, Then, Throw, True, Try, Typeof, Via,

  OpenParenthesis, CloseParenthesis, OpenBracket, CloseBracket, OpenBrace, CloseBrace,
  Comma, Semicolon, Colon, Dot, Splat, At, Assign, Arrow, Generator, Thread,
  GlobalAnchor, ModuleAnchor, LibraryAnchor,

  Tilde, Not, Power, Divide, IntegerDivide, Star, Remainder, Minus, Plus, Concat,
  ShiftLeft, ShiftRight, ShiftRightUnsigned, Less, LessOrEqual, Greater, GreaterOrEqual,
  Identical, NotIdentical, Equal, NotEqual, BitAnd, BitXor, BitOr, And, Or,
};
// clang-format on

using TokenIndex = std::uint32_t;

struct Token {
  TokenKind kind;
  DataType type = DataType::Any;  // of a Type
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  TokenIndex closer = 0;  // of what opens a group
  std::string_view text;  // a name without backticks, a string's value, or else the spelling
};

struct Tokens {
  const SourceFile* file = nullptr;
  std::vector<Token> all;           // the last is End
  std::deque<std::string> strings;  // the values that the source does not hold as they are
};

// Throws CompileError. Brackets come out balanced, and no deeper than max_source_nesting.
Tokens tokenize(const SourceFile& file);

}  // namespace kiln::tweakflow
