// Reads the parts of a Java pattern that stand for one character: literals, escapes and classes.
#pragma once

#include <string>
#include <string_view>

#include "lib/tweakflow/regex/character_set.h"
#include "lib/tweakflow/text_cursor.h"
#include "runtime/execution/context.h"

namespace kiln::tweakflow::regex {

class PatternReader : protected TextCursor {
 public:
  PatternReader(Context& k, std::string_view pattern);
  PatternReader(const PatternReader&) = delete;
  PatternReader& operator=(const PatternReader&) = delete;

 protected:
  [[noreturn]] void reject(std::string_view reason) const;
  // Due wherever what is built grows or nests. The size is in bytes.
  void check(std::size_t size, int depth) const;

  // Under the flag x, passes over blanks and comments first.
  bool skip_token(std::string_view wanted);
  bool at_end();
  std::string_view read_until(char closer);

  // A class in brackets, or one with a name, if that comes next.
  std::optional<CharacterSet> read_set(int depth);
  char32_t read_character();

  Context& k_;

  Flags flags_;

 private:
  CharacterSet read_class(int depth);
  void read_class_member(CharacterSet& set, int depth);
  std::optional<CharacterSet> read_named_set();
  char32_t read_escape();
  char32_t read_number(int base, std::size_t least_digits, std::size_t most_digits);

  std::string_view pattern_;
  std::string unquoted_;
};

}  // namespace kiln::tweakflow::regex
