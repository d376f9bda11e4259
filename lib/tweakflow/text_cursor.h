// The base of the library's readers of patterns, numbers and datetimes.
#pragma once

#include <string_view>

namespace kiln::tweakflow {

class TextCursor {
 protected:
  explicit TextCursor(std::string_view text) : rest_(text) {}

  // The texts are short and mostly differ at once, so a loop is faster than a call of memcmp.
  bool comes_next(std::string_view wanted) const {
    if (wanted.size() > rest_.size()) return false;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (wanted[i] != rest_[i]) return false;
    }
    return true;
  }

  // Moves past the text, if it comes next.
  bool skip(std::string_view wanted) {
    if (!comes_next(wanted)) return false;
    rest_.remove_prefix(wanted.size());
    return true;
  }

  std::string_view rest_;
};

}  // namespace kiln::tweakflow
