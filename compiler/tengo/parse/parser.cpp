// The parser's handling of tokens and of errors.
#include "compiler/tengo/parse/parser.h"

#include "compiler/tengo/advice/hints.h"
#include "compiler/tengo/parse/grammar.h"

namespace kiln::tengo {

Node& parse(Syntax& syntax, const SourceFile& file, bool allows_shebang) {
  return Parser(syntax, file, allows_shebang).file();
}

Parser::Level::Level(Parser& parser) : parser_(parser) {
  if (parser.openers_.size() >= max_source_nesting)
    fail(parser.token_.span, "nesting deeper than " + std::to_string(max_source_nesting) + " levels");
  parser.openers_.push_back(parser.token_.span);
}

// file = { statement }
Node& Parser::file() {
  constexpr std::size_t most_reports = 10;
  Node* root = start(NodeKind::Block);
  CompileError errors;
  for (bool has_started = false; !has_started || !at(TokenKind::End); has_started = true) {
    try {
      if (!has_started) advance();
      if (at(TokenKind::CloseBrace)) fail_expecting("'EOF'");
      if (Node* next = at(TokenKind::End) ? nullptr : statement()) root->children.push_back(next);
    } catch (CompileError& error) {
      explain_syntax_error(errors.reports.emplace_back(std::move(error.reports.front())), lexer_.file());
      if (errors.reports.size() == most_reports || !skip_to_next_statement()) break;
    }
  }
  if (!errors.reports.empty()) throw std::move(errors);
  root->span = {token_.span.file, 0, token_.span.end};
  return *root;
}

// After an error, goes on at the next line that starts with a word in its first column.
bool Parser::skip_to_next_statement() {
  try {
    do {
      advance();
    } while (!at(TokenKind::End) &&
             !((at(TokenKind::Name) || at(TokenKind::If) || at(TokenKind::For)) && token_.span.begin > 0 &&
               token_.span.file->text[token_.span.begin - 1] == '\n'));
    return true;
  } catch (const CompileError&) {
    return false;
  }
}

void Parser::advance() {
  previous_end_ = token_.span.end;
  token_ = lexer_.next();
}

bool Parser::accept(TokenKind kind) {
  if (!at(kind)) return false;
  advance();
  return true;
}

void Parser::expect(TokenKind kind) {
  if (accept(kind)) return;
  fail_expecting("'" + std::string(spelling(kind)) + "'", kind == TokenKind::CloseParen ||
                                                              kind == TokenKind::CloseBracket ||
                                                              kind == TokenKind::CloseBrace);
}

void Parser::fail_expecting(std::string_view wanted, bool is_closer) const {
  std::string found(token_.text());
  if (at(TokenKind::End)) found = "EOF";
  if (at(TokenKind::End) || token_.kind > TokenKind::String) found = "'" + found + "'";
  if (at_line_end()) found = "newline";
  Report report =
      make_report("Parse Error", "expected " + std::string(wanted) + ", found " + found, token_.span);
  if (is_closer && !openers_.empty()) {
    const Place opener = place_of(openers_.back());
    report.hint = "the '" + std::string(1, token_.span.file->text[openers_.back().begin]) + "' at line " +
                  std::to_string(opener.line) + ", column " + std::to_string(opener.column) +
                  " is not closed";
  }
  reject(std::move(report));
}

void Parser::fail(const Span& span, std::string message) {
  reject(make_report("Parse Error", std::move(message), span));
}

}  // namespace kiln::tengo
