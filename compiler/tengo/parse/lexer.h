// Tengo source to tokens. As in Go, a line that could end a statement gets a semicolon.
#pragma once

#include <memory_resource>

#include "compiler/tengo/parse/token.h"

namespace kiln::tengo {

class Lexer {
 public:
  // A string that is not spelt as it is in the source goes into the arena.
  Lexer(const SourceFile& file, bool allows_shebang, std::pmr::memory_resource& arena);

  // Throws CompileError, having moved past the fault.
  Token next();

  const SourceFile& file() const { return file_; }
  void restart_at(std::size_t offset) {
    offset_ = std::min(offset, text_.size());
    can_end_statement_ = false;
  }

 private:
  bool skip_blanks();
  void skip_comment();
  char32_t take_character();
  std::string_view keep(std::string_view text);

  void read_word(Token& token);
  void read_number(Token& token);
  bool read_plain_string(Token& token);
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
  std::pmr::memory_resource& arena_;
  std::string_view text_;
  bool is_plain_;  // it has none of the characters that are illegal everywhere
  std::uint32_t offset_ = 0;
  bool can_end_statement_ = false;
};

}  // namespace kiln::tengo
