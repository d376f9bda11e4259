#include <algorithm>
#include <charconv>

#include "lib/tweakflow/library.h"
#include "lib/tweakflow/regex/pattern_reader.h"
#include "lib/tweakflow/regex/syntax.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"

namespace kiln::tweakflow::regex {
namespace {

// Names are searched one by one, so their number must be bounded.
constexpr std::size_t max_groups = 10'000;

Node around(Node::Kind kind, Node part) {
  Node node = {kind, part.length};
  node.parts.push_back(std::move(part));
  return node;
}

Node anchor(Node::Place place, std::string text) {
  return {.kind = Node::Kind::Anchor, .text = std::move(text), .place = place};
}

Node one_of(std::string set) { return {Node::Kind::Set, {1, 1}, std::move(set)}; }

class Parser : PatternReader {
  using Kind = Node::Kind;
  using Place = Node::Place;

 public:
  using PatternReader::PatternReader;

  Syntax parse() {
    Node root = alternatives(0);
    if (!at_end()) reject("a ) has no (");
    return {std::move(root), std::move(group_names_)};
  }

 private:
  // alternatives = sequence ("|" sequence)*
  Node alternatives(int depth, bool looks_behind = false) {
    Node all = around(Kind::Choice, sequence(depth, looks_behind));
    while (skip_token("|")) {
      const Node& next = add(all, sequence(depth, looks_behind), depth);
      all.length = {std::min(all.length.least, next.length.least),
                    std::max(all.length.most, next.length.most)};
    }
    return std::move(all.parts.size() == 1 ? all.parts[0] : all);
  }

  // sequence = (atom quantifier?)*
  Node sequence(int depth, bool looks_behind) {
    Node all;
    while (!at_end() && rest_[0] != '|' && rest_[0] != ')') {
      check(size_, depth);
      // Where a lookbehind starts, the fewest repeats are as good as any, and have a fixed length.
      const bool takes_fewest = looks_behind && all.parts.empty() && rest_[0] != '(';
      std::optional<Node> next = atom(depth);
      if (!next) continue;
      quantify(*next, takes_fewest);
      if (takes_fewest && next->kind == Kind::Repeat && next->count.most == 0) continue;
      all.length = {std::min(unbounded, all.length.least + next->length.least),
                    std::min(unbounded, all.length.most + next->length.most)};
      Node* last = all.parts.empty() ? nullptr : &all.parts.back();
      if (last != nullptr && last->kind == Kind::Literal && next->kind == Kind::Literal &&
          last->ignores_case == next->ignores_case) {
        last->text += next->text;
        last->length = {last->length.least + next->length.least, last->length.most + next->length.most};
      } else {
        add(all, std::move(*next), depth);
      }
    }
    return all;
  }

  const Node& add(Node& whole, Node part, int depth) {
    size_ += sizeof(Node) + part.text.size();
    check(size_, depth);
    return whole.parts.emplace_back(std::move(part));
  }

  std::int64_t count(std::int64_t otherwise) {
    std::int32_t number = 0;
    const auto [end, error] = std::from_chars(rest_.begin(), rest_.end(), number);
    if (error != std::errc() || number < 0) return otherwise;
    rest_.remove_prefix(end - rest_.begin());
    return number;
  }

  // quantifier = ("*" | "+" | "?" | "{" count ("," count?)? "}") ("?" | "+")?
  void quantify(Node& node, bool takes_fewest) {
    std::int64_t least = 0;
    std::int64_t most = unbounded;
    if (skip_token("{")) {
      least = count(-1);
      most = skip_token(",") ? count(unbounded) : least;
      if (least < 0 || most < least || !skip_token("}"))
        reject("a repetition is written {n}, {n,} or {n,m}, with n up to m");
    } else if (skip_token("+")) {
      least = 1;
    } else if (skip_token("?")) {
      most = 1;
    } else if (!skip_token("*")) {
      return;
    }
    const bool is_lazy = skip_token("?");
    const bool is_possessive = !is_lazy && skip_token("+");
    if (takes_fewest && !is_possessive) most = least;
    // Java does not go back into a round of a possessive repeat, even to make up the least number.
    if (is_possessive && least > 1 && !node.parts.empty()) node = around(Kind::Atomic, std::move(node));
    node = around(Kind::Repeat, std::move(node));
    node.count = {least, most};
    node.is_lazy = is_lazy;
    node.length = {std::min(unbounded, node.length.least * least),
                   std::min(unbounded, node.length.most * most)};
    if (is_possessive) node = around(Kind::Atomic, std::move(node));
  }

