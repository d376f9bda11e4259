// The matches of a pattern in a text, as Go finds them, and what is put in their place.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "lib/tengo/text/pattern.h"
#include "runtime/execution/scratch.h"

namespace kiln::tengo {

class Matcher {
 public:
  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  // `text` is that of a string. Only the first `groups` groups are recorded, and fewer are faster. With none,
  // `next` only tells if there is a match.
  Matcher(Context& k, const Pattern& pattern, std::string_view text, std::size_t groups);

  bool next();
  bool has_group(std::size_t index) const {
    return index < group_count_ && searched_group(index).data() != nullptr;
  }
  Range group(std::size_t index) const;
  std::string_view group_text(std::size_t index) const;

 private:
  bool search();
  void turn_to_re2();
  std::string_view searched_group(std::size_t index) const;
  void repair_text(Context& k);
  std::size_t original_offset(std::size_t offset) const;

  Context& k_;
  const RE2& compiled_;
  const SimplePattern* simple_;  // until it gives up
  SimplePattern::Bounds bounds_;
  std::size_t group_count_;
  std::string_view original_;
  // Go reads a malformed byte as U+FFFD while RE2 matches it with nothing, so RE2 gets a repaired copy.
  std::string_view searched_;
  std::string repaired_;
  std::vector<std::size_t> repairs_;  // Where the replacement characters are in the copy.
  std::vector<re2::StringPiece> groups_;
  std::size_t position_ = 0;
  std::size_t last_end_ = std::string_view::npos;
};

// A text in which $1, ${1}, $name and ${name} stand for groups, and $$ for a dollar sign.
class Replacement {
 public:
  Replacement(Context& k, const Pattern& pattern, std::string_view text);

  std::size_t groups_needed() const { return groups_needed_; }
  void append(Scratch& out, const Matcher& match) const;

 private:
  struct Part {
    std::string_view literal;
    std::size_t group = Pattern::no_group;  // Follows the literal.
    bool has_namesakes = false;             // Then the first of them counts that took part.
  };

  const Pattern& pattern_;
  std::vector<Part> parts_;
  std::size_t groups_needed_ = 1;
};

}  // namespace kiln::tengo
