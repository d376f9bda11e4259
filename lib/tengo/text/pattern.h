// Regular expressions with Go's syntax, results and messages, on RE2.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace re2 {
class RE2;
class StringPiece;
}  // namespace re2

namespace kiln::tengo {

class Pattern {
 public:
  explicit Pattern(std::string_view source);
  ~Pattern();

  std::string_view source() const;
  // Empty if the source compiled. Otherwise the pattern must not be used.
  const std::string& error() const { return error_; }
  // Counts the whole match as group 0.
  std::size_t group_count() const;

 private:
  friend class Matcher;
  friend class Replacement;

  std::unique_ptr<re2::RE2> compiled_;
  std::string error_;
};

// Steps through the matches in one text.
class Matcher {
 public:
  struct Range {
    std::size_t begin;
    std::size_t end;
  };

  // Only the first `groups` groups are recorded, and fewer are faster. With none, `next` only tells if there
  // is a match.
  Matcher(const Pattern& pattern, std::string_view text, std::size_t groups);
  ~Matcher();

  bool next();
  bool has_group(std::size_t index) const;
  Range group(std::size_t index) const;
  std::string_view group_text(std::size_t index) const;

 private:
  void repair_text();
  std::size_t original_offset(std::size_t offset) const;

  const re2::RE2& compiled_;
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
  struct Part {
    std::string_view literal;
    std::size_t group;  // Follows the literal; `no_group` if none does.
  };
  static constexpr std::size_t no_group = std::string_view::npos;

  Replacement(const Pattern& pattern, std::string_view text);

  const std::vector<Part>& parts() const { return parts_; }
  std::size_t groups_needed() const { return groups_needed_; }

 private:
  std::vector<Part> parts_;
  std::size_t groups_needed_ = 1;
};

}  // namespace kiln::tengo
