#include "lib/tweakflow/regex/character_run.h"

namespace kiln::tweakflow::regex {
namespace {

const Node& unwrapped(const Node& node) {
  const bool is_wrapper = node.kind == Node::Kind::Sequence || node.kind == Node::Kind::Choice;
  return is_wrapper && node.parts.size() == 1 ? unwrapped(node.parts[0]) : node;
}

}  // namespace

std::optional<CharacterRun> CharacterRun::of(const Node& pattern) {
  const Node& whole = unwrapped(pattern);
  const bool repeats = whole.kind == Node::Kind::Repeat && whole.count.least == 1 &&
                       whole.count.most == unbounded && !whole.is_lazy;
  const Node& one = repeats ? unwrapped(whole.parts[0]) : whole;
  if ((one.kind != Node::Kind::Set && one.kind != Node::Kind::Literal) || one.length.least != 1 ||
      one.length.most != 1)
    return std::nullopt;
  return CharacterRun(repeats);
}

CharacterRun::Membership CharacterRun::ask(Context& k, Pcre2Code& code, char character) {
  const Search search = code.search(k, {&character, 1}, 0, max_match_steps);
  return search.outcome == Outcome::Match ? Membership::In : Membership::Out;
}

}  // namespace kiln::tweakflow::regex
