// What a generated library calls things. docs/libraries.md states these rules, and hosts rely on them.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace kiln::emit {

// Every byte but an ASCII letter or digit becomes an underscore.
std::string spell_in_c(std::string_view name);

// Hands out names that differ from each other and from the words that C and C++ reserve.
class NameSupply {
 public:
  // The name itself if it is free, else the first that is of NAME_2, NAME_3 and so on.
  std::string take(const std::string& wanted);

 private:
  std::set<std::string> taken_;
};

bool is_reserved_word(std::string_view name);

}  // namespace kiln::emit
