// Turns a pattern into SimplePattern's instructions. `(a|bc)+d` becomes:
//
//   0 Save 2     3 Jump +3    6 Save 3
//   1 Try +3     4 Byte b     7 TryJump -7
//   2 Byte a     5 Byte c     8 Byte d
//
// Jumps are relative, so a repeated group is just copied.
#include <algorithm>
#include <climits>
#include <string>

#include "lib/tengo/text/simple_pattern.h"
#include "runtime/text/ascii.h"
#include "runtime/text/utf8.h"

namespace kiln::tengo {

class SimplePattern::Parser {
 public:
  explicit Parser(std::string_view source) : rest_(source), ignores_case_(skip("(?i)")) {}

  std::optional<SimplePattern> parse() {
    Part whole = alternatives();
    if (!is_known_ || !rest_.empty()) return std::nullopt;
    pattern_.code_ = std::move(whole.code);
    pattern_.code_.push_back({Op::Match});
    for (int byte = 0; byte < 256; ++byte)
      pattern_.first_bytes_[byte] = whole.first_bytes[byte] || whole.may_be_empty || byte >= 128;
    return std::move(pattern_);
  }

 private:
  static constexpr std::size_t most_instructions = 400;

  struct Part {
    std::vector<Instruction> code = {};
    ByteSet first_bytes = {};
    bool may_be_empty = true;

    int size() const { return static_cast<int>(code.size()); }
    void add(const std::vector<Instruction>& more) { code.insert(code.end(), more.begin(), more.end()); }
  };
  struct Repetition {
    int least;
    int most;
    bool is_lazy = false;
  };

