// A pattern of java.util.regex as a tree. Flags have been applied, and classes and anchors are spelt out for
// PCRE2, which looks alike but differs in many details.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/execution/context.h"

namespace kiln::tweakflow::regex {

inline constexpr int max_pattern_nesting = 200;
inline constexpr std::int64_t unbounded = std::int64_t{1} << 31;

struct Range {
  std::int64_t least = 0;
  std::int64_t most = 0;

  bool is_fixed() const { return least == most && most < unbounded; }
};

struct Node {
  enum class Kind : std::uint8_t {
    Literal,  // `text` itself
    // `text` is for PCRE2, and matches in at most one way.
    Set,
    Anchor,
    Grapheme,
    PreviousEnd,    // \G, which in Java stays behind when the search moves past an empty match
    BackReference,  // to `group`
    Sequence,
    Choice,
    // These have one part.
    Repeat,
    Capture,  // as `group`
    Atomic,
    Lookahead,
    Lookbehind,
  };

  // What an Anchor stands for. LineEnd is that of any line, or of the last.
  enum class Place : std::uint8_t { Other, TextStart, TextEnd, LineEnd, WordBoundary, NoWordBoundary };

  Kind kind = Kind::Sequence;
  Range length = {};  // in characters, of what it can match
  std::string text = {};
  std::vector<Node> parts = {};
  Range count = {};  // of a Repeat
  std::uint32_t group = 0;
  Place place = Place::Other;
  bool is_lazy = false;
  bool is_negated = false;
  bool ignores_case = false;  // for a Literal, only that of ASCII

  // Whether it is of that kind, or has such a node within it.
  bool contains(Kind wanted) const;
};

struct Syntax {
  Node root;
  std::vector<std::string> group_names;  // from group 1 on; empty for a group without one
};

Syntax parse(Context& k, std::string_view pattern);

[[noreturn]] void reject_pattern(Context& k, std::string_view pattern, std::string_view reason);

}  // namespace kiln::tweakflow::regex
