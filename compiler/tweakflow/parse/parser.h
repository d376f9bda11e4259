// Tokens to trees.
//
// Tweakflow's grammar is ambiguous: in `if a [1] [2]` or `{k -1}` the first expression extends as far as
// still lets the rest parse. No choice inside a pair of brackets depends on what is outside them, so each
// such group is parsed on its own, once for each role that it is tried in. That is the recursive half, here.
// Between brackets, a machine with an explicit stack backtracks: see expression_machine.h.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <unordered_map>

#include "compiler/tweakflow/resolve/modules.h"

namespace kiln::tweakflow {

class Parser {
 public:
  // All of these throw CompileError.
  explicit Parser(const SourceFile& file) : tokens_(tokenize(file)) {}

  // Of a bundled module, the variables' values are skipped.
  void parse_module(Module& module);
  void parse_unread_value(Variable& variable);
  // The whole file.
  Node& parse_expression();

  std::string_view keep(std::string text) { return tokens_.strings.emplace_back(std::move(text)); }

 private:
  friend class ExpressionMachine;

  enum class Role { Parenthesized, Items, Entries, Parameters, Definitions, Interpolation, Pattern };

  // What is known about a definition before its value.
  struct Heading {
    Annotations annotations;
    bool is_provided = false;
    DataType type = DataType::Any;
    TokenIndex name = 0;
  };

  const Token& token(TokenIndex at) const { return tokens_.all[at]; }
  bool is(TokenIndex at, TokenKind kind) const { return at < tokens_.all.size() && token(at).kind == kind; }
  bool accept(TokenIndex& at, TokenKind kind) const { return is(at, kind) && ++at != 0; }
  Span span(TokenIndex first, TokenIndex end) const {
    return {tokens_.file, token(first).begin, token(end - 1).end};
  }
  Node* make(Kind kind, TokenIndex first, TokenIndex end, std::vector<Node*> parts = {});
  Node* make_name(Kind kind, TokenIndex at);
  DataType optional_type(TokenIndex& at) const;

  // The rules give null or nothing where they do not match, after saying what they missed. The furthest miss
  // is the one to report. Those that take `at` by reference move it past what they have read.
  std::nullptr_t miss(TokenIndex at, std::string_view expected);
  [[noreturn]] void report_miss() const;
  const Token& require(TokenIndex& at, TokenKind kind, std::string_view expected);

  // group_rules.cpp
  Node* literal(TokenIndex& at);
  Node* number(TokenIndex& at);
  Node* reference(TokenIndex& at);
  Node* group(Role role, TokenIndex opener);
  Node* parse_group(Role role, TokenIndex opener);
  Node* items(TokenIndex opener, Kind kind);
  Node* parameters(TokenIndex opener);
  Node* definitions(TokenIndex opener);
  Node* interpolation(TokenIndex opener);
  bool annotations(TokenIndex& at, Annotations& found);
  std::optional<Heading> heading(TokenIndex& at);
  Node* make_definition(const Heading& heading, Node* value, TokenIndex end);

  // pattern_rules.cpp
  Node* structural_pattern(TokenIndex& at);
  Node* with_capture(Node* pattern, TokenIndex first, TokenIndex& at);
  Node* container_pattern(TokenIndex opener);
  Node* element_pattern(TokenIndex& at);

  // module_rules.cpp
  void module_name(Module& module, TokenIndex& at);
  void import(Module& module, TokenIndex& at);
  void alias_or_export(Module& module, TokenIndex& at);
  void library(Module& module, TokenIndex& at);
  void library_variable(Library& library, TokenIndex& at);
  Node* closed_expression(TokenIndex& at, TokenKind closer, std::string_view expected);

  Tokens tokens_;
  std::deque<Node> nodes_;
  std::unordered_map<std::uint64_t, Node*> groups_;
  TokenIndex furthest_miss_ = 0;
  std::string_view expected_;

  // What the machine's runs share.
  std::unordered_map<std::uint64_t, std::uint32_t> stack_ids_;
  std::size_t steps_ = 0;
};

}  // namespace kiln::tweakflow