  bool skip(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  char take() {
    const char next = rest_.empty() ? '\0' : rest_.front();
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
    return next;
  }

  // Ends the parse.
  void refuse() {
    is_known_ = false;
    rest_ = {};
  }

  static void unite(ByteSet& set, const ByteSet& more) {
    for (std::size_t byte = 0; byte < set.size(); ++byte) set[byte] = set[byte] || more[byte];
  }

  // Of pairs of first and last bytes.
  static ByteSet set_of(std::string_view ranges) {
    ByteSet set = {};
    for (; !ranges.empty(); ranges.remove_prefix(2)) std::fill(&set[ranges[0]], &set[ranges[1]] + 1, true);
    return set;
  }

  static ByteSet negated(ByteSet set) {
    for (int byte = 0; byte < 128; ++byte) set[byte] = !set[byte];
    return set;
  }

  ByteSet with_both_cases(ByteSet set) const {
    for (char small = 'a'; ignores_case_ && small <= 'z'; ++small)
      set[small] = set[small - 'a' + 'A'] = set[small] || set[small - 'a' + 'A'];
    return set;
  }

  // alternatives: sequence ('|' sequence)*
  Part alternatives() {
    Part first = sequence();
    if (!skip("|")) return first;
    Part others = alternatives();
    first.code.insert(first.code.begin(), {Op::Try, first.size() + 2});
    first.code.push_back({Op::Jump, others.size() + 1});
    first.add(others.code);
    unite(first.first_bytes, others.first_bytes);
    first.may_be_empty = first.may_be_empty || others.may_be_empty;
    return first;
  }

  // sequence: (atom repetition?)*
  Part sequence() {
    Part whole;
    while (!rest_.empty() && rest_.front() != '|' && rest_.front() != ')') {
      const Part next = repeated_atom();
      whole.add(next.code);
      if (whole.may_be_empty) unite(whole.first_bytes, next.first_bytes);
      whole.may_be_empty = whole.may_be_empty && next.may_be_empty;
      if (whole.code.size() > most_instructions) refuse();
    }
    return whole;
  }

  Part repeated_atom() {
    if (skip("^") || skip("\\A")) return {{{Op::Start}}};
    if (skip("$") || skip("\\z")) return {{{Op::End}}};
    if (skip("\\b")) return {{{Op::Boundary}}};
    if (skip("\\B")) return {{{Op::NoBoundary}}};
    if (skip("(")) {
      const Part body = group();
      const std::optional<Repetition> rounds = repetition();
      return rounds ? repeated(body, *rounds) : body;
    }
    const ByteSet set = one_byte();
    const Repetition rounds = repetition().value_or(Repetition{1, 1});
    if (rounds.least == 1 && rounds.most == 1 && std::ranges::count(set, true) == 1)
      return {{{Op::Byte, static_cast<int>(std::ranges::find(set, true) - set.begin())}}, set, false};
    pattern_.sets_.push_back(set);
    const Instruction run = {rounds.is_lazy ? Op::LazyRun : Op::Run,
                             static_cast<int>(pattern_.sets_.size() - 1), rounds.least, rounds.most};
    return {{run}, set, rounds.least == 0};
  }

  // group: '(' ('?:' | '?P<' name '>')? alternatives ')'
  Part group() {
    const bool captures = !skip("?:");
    if (captures && skip("?P<")) rest_.remove_prefix(rest_.find('>') + 1);
    const int number = captures ? static_cast<int>(pattern_.group_count_++) : 0;
    if (pattern_.group_count_ > most_groups) refuse();
    Part body = alternatives();
    if (!skip(")")) refuse();
    if (!captures) return body;
    body.code.insert(body.code.begin(), {Op::Save, 2 * number});
    body.code.push_back({Op::Save, 2 * number + 1});
    return body;
  }

  // Engines differ in what they make of a repeated group that matches nothing.
  Part repeated(const Part& body, Repetition rounds) {
    const bool is_endless = rounds.most == INT_MAX;
    const int copies = is_endless ? std::max(rounds.least, 1) : rounds.most;
    if (body.may_be_empty || copies * body.code.size() > most_instructions) {
      refuse();
      return {};
    }
    Part whole = {{}, body.first_bytes, rounds.least == 0};
    for (int round = 0; round < copies; ++round) {
      const int to_the_end = (copies - round) * (body.size() + 1) + (is_endless ? 1 : 0);
      if (round >= rounds.least) whole.code.push_back({rounds.is_lazy ? Op::TryJump : Op::Try, to_the_end});
      whole.add(body.code);
    }
    if (is_endless) whole.code.push_back({rounds.is_lazy ? Op::Try : Op::TryJump, -body.size()});
    return whole;
  }

  // repetition: ('*' | '+' | '?' | '{' count (',' count?)? '}') '?'?
  std::optional<Repetition> repetition() {
    Repetition rounds = {0, INT_MAX};
    if (skip("+")) {
      rounds.least = 1;
    } else if (skip("?")) {
      rounds.most = 1;
    } else if (skip("{")) {
      rounds.least = count();
      if (!skip(",}")) {
        rounds.most = skip(",") ? count() : rounds.least;
        if (!skip("}")) refuse();
      }
    } else if (!skip("*")) {
      return std::nullopt;
    }
    rounds.is_lazy = skip("?");
    return rounds;
  }

  int count() {
    const std::string_view digits = ascii::take_while(rest_, ascii::is_digit);
    if (digits.empty() || digits.size() > 3 || (digits.size() > 1 && digits[0] == '0')) refuse();
    int number = 0;
    for (const char digit : digits.substr(0, 3)) number = 10 * number + (digit - '0');
    return number;
  }

  ByteSet one_byte() {
    if (skip(".")) return negated(set_of("\n\n"));
    if (skip("[")) return bracket();
    if (const std::optional<ByteSet> set = named_set()) return *set;
    // Flags, or a repetition of something that takes none here.
    if (std::string_view("*+?{").find(rest_.front()) != std::string_view::npos) refuse();
    ByteSet set = {};
    set[literal()] = true;
    return with_both_cases(set);
  }

  // bracket: '[' '^'? (named set | literal ('-' literal)?)+ ']'
  ByteSet bracket() {
    const bool is_negated = skip("^");
    ByteSet set = {};
    do {
      if (rest_.starts_with("[:")) refuse();
      if (const std::optional<ByteSet> named = named_set()) {
        unite(set, *named);
        continue;
      }
      const char first = literal();
      const char last = !rest_.starts_with("-]") && skip("-") ? literal() : first;
      unite(set, set_of(std::string{first, std::max(first, last)}));
    } while (!rest_.empty() && !skip("]"));
    return is_negated ? negated(with_both_cases(set)) : with_both_cases(set);
  }

  std::optional<ByteSet> named_set() {
    constexpr std::string_view names[][3] = {
        {"\\d", "\\D", "09"}, {"\\s", "\\S", "\t\n\f\r  "}, {"\\w", "\\W", "09AZ__az"}};
    for (const auto& [name, opposite, ranges] : names) {
      if (skip(name)) return set_of(ranges);
      if (skip(opposite)) return negated(set_of(ranges));
    }
    return std::nullopt;
  }

  char literal() {
    if (!skip("\\")) return take();
    const char escaped = take();
    if (const std::size_t known = std::string_view("tnfr").find(escaped); known != std::string_view::npos)
      return "\t\n\f\r"[known];
    if (ascii::is_letter(escaped) || ascii::is_digit(escaped)) refuse();
    return escaped;
  }

  std::string_view rest_;
  const bool ignores_case_;
  bool is_known_ = true;
  SimplePattern pattern_;
};

std::optional<SimplePattern> SimplePattern::compile(std::string_view source) {
  // It also bounds the parser's recursion, for the sake of a host's small stack.
  constexpr std::size_t longest_source = 300;
  constexpr std::ptrdiff_t most_branches = 24;
  const auto branches = std::ranges::count(source, '|') + std::ranges::count(source, '(');
  if (source.size() > longest_source || branches > most_branches || !utf8::is_ascii(source))
    return std::nullopt;
  return Parser(source).parse();
}

}  // namespace kiln::tengo
