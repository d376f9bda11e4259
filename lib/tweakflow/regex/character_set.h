// Sets of characters, spelt for PCRE2. Its brackets neither nest nor intersect, so a set is a bracket for its
// plain members together with expressions that each match one character.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace kiln::tweakflow::regex {

// The inline flags of Java's patterns.
struct Flags {
  bool ignores_case = false;     // i
  bool unicode_case = false;     // u
  bool unicode_classes = false;  // U
  bool dot_matches_all = false;  // s
  bool multiline = false;        // m
  bool unix_lines = false;       // d
  bool comments = false;         // x
};

class CharacterSet {
 public:
  CharacterSet() = default;
  // What stands between the brackets.
  explicit CharacterSet(std::string_view members) : members_(members) {}

  void add(const CharacterSet& other);
  void add_range(char32_t first, char32_t last, const Flags& flags);
  CharacterSet complement() const;
  CharacterSet intersection(const CharacterSet& other) const;

  bool empty() const { return members_.empty() && alternatives_.empty(); }
  std::size_t size() const { return members_.size() + alternatives_.size(); }
  // An atom that matches one character of the set.
  std::string text() const;

 private:
  static CharacterSet of_atom(const std::string& atom);

  std::string members_;
  std::string alternatives_;  // each after a bar
};

// For \d, \w, \s, \h and \v, and their capitals.
std::optional<CharacterSet> shorthand_set(char letter, const Flags& flags);
// For \p{name}. The name of a script is left for PCRE2 to judge.
std::optional<CharacterSet> property_set(std::string_view name, const Flags& flags);

}  // namespace kiln::tweakflow::regex
