// Tengo's syntax tree. The parser builds it, and the resolver fills in what names and imports refer to.
//
// Chains such as `a + b + c`, `a.b.c` and `else if` are flat, so that the tree is only as deep as the source
// is nested, and every stage may recurse.
#pragma once

#include <deque>
#include <memory_resource>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/tengo/parse/token.h"
#include "runtime/execution/native.h"

namespace kiln::tengo {

// Each kind with its children. Those in brackets may be null.
enum class NodeKind : std::uint8_t {
  Name,
  Scalar,
  String,
  Array,     // items...
  Map,       // key, value, key, value...
  Function,  // parameters..., body; `op` is Ellipsis if it is variadic
  Import,
  Error,        // value
  Immutable,    // value
  Paren,        // value
  Unary,        // operand
  Binary,       // first operand, Operand...; evaluated from the left
  Operand,      // right operand of `op`
  Conditional,  // condition, value, condition, value..., last value
  Postfix,      // subject, then any of the next three
  Index,        // index
  Slice,        // [low], [high]
  Call,         // arguments...; `op` is Ellipsis if the last is spread

  Assign,  // target, value; `op` is Assign, Define or a binary operator
  Tuple,   // an assignment with several targets or values, which the resolver rejects
  If,      // Arm..., [Block]
  Arm,     // [statement], condition, Block
  For,     // [statement], [condition], [statement], Block
  ForIn,   // [key], [value], collection, Block
  Block,   // statements..., among them bare expressions
  Break,
  Continue,
  Return,  // [value]
  Export,  // value
};

struct Node;
struct Routine;

struct Variable {
  std::string_view name;
  const Routine* owner = nullptr;
  const Node* initializer = nullptr;
  bool is_reassigned = false;
  bool is_captured = false;  // by a function, or by another part of the main file
  bool is_exposed = false;   // to a host or to later programs
  bool is_input = false;
  const Native* builtin = nullptr;
  std::uint32_t part = 0;                   // of the main file
  std::uint32_t number = 0;                 // its position in Syntax::variables
  const Routine* innermost_user = nullptr;  // of the routines that the resolver is in
};

// A function literal, a module or the main file.
struct Routine {
  Routine* parent = nullptr;
  const Node* node = nullptr;
  bool is_main = false;
  std::string name;
  const Variable* own_name = nullptr;  // the variable that `name := func...` declares
  std::vector<Variable*> free_variables;
  std::size_t total_size = 0;  // of a file: its nodes, with those of the files that it is the first to import
  // A long main file is compiled in parts, which start at these statements.
  std::vector<std::size_t> part_starts;
};

struct Node {
  NodeKind kind;
  TokenKind op = TokenKind::End;
  Span span;  // begins where the reference says that the node does
  std::pmr::vector<Node*> children = {};
  std::string_view text = {};  // of a name, a string or an import; what traces call a function
  Value scalar = {};

  Variable* variable = nullptr;
  Routine* routine = nullptr;  // of a function, or of an imported source module
  const NativeModule* module = nullptr;

  const Node& operator[](std::size_t index) const { return *children[index]; }
  const Node& last() const { return *children.back(); }
};

// Owns all that the front end makes of one program.
struct Syntax {
  std::pmr::monotonic_buffer_resource arena;  // for children, and for text that is not in the source
  std::deque<Node> nodes;
  std::deque<Variable> variables;
  std::deque<Routine> routines;
  std::vector<const Routine*> modules;  // each after those that it imports
  bool imports_io = false;
  std::deque<std::string> input_names;
};

}  // namespace kiln::tengo
