// A pattern that is one character, or a run of them, such as `,`, `\D` or `[^a-z]+`. Scripts split and clean
// with these, and on ASCII a plain loop finds a match sooner than PCRE2 gets started.
#pragma once

#include <array>
#include <optional>

#include "lib/tweakflow/regex/pcre2_code.h"
#include "lib/tweakflow/regex/syntax.h"

namespace kiln::tweakflow::regex {

class CharacterRun {
 public:
  // Nothing if the pattern is of another kind.
  static std::optional<CharacterRun> of(const Node& pattern);

  // `code` is the same pattern, and is asked once about each character. The text must be ASCII.
  Search search(Context& k, Pcre2Code& code, std::string_view text, std::size_t start) {
    while (start < text.size() && !has(k, code, text[start])) ++start;
    if (start == text.size()) return {Outcome::NoMatch};
    std::size_t end = start + 1;
    while (repeats_ && end < text.size() && has(k, code, text[end])) ++end;
    offsets_ = {start, end};
    k.poll();
    return {Outcome::Match, offsets_.data()};
  }

 private:
  enum class Membership : std::uint8_t { Unknown, In, Out };

  explicit CharacterRun(bool repeats) : repeats_(repeats) {}

  bool has(Context& k, Pcre2Code& code, char character) {
    Membership& known = members_[character & 0x7F];
    if (KL_UNLIKELY(known == Membership::Unknown)) known = ask(k, code, character);
    return known == Membership::In;
  }

  static Membership ask(Context& k, Pcre2Code& code, char character);

  std::array<Membership, 128> members_ = {};
  std::array<std::size_t, 2> offsets_ = {};
  bool repeats_;
};

}  // namespace kiln::tweakflow::regex
