// Finds the name that a misspelt one was meant to be.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace kiln {

class SpellingGuess {
 public:
  explicit SpellingGuess(std::string_view written);

  void consider(std::string_view candidate);

  // "did you mean 'price'?", or empty if no candidate came close.
  std::string hint() const { return best_.empty() ? "" : "did you mean '" + best_ + "'?"; }

 private:
  std::string_view written_;
  std::string best_;
  std::size_t best_distance_;
};

}  // namespace kiln
