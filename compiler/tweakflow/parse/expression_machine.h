// Parses what lies between one pair of brackets, trying the readings in the order of preference.
//
// The constructs that are still open form a stack of immutable frames, so a choice is saved by copying a few
// words, and chains need no recursion. Each dead end is remembered by its place and by the frames that it
// depended on, so it also stands for every stack that differs only below those. That keeps the search close
// to linear.
#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "compiler/tweakflow/parse/parser.h"

namespace kiln::tweakflow {

// What a frame does with the expression that it is waiting for.
enum class Awaits : std::uint8_t {
  LastPart,  // of an operator, `throw`, `let` and the like: these have no say in where the expression ends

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
    // Of the frames that have a say: the innermost, how many there are, and which kinds.
    const Frame* decider = nullptr;
    std::uint32_t depth = 0;
    std::uint32_t shape = 0;

    const Frame* outer_decider() const { return parent != nullptr ? parent->decider : nullptr; }
  };

  // It depended on so many of the frames that have a say, from that one outwards.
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
    // A mark offers no other way. Coming back to it shows that its state is a dead end.
    bool is_mark = false;
    std::uint32_t earlier_reach = 0;
  };

  explicit ExpressionMachine(Parser& parser) : parser_(parser) {}

  // expression_machine.cpp. Those that give false have met a dead end.
  bool advance();
  bool backtrack();
  void defer(Step step);
  bool mark();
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
  std::unordered_map<std::uint64_t, DeadEnd> dead_ends_;  // by place and shape
  // By place and innermost frame: the one that depended on the fewest.
  std::unordered_map<std::uint64_t, DeadEnd> broadest_dead_ends_;
  std::uint32_t reach_ = 0;  // the least depth that has had a say since the latest mark
};

}  // namespace kiln::tweakflow
