// Reads a chain such as `shapes.circle(2).area` from the text, backwards from its end. The line at the cursor
// seldom parses, so the index may have no term for it.
#pragma once

#include <optional>

#include "compiler/cli/lsp/index.h"

namespace kiln::lsp {

class ChainReader {
 public:
  explicit ChainReader(const Index& index) : index_(index), text_(index.text.bytes()) {}

  // Where the string or the comment starts that the cursor is in, if that is on the same line.
  std::optional<Offset> open_literal(Offset cursor) const;

  // Empty if the cursor touches none.
  Range name_at(Offset cursor) const;
  // Two dots are an operator.
  bool follows_dot(Offset offset) const {
    return before(offset).ends_with('.') && !before(offset).ends_with("..");
  }

  // Null if none ends there. It lasts as long as the reader.
  const Term* chain_before(Offset end);

 private:
  std::string_view before(Offset offset) const { return text_.substr(0, offset); }
  const Term* add(Term term) { return &terms_.emplace_back(std::move(term)); }
  const Term* call_before(Offset end);

  const Index& index_;
  std::string_view text_;
  std::deque<Term> terms_;
  int links_ = 0;
};

}  // namespace kiln::lsp