  std::string line_ends() const { return flags_.unix_lines ? R"(\n)" : R"(\n\r\x85\x{2028}\x{2029})"; }
  std::string outside_crlf() const { return flags_.unix_lines ? "" : R"((?!(?<=\r)\n))"; }

  std::string line_start() const {
    return flags_.multiline ? "(?:(?<![^" + line_ends() + R"(])(?!\z))" + outside_crlf() + ")" : R"((?:\A))";
  }

  std::string line_end(bool of_any_line) const {
    const std::string ends = "[" + line_ends() + "]";
    const std::string ahead =
        of_any_line ? ends + "|" : (flags_.unix_lines ? ends : R"((?:\r\n|)" + ends + ")") + "?";
    return "(?:(?=" + ahead + R"(\z))" + outside_crlf() + ")";
  }

  // Unlike \w, this looks beyond ASCII even without the flag U.
  std::string word_boundary(bool is_negated) const {
    const std::string word = flags_.unicode_classes
                                 ? shorthand_set('w', flags_).value_or(CharacterSet()).text()
                                 : R"([_\p{L}\p{Nd}\p{Mn}])";
    const std::string boundary = "(?(?<=" + word + ")(?!" + word + ")|(?=" + word + "))";
    return (is_negated ? "(?!" : "(?:") + boundary + ")";
  }

  // Nothing for flags that stand on their own.
  std::optional<Node> atom(int depth) {
    if (rest_[0] == '*' || rest_[0] == '+' || rest_[0] == '?')
      reject(std::string("a ") + rest_[0] + " has nothing to repeat");
    // Java lets braces repeat nothing.
    if (rest_[0] == '{') return Node();
    if (std::optional<Node> word = start_of_word()) return word;
    if (skip("(")) return group(depth + 1);
    if (skip(".")) return one_of(flags_.dot_matches_all ? "(?s:.)" : "[^" + line_ends() + "]");
    if (skip("^")) return anchor(flags_.multiline ? Place::Other : Place::TextStart, line_start());
    if (skip("$")) return anchor(Place::LineEnd, line_end(flags_.multiline));
    if (rest_[0] != '\\') return character(depth);
    if (skip("\\A")) return anchor(Place::TextStart, R"((?:\A))");
    if (skip("\\G")) return Node{Kind::PreviousEnd};
    if (skip("\\z")) return anchor(Place::TextEnd, R"((?:\z))");
    if (skip("\\Z")) return anchor(Place::LineEnd, line_end(false));
    if (skip("\\b{g}")) reject("kiln does not support \\b{g}");
    if (skip("\\b")) return anchor(Place::WordBoundary, word_boundary(false));
    if (skip("\\B")) return anchor(Place::NoWordBoundary, word_boundary(true));
    if (skip("\\R"))
      return Node{Kind::Choice, {1, 2}, {}, {{Kind::Literal, {2, 2}, "\r\n"}, one_of(R"(\v)")}};
    if (skip("\\X")) return Node{Kind::Grapheme, {1, unbounded}, R"(\X)"};
    if (skip("\\k<")) return back_reference(group_named(read_until('>')));
    if (rest_.size() > 1 && rest_[1] >= '1' && rest_[1] <= '9') return back_reference(group_number());
    return character(depth);
  }

  // Letters and digits in a row, but for the last, which a quantifier may follow.
  std::optional<Node> start_of_word() {
    if (flags_.unicode_case) return std::nullopt;
    const auto size =
        std::ranges::find_if_not(rest_, [](char c) { return ascii::is_letter(c) || ascii::is_digit(c); }) -
        rest_.begin() - 1;
    if (size < 1) return std::nullopt;
    const std::string_view text = std::exchange(rest_, rest_.substr(size)).substr(0, size);
    return Node{.kind = Kind::Literal,
                .length = {size, size},
                .text = std::string(text),
                .ignores_case = flags_.ignores_case};
  }

