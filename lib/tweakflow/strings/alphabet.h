// The order in which a language sorts its letters, as Java 17's collators have it. Their orders predate
// Unicode's.
//
// A language's alphabet is the Latin one with changes. `&` goes to a letter, and what follows is put after
// it: by
// `<` as another letter, by `;` as if it had another accent, by `,` as if it had another case, and by `=` as
// the same. So `&N<ñ,Ñ` is Spanish. What is put after `ae` sorts as two letters.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace kiln::tweakflow {

struct Weight {
  std::uint16_t letter = 0;
  std::uint8_t accent = 0;
  std::uint8_t variant = 0;

  bool operator==(const Weight&) const = default;
};

using Weights = std::vector<Weight>;

// Unicode's form NFKD.
std::u32string decompose(std::string_view text);

class Alphabet {
 public:
  explicit Alphabet(std::string_view changes);

  // The text is decomposed.
  void weigh(Weights& out, std::u32string_view text) const;

 private:
  struct Spelling {
    std::u32string text;
    Weight weight;
    std::u32string sequel;  // weighed after it
  };

  const Spelling* find(std::u32string_view text) const;

  std::unordered_map<char32_t, std::vector<Spelling>> spellings_;  // by first code point, the longest first
};

}  // namespace kiln::tweakflow
