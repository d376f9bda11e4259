// Tengo source to tokens. As in Go, a line that could end a statement gets a semicolon.
#pragma once

#include "compiler/tengo/token.h"

namespace kiln::tengo {

class Lexer {
 public:
  Lexer(const SourceFile& file, bool allows_shebang);

  // Throws CompileError, having moved past the fault.
  Token next();

 private:
  bool skip_blanks();
  void skip_comment();
  char32_t take_character();

  void read_word(Token& token);
  void read_number(Token& token);
  void read_quoted(Token& token);
  void read_raw_string(Token& token);
  void read_escape(std::string& out, char quote, char32_t& code_point);
  void read_operator(Token& token);

  char peek(std::size_t ahead = 0) const {
    return offset_ + ahead < text_.size() ? text_[offset_ + ahead] : '\0';
  }
  bool at_end() const { return offset_ >= text_.size(); }
  [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {}) const;

  const SourceFile& file_;
  std::string_view text_;
  std::uint32_t offset_ = 0;
  bool can_end_statement_ = false;
};

}  // namespace kiln::tengo
