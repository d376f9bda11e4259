// The parser's rules, which expression_rules.cpp and statement_rules.cpp share.
#pragma once

#include "compiler/source/diagnostic.h"
#include "compiler/tengo/parse/lexer.h"
#include "compiler/tengo/parse/syntax.h"

namespace kiln::tengo {

class Parser {
 public:
  Parser(Syntax& syntax, const SourceFile& file, bool allows_shebang)
      : syntax_(syntax), lexer_(file, allows_shebang, syntax.arena) {}

  Node& file();
  Node& lenient_file();

 private:
  // Counts a level of nesting, and remembers the bracket that opened it.
  class Level {
   public:
    explicit Level(Parser& parser);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { parser_.openers_.pop_back(); }

   private:
    Parser& parser_;
  };

  Node* statement();
  Node* simple_statement(bool allows_in = false);
  Node* for_in_header(Node* first, std::vector<Node*> names);
  Node* if_statement();
  Node* arm();
  Node* for_statement();
  Node* block();
  Node* as_condition(Node* statement, std::string_view wanted);
  void end_statement();
  bool skip_to_next_statement();

  // recovery.cpp
  void lenient_statements(Node& block);
  void recover(Node& block, const Span& first, std::size_t node_count);
  void resume();

  Node* expression();
  std::vector<Node*> further_expressions();
  Node* binary(int lowest_precedence);
  Node* unary();
  Node* postfix();
  Node* subscript();
  Node* arguments();
  Node* operand();
  Node* parenthesized(Node* node);
  Node* array();
  Node* map();
  Node* function();
  Node* import();
  Node* leaf(NodeKind kind);
  Node* name();
  static Node* named_after(const Node& target, Node* value);
  bool continues_list(TokenKind closer, std::string_view item);

  Node* start(NodeKind kind) { return start(kind, token_.span); }
  Node* start(NodeKind kind, const Span& span) {
    return &syntax_.nodes.emplace_back(Node{kind, {}, span, std::pmr::vector<Node*>(&syntax_.arena)});
  }
  Node* finish(Node* node) const {
    node->span.end = previous_end_;
    return node;
  }

  bool at(TokenKind kind) const { return token_.kind == kind; }
  bool at_line_end() const { return at(TokenKind::Semicolon) && token_.text().empty(); }
  void advance();
  bool accept(TokenKind kind);
  void expect(TokenKind kind);
  [[noreturn]] void fail_expecting(std::string_view wanted, bool is_closer = false) const;
  [[noreturn]] static void fail(const Span& span, std::string message);

  Syntax& syntax_;
  Lexer lexer_;
  Token token_;
  std::uint32_t previous_end_ = 0;
  std::vector<Span> openers_;
  bool is_lenient_ = false;
  int recoveries_ = 0;
};

}  // namespace kiln::tengo
