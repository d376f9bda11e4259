// The shortcut for short patterns against RE2, on random patterns and texts.
#include "lib/tengo/text/simple_pattern.h"

#include <gtest/gtest.h>
#include <re2/re2.h>

#include <random>
#include <string>

namespace kiln::tengo {
namespace {

using Outcome = SimplePattern::Outcome;

class RandomPatterns {
 public:
  std::string pattern(int depth = 2) {
    std::string source;
    for (std::size_t count = random_() % 4; count <= 3; ++count) {
      if (depth > 0 && random_() % 4 == 0) {
        source += pick({"(", "(", "(?:"});
        source += pattern(depth - 1) + ")";
      } else {
        source += pick({"a",    "a",       "b",       "B",       "1",   " ", ".",    "\\.",  "\\d",   "\\D",
                        "\\w",  "\\W",     "\\s",     "\\S",     "\\n", "-", "[ab]", "[^a]", "[A-b]", "[]a]",
                        "[a-]", "[\\d-a]", "[^\\W1]", "[ -\\.]", "^",   "$", "\\b",  "\\B",  "]",     "}"});
      }
      source += pick({"", "", "", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0}", "{0,2}", "{2,}",
                      "{1,3}?", "{,1}"});
      source += pick({"", "", "", "", "", "", "|"});
    }
    return source;
  }

  std::string text() {
    std::string text;
    for (std::size_t count = random_() % 10; count > 0; --count)
      text +=
          pick({"a", "a", "a", "b", "b", "A", "B", "1", "1", " ", " ", ".", "-", "]", "\n", "\v", "_", "é"});
    return text;
  }

  const char* pick(std::initializer_list<const char*> choices) {
    return choices.begin()[random_() % choices.size()];
  }

 private:
  std::mt19937_64 random_{1};
};

TEST(SimplePatterns, FindWhatRe2Finds) {
  RandomPatterns random;
  int matches = 0;
  for (int round = 0; round < 6000; ++round) {
    std::string source = random.pick({"", "", "(?i)"});
    source += random.pattern();
    const RE2 reference(source, RE2::Quiet);
    const std::optional<SimplePattern> simple =
        reference.ok() ? SimplePattern::compile(source) : std::nullopt;
    for (std::size_t attempt = 0; simple && attempt < 12; ++attempt) {
      const std::string text = random.text();
      const std::size_t from = attempt % 4 == 0 && text.starts_with('a') ? 1 : 0;
      SimplePattern::Bounds bounds;
      const Outcome outcome = simple->search(text, from, bounds);
      if (outcome == Outcome::GaveUp) continue;
      std::vector<re2::StringPiece> groups(reference.NumberOfCapturingGroups() + 1);
      const bool is_found = reference.Match(text, from, text.size(), RE2::UNANCHORED, groups.data(),
                                            static_cast<int>(groups.size()));
      ASSERT_EQ(outcome == Outcome::Match, is_found) << source << " in " << text;
      for (std::size_t i = 0; is_found && i < groups.size(); ++i) {
        ASSERT_TRUE(bounds[2 * i] == groups[i].data() &&
                    bounds[2 * i + 1] == groups[i].data() + groups[i].size())
            << source << " in " << text << ", group " << i;
      }
      matches += is_found ? 1 : 0;
    }
  }
  EXPECT_GT(matches, 10'000);
}

TEST(SimplePatterns, GiveUpRatherThanTakeLong) {
  SimplePattern::Bounds bounds;
  EXPECT_EQ(SimplePattern::compile("(a+)+b")->search(std::string(50, 'a'), 0, bounds), Outcome::GaveUp);
  EXPECT_EQ(SimplePattern::compile("(ab)*c")->search(std::string(100'000, 'x'), 0, bounds), Outcome::GaveUp);
}

}  // namespace
}  // namespace kiln::tengo
