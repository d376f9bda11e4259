// The syntax tree of expressions, and the variables that they declare.
//
// A chain such as `a + b + c` or `f(x)[0] as long` is deep along its first parts, and a chain of `if`s along
// its last. Chains have no limit, so whatever walks a tree follows them in a loop.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/tweakflow/parse/token.h"

namespace kiln::tweakflow {

struct Library;
struct Variable;

// Each is followed by its parts.
enum class Kind : std::uint8_t {
  Scalar,         // `op` is its token's kind and `text` the spelling, with any sign
  Text,           // a string; or a binary, decimal or datetime, as `type` says
  Interpolation,  // pieces...
  List,           // items...
  Dict,           // entries and splats...
  Function,       // parameters..., a body or a Via; `type` is the result's
  Reference,      // names...; `op` is the anchor
  Unary,          // operand
  Thread,         // first argument, functions...
  If,             // condition, consequent, alternative
  Let,            // definitions..., body
  For,            // generators, definitions and filters..., body
  Match,          // subject, then a pattern and a result for each line
  Try,            // body, up to two names, handler
  Throw,          // value
  Debug,          // values...

  // The links of chains.
  Binary,   // left, right
  Cast,     // value
  Is,       // value
  Call,     // callee, arguments...
  Partial,  // callee, named arguments...
  Access,   // container, keys...

  Name,
  Splat,       // value
  Named,       // value; `text` is the name and `op` the colon or equals sign
  Entry,       // key, value
  Via,         // literal
  Parameter,   // any default
  Definition,  // value, then any doc and meta
  Generator,   // list

  AnyPattern,
  DefaultPattern,
  TypePattern,
  ValuePattern,  // expression
  ListPattern,   // patterns, of which one may be a RestPattern
  DictPattern,   // entries of a key and a pattern, and at most one RestPattern
  RestPattern,   // `text` is any name
  Capture,       // pattern; `text` is the name
  Guard,         // pattern, condition
};

struct Node {
  Kind kind;
  TokenKind op = TokenKind::End;
  DataType type = DataType::Any;
  Span span;
  std::string_view text;
  std::vector<Node*> parts;

  // Filled by the resolver.
  Value scalar;                        // of a Scalar
  Variable* variable = nullptr;        // that it declares or refers to; of a Via, the member of std
  std::optional<std::uint32_t> input;  // of a Via: the global that holds the host's function
  std::vector<Variable*> order;        // of a Let: how its variables are evaluated
  bool is_literal = false;             // it is written out in full, and holds no function

  Node& first() const { return *parts.front(); }
  Node& last() const { return *parts.back(); }
  std::span<Node* const> rest() const { return std::span(parts).subspan(1); }
  std::span<Node* const> leading() const { return std::span(parts).first(parts.size() - 1); }
  bool is_link() const { return kind >= Kind::Binary && kind <= Kind::Access; }
  bool is_string() const { return kind == Kind::Text && type == DataType::String; }
};

struct Annotations {
  Node* doc = nullptr;
  Node* meta = nullptr;
};

struct Variable {
  std::string_view name;
  Span span;
  DataType type = DataType::Any;
  Node* value = nullptr;  // of a definition

  // Of a library's variable.
  Library* library = nullptr;
  Annotations annotations;
  bool is_provided = false;
  TokenIndex unread_value = 0;  // where the value starts, until a bundled module's variable is reached

  // Filled by the resolver.
  std::vector<Variable*> uses;  // that its value mentions, among those that are ordered together with it
  std::uint32_t reference_count = 0;
  std::vector<const Node*> calls;  // of a bundled function: those of the references that call it by name
  bool is_reached = false;
  // It is part of a cycle that goes through functions, so it may be read before it has been evaluated.
  bool is_tangled = false;

  // Filled by lowering, for a library's variable that has one.
  std::optional<std::uint32_t> global;

  // Such variables may refer to themselves and each other.
  bool is_function() const {
    return value != nullptr && value->kind == Kind::Function &&
           (type == DataType::Any || type == DataType::Function);
  }
};

}  // namespace kiln::tweakflow
