// Parses what lies between one pair of brackets, by backtracking. Since `then` and `else` may be left out, a
// token such as `[` may either go on with an expression or start the next one. The machine takes the longer
// reading first, and saves the other as a *choice* to come back to. For `if a [1] [2]` it tries:
//
//   condition   consequent   alternative
//   a[1][2]     missing                    fails; back to the choice at `[2]`
//   a[1]        [2]          missing       fails; back to the choice at `[1]`
//   a           [1][2]       missing       fails; back to the new choice at `[2]`
//   a           [1]          [2]           fits
//
// The constructs that are still open form a stack of *frames*. After `if a`, it has one for the whole text
// and one for the `if`, which awaits its condition. Frames are immutable and point to their parents, so a
// choice is saved by copying a few words, and a long chain needs no recursion.
//
// Nested constructs could take exponential time, so failures are memoised as *dead ends*. Above, the second
// try finds that a consequent cannot end at the end of the text. The third gets there in the same state, and
// gives up at once. What may follow an expression depends only on the *deciding* frames, which await
// something that more must follow. The frame of `x +` or `throw` is not one: it ends wherever its operand
// ends. A dead end records how many deciding frames the failed search looked at, so it holds for every stack
// that has the same ones on top. That keeps the search close to linear.
#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "compiler/tweakflow/parse/parser.h"

namespace kiln::tweakflow {

// What a frame does with the expression that it is waiting for.
enum class Awaits : std::uint8_t {
  LastPart,  // of an operator, `throw`, `let` and the like: the only frames that are not deciding

  // What a run starts with.
  Whole,    // up to a closer or a semicolon
  Element,  // also up to a comma or a capture
  Item,     // all the items of a list or call
  Key,      // all the entries of a dict

  EntryValue,
  Condition,
  Consequent,
  Attempt,
  Subject,
  Pattern,
  Guard,
  Result,
  Clause,  // of `for`: what comes before the body
  Stage,   // of `->>`
};

class ExpressionMachine {
 public:
  // Null if nothing fits. Items and entries come as the parts of a List or a Dict.
  static Node* run(Parser& parser, Awaits goal, TokenIndex& at);

 private:
  struct Part {
    Node* node;
    const Part* previous;
  };

  struct Frame {
    Awaits awaits;
    Kind kind;  // of the node that it becomes
    TokenIndex first;
    TokenKind op = TokenKind::End;
    DataType type = DataType::Any;
    int level = 0;                // how tightly it binds, if it is an operator
    const Part* parts = nullptr;  // so far
    const Node* label = nullptr;  // a Splat, Named, Entry, Guard or binding that the expression completes

    const Frame* parent = nullptr;
    // Of the deciding frames from this one outwards: the innermost, how many lie below that, and a number
    // that is the same for all stacks whose deciding frames await the same things.
    const Frame* decider = nullptr;
    std::uint32_t depth = 0;
    std::uint32_t stack_id = 0;

    const Frame* outer_decider() const { return parent != nullptr ? parent->decider : nullptr; }
  };

  // A failure that depended on `frame_count` deciding frames, from `decider` outwards.
  struct DeadEnd {
    const Frame* decider;
    std::uint32_t frame_count;
  };

  enum class Step : std::uint8_t {
    Operand,
    Parenthesized,
    Suffix,
    Finish,
    Close,
    ValuePattern,
    NamedCatch,
    Body,
    Done,
  };

  struct State {
    Step step;
    TokenIndex at;
    const Frame* frame;
    Node* node = nullptr;
    TokenIndex first = 0;  // of the node, with its parentheses
  };

  struct Choice {
    State state;
    // A memo point offers no other reading. Backtracking to it shows that its state is a dead end.
    bool is_memo_point = false;
    std::uint32_t earlier_outermost_used = 0;
  };

  explicit ExpressionMachine(Parser& parser) : parser_(parser) {}

  // expression_machine.cpp. Those that give false have met a dead end.
  bool advance();
  bool backtrack();
  void defer(Step step);
  bool memo_point();
  const DeadEnd* find_dead_end();
  void spend(std::size_t steps);
  bool miss(std::string_view expected);
  bool is(TokenKind kind, TokenIndex ahead = 0) const { return parser_.is(state_.at + ahead, kind); }
  bool accept(TokenKind kind) { return parser_.accept(state_.at, kind); }
  bool push(Frame frame);
  bool replace(Awaits awaits, Node* part, const Node* label = nullptr);
  const Part* with_part(const Part* parts, Node* node);
  void reduce();
  bool have(Node* node, TokenIndex first);

  // expression_rules.cpp
  bool operand();
  bool function();
  bool parenthesized();
  bool let();
  bool enclosed_arguments(Kind kind);
  bool suffix();
  bool finish();
  Node* labelled();
  bool next_item();
  bool named_catch();
  bool next_clause();
  bool next_line();
  bool after_pattern(Node* pattern);

  Parser& parser_;
  State state_ = {};
  std::vector<Choice> choices_;
  std::deque<Frame> frames_;
  std::deque<Part> parts_;
  std::unordered_map<std::uint64_t, DeadEnd> dead_ends_;  // by token and stack id
  // By token and what the innermost frame awaits: the dead end that depended on the fewest frames.
  std::unordered_map<std::uint64_t, DeadEnd> broadest_dead_ends_;
  std::uint32_t outermost_used_ = 0;  // the least depth of a frame looked at since the latest memo point
};

}  // namespace kiln::tweakflow
