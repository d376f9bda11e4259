#include "lib/tweakflow/regex/translation.h"

#include <algorithm>

#include "runtime/text/ascii.h"

namespace kiln::tweakflow::regex {
namespace {

class Translator {
  using Kind = Node::Kind;

 public:
  explicit Translator(Checkpoints checkpoints)
      : checkpoint_(checkpoints == Checkpoints::With ? "(?C)" : "") {}

  std::optional<std::string> translate(const Node& pattern) {
    write(pattern);
    if (!is_possible_) return std::nullopt;
    // The search must be stoppable between attempts too, unless each is sure to end or check in soon.
    constexpr std::size_t longest_quick_translation = 1024;
    if (has_long_stretch_ || out_.size() > longest_quick_translation) out_.insert(0, checkpoint_);
    return std::move(out_);
  }

 private:
  void write(const Node& node) {
    switch (node.kind) {
      case Kind::Literal: return write_literal(node);
      case Kind::Grapheme: has_long_stretch_ = true; [[fallthrough]];
      case Kind::Set:
      case Kind::Anchor: out_ += node.text; return;
      case Kind::PreviousEnd: is_possible_ = false; return;
      case Kind::BackReference:
        out_.append(node.ignores_case ? "(?i:\\g{" : "(?:\\g{")
            .append(std::to_string(node.group))
            .append("})");
        return;
      case Kind::Sequence:
        for (const Node& part : node.parts) write(part);
        return;
      case Kind::Choice: return write_group("(?:", node);
      case Kind::Repeat: return write_repeat(node);
      case Kind::Capture: return write_group("(", node.parts[0]);
      // Never a possessive repeat, whose machine code keeps the groups of failed attempts.
      case Kind::Atomic: return write_group("(?>", node.parts[0]);
      case Kind::Lookahead: return write_group(node.is_negated ? "(?!" : "(?=", node.parts[0]);
      case Kind::Lookbehind: return write_lookbehind(node);
    }
  }

  void write_literal(const Node& literal) {
    for (const char c : literal.text) {
      if (ascii::is_letter(c) && literal.ignores_case) {
        out_ += {'[', ascii::to_lower(c), ascii::to_upper(c), ']'};
        continue;
      }
      if (!ascii::is_letter(c) && !ascii::is_digit(c) && (c & 0x80) == 0) out_ += '\\';
      out_ += c;
    }
  }

  void write_group(const char* opener, const Node& body) {
    out_ += opener;
    if (body.kind == Kind::Choice) {
      for (const Node& alternative : body.parts) {
        if (&alternative != body.parts.data()) out_.append("|").append(checkpoint_);
        write(alternative);
      }
    } else {
      write(body);
    }
    out_ += ')';
  }

  void write_repeat(const Node& repeat) {
    const Node& body = repeat.parts[0];
    const bool is_atom = body.kind == Kind::Literal || body.kind == Kind::Set || body.kind == Kind::Capture;
    is_atom
        ? write(body)
        : write_group("(?:", body.kind == Kind::Sequence && body.parts.size() == 1 ? body.parts[0] : body);
    const auto [least, most] = repeat.count;
    out_.append("{")
        .append(std::to_string(least))
        .append(",")
        .append(most == unbounded ? "" : std::to_string(most));
    out_.append("}").append(repeat.is_lazy ? "?" : "").append(least != most ? checkpoint_ : "");
    if (least > 1) has_long_stretch_ = true;
    // In Java, an empty round is the last, even if more are due.
    if (least > 1 && body.length.least == 0 && body.length.most > 0) is_possible_ = false;
  }

  // PCRE2 lets the alternatives differ in length, but tries them in another order, which groups would show.
  void write_lookbehind(const Node& look) {
    const Node& body = look.parts[0];
    const bool has_fixed_alternatives =
        body.kind == Kind::Choice && !body.contains(Kind::Capture) &&
        std::ranges::all_of(body.parts, [](const Node& part) { return part.length.is_fixed(); });
    if (!body.length.is_fixed() && !has_fixed_alternatives) is_possible_ = false;
    write_group(look.is_negated ? "(?<!" : "(?<=", body);
  }

  const char* checkpoint_;
  std::string out_;
  bool is_possible_ = true;
  bool has_long_stretch_ = false;  // something can match much text with no checkpoint on the way
};

}  // namespace

std::optional<std::string> translate(const Node& pattern, Checkpoints checkpoints) {
  return Translator(checkpoints).translate(pattern);
}

}  // namespace kiln::tweakflow::regex
