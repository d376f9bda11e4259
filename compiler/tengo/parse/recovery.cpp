// Parses a text that is being edited. A statement that has an error is dropped, but for the function literals
// in it, and the block goes on at the next line that is not indented further.
#include <algorithm>

#include "compiler/tengo/parse/grammar.h"
#include "compiler/tengo/parse/parser.h"

namespace kiln::tengo {
namespace {

// Each error costs a pass over the text, to find its line.
constexpr int most_recoveries = 200;

std::size_t start_of_line(std::string_view text, std::size_t offset) {
  return text.substr(0, offset).rfind('\n') + 1;
}

std::size_t first_word_after(std::string_view text, std::size_t offset) {
  return std::min(text.find_first_not_of(" \t\r\n", offset), text.size());
}

// Where the statement after the one at `begin` seems to start.
std::size_t next_statement(std::string_view text, std::size_t begin) {
  const std::size_t line = start_of_line(text, begin);
  const std::size_t indentation = first_word_after(text, line) - line;
  for (std::size_t word = begin; word < text.size();) {
    word = first_word_after(text, std::min(text.find('\n', word), text.size()));
    const std::size_t column = word - start_of_line(text, word);
    const bool closes_it = text.substr(word).find_first_of(")]}") == 0 && column == indentation;
    if (column <= indentation && !closes_it) return word;
  }
  return text.size();
}

}  // namespace

Node& parse_leniently(Syntax& syntax, const SourceFile& file) {
  return Parser(syntax, file, true).lenient_file();
}

Node& Parser::lenient_file() {
  is_lenient_ = true;
  Node* root = start(NodeKind::Block);
  resume();
  for (lenient_statements(*root); !at(TokenKind::End); lenient_statements(*root)) resume();
  root->span = {token_.span.file, 0, token_.span.end};
  return *root;
}

// Up to a '}' or the end.
void Parser::lenient_statements(Node& block) {
  while (!at(TokenKind::CloseBrace) && !at(TokenKind::End)) {
    const Span first = token_.span;
    const std::size_t node_count = syntax_.nodes.size();
    try {
      if (Node* next = statement()) block.children.push_back(next);
    } catch (const CompileError&) {
      recover(block, first, node_count);
    }
  }
}

void Parser::recover(Node& block, const Span& first, std::size_t node_count) {
  const std::string_view text = first.file->text;
  std::size_t next = ++recoveries_ < most_recoveries ? next_statement(text, first.begin) : text.size();
  // In `func(x) { return x. }`, the brace is the block's.
  const std::size_t line = start_of_line(text, first.begin);
  if (at(TokenKind::CloseBrace) && token_.span.begin < text.find('\n', line) &&
      first_word_after(text, line) < first.begin)
    next = token_.span.begin;

  std::size_t kept_until = 0;
  for (std::size_t i = node_count; i < syntax_.nodes.size(); ++i) {
    Node& node = syntax_.nodes[i];
    const bool is_whole =
        node.kind == NodeKind::Function && !node.children.empty() && node.last().kind == NodeKind::Block;
    if (!is_whole || node.span.begin < kept_until || node.span.begin >= next) continue;
    block.children.push_back(&node);
    kept_until = node.span.end;
  }
  lexer_.restart_at(std::max(next, kept_until));
  resume();
}

// Advances, past any text that makes no token.
void Parser::resume() {
  while (true) {
    try {
      return advance();
    } catch (const CompileError&) {
      if (++recoveries_ >= most_recoveries) lexer_.restart_at(UINT32_MAX);
    }
  }
}

}  // namespace kiln::tengo