  Node character(int depth) {
    if (const std::optional<CharacterSet> set = read_set(depth)) return one_of(set->text());
    const char32_t code_point = read_character();
    const bool is_surrogate = code_point >> 11 == 0xD800 >> 11;
    if (is_surrogate || (flags_.ignores_case && flags_.unicode_case)) {
      CharacterSet set;
      set.add_range(code_point, code_point, flags_);
      return one_of(set.text());
    }
    Node literal = {.kind = Kind::Literal, .length = {1, 1}, .ignores_case = flags_.ignores_case};
    utf8::append(literal.text, code_point);
    return literal;
  }

  // Takes digits for as long as they name a group that has been opened.
  std::size_t group_number() {
    std::size_t number = rest_[1] - '0';
    for (rest_.remove_prefix(2); !rest_.empty() && ascii::is_digit(rest_[0]); rest_.remove_prefix(1)) {
      const std::size_t longer = number * 10 + (rest_[0] - '0');
      if (longer > group_names_.size()) break;
      number = longer;
    }
    return number;
  }

  std::size_t group_named(std::string_view name) const {
    const auto found = std::find(group_names_.begin(), group_names_.end(), name);
    if (name.empty() || found == group_names_.end()) reject("there is no group " + quoted(name));
    return found - group_names_.begin() + 1;
  }

  Node back_reference(std::size_t number) const {
    return {.kind = Kind::BackReference,
            .length = {0, unbounded},
            .group = static_cast<std::uint32_t>(number),
            .ignores_case = flags_.ignores_case};
  }

  void read_flags() {
    constexpr std::string_view letters = "iuUsmdx";
    constexpr bool Flags::*members[] = {
        &Flags::ignores_case, &Flags::unicode_case, &Flags::unicode_classes, &Flags::dot_matches_all,
        &Flags::multiline,    &Flags::unix_lines,   &Flags::comments};
    for (bool turns_on = true; !rest_.empty() && rest_[0] != ':' && rest_[0] != ')'; rest_.remove_prefix(1)) {
      if (rest_[0] == '-' && std::exchange(turns_on, false)) continue;
      const std::size_t index = letters.find(rest_[0]);
      if (index == std::string_view::npos) reject("the flags that kiln supports are " + std::string(letters));
      flags_.*members[index] = turns_on;
      if (rest_[0] == 'U') flags_.unicode_case = turns_on;
    }
  }

  std::string new_group_name() {
    const std::string_view name = read_until('>');
    const bool is_word = std::all_of(name.begin(), name.end(),
                                     [](char c) { return ascii::is_letter(c) || ascii::is_digit(c); });
    if (name.empty() || !is_word || ascii::is_digit(name[0]))
      reject("the name of a group is a letter, and then letters or digits");
    if (std::find(group_names_.begin(), group_names_.end(), name) != group_names_.end())
      reject("two groups are named " + quoted(name));
    return std::string(name);
  }

  std::optional<Node> group(int depth) {
    const Flags outer = flags_;
    const auto body = [&](Kind kind) {
      Node node = around(kind, alternatives(depth, kind == Kind::Lookbehind));
      if (!skip_token(")")) reject("a ) is missing");
      flags_ = outer;
      return node;
    };
    if (const bool is_behind = rest_.starts_with("?<");
        skip("?=") || skip("?!") || skip("?<=") || skip("?<!")) {
      const bool is_negated = rest_.data()[-1] == '!';
      Node look = body(is_behind ? Kind::Lookbehind : Kind::Lookahead);
      look.length = {};
      look.is_negated = is_negated;
      return look;
    }
    if (skip("?>")) return body(Kind::Atomic);
    if (const bool has_name = skip("?<"); has_name || !skip("?")) {
      if (group_names_.size() == max_groups) reject("it is too large");
      group_names_.push_back(has_name ? new_group_name() : "");
      const auto number = static_cast<std::uint32_t>(group_names_.size());
      Node capture = body(Kind::Capture);
      capture.group = number;
      return capture;
    }
    read_flags();
    // Flags on their own hold until the enclosing group ends.
    if (skip(")")) return std::nullopt;
    skip(":");
    return body(Kind::Sequence);
  }

  std::vector<std::string> group_names_;
  std::size_t size_ = 0;  // of the tree, in bytes
};

}  // namespace

bool Node::contains(Kind wanted) const {
  return kind == wanted ||
         std::ranges::any_of(parts, [&](const Node& part) { return part.contains(wanted); });
}

Syntax parse(Context& k, std::string_view pattern) { return Parser(k, pattern).parse(); }

}  // namespace kiln::tweakflow::regex
