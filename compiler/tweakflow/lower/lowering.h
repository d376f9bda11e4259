// From resolved trees to IR.
//
// A library's variable is a global, and one that is a function is a closure with nothing captured. A local is
// a register, which closures capture by value; only a tangled one needs a cell.
#pragma once

#include <deque>
#include <functional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "compiler/ir/builder.h"
#include "compiler/tweakflow/resolve/analysis.h"
#include "runtime/tweakflow/operators/signature.h"

namespace kiln::tweakflow {

using ir::BlockId;
using ir::Reg;

class ProgramLowering;

class FunctionLowering {
 public:
  // `self` is the variable whose value the function is, if there is one.
  FunctionLowering(ProgramLowering& program, std::string name, const Node* function = nullptr,
                   const Variable* self = nullptr);

  void lower_body();
  Reg lower(const Node& node);
  // The literal itself, where lower() may give a global that holds it.
  Reg build_literal(const Node& node);
  Reg read(const Variable& variable, const Span& span);
  Reg cast(Reg value, DataType type, const Span& span);
  Reg absent() { return code.scalar(Value(Tag::Absent, kl_word{0})); }
  Reg call_native(const Native& native, std::vector<Reg> arguments, const Span& span);

  ir::Builder code;

 private:
  // A function whose calls of itself in tail position are jumps.
  struct Loop {
    const Variable* function;
    std::vector<Reg> parameters;
    BlockId head;
  };

  // Where the value of a branching expression goes.
  struct Destination {
    Reg result;
    BlockId done;
    const Loop* loop = nullptr;
  };

  // expressions.cpp
  Span site(const Span& span) const;
  Reg integer(std::int64_t number) { return code.scalar(Value::integer(number)); }
  Reg apply(const ir::Primitive& primitive, std::vector<Reg> operands, const Span& span);
  void raise_if(Reg condition, std::string_view error_code, std::string_view message, const Span& span);
  std::vector<Reg> lower_all(std::span<Node* const> nodes);
  Reg lower_primary(const Node& node);
  Reg lower_link(const Node& link, Reg first);
  Reg lower_unary(const Node& node);
  Reg lower_binary(const Node& node, Reg left);
  Reg lower_equality(TokenKind op, Reg left, const Node& right, const Span& span);
  Reg join_strings(std::vector<Reg> parts, const Span& span);

  // control.cpp
  Destination new_destination() { return {code.variable(), code.new_block()}; }
  void arrive(const Destination& destination, Reg value);
  Reg gather(const Destination& destination);
  void go_on_if(Reg condition, BlockId otherwise);
  Reg replace_if(Reg value, Tag tag, const std::function<Reg()>& replacement);
  void deliver(const Node& node, const Destination& destination);
  void test(const Node& condition, BlockId if_false);
  Reg lower_logic(const Node& node);
  void deliver_let(const Node& node, const Destination& destination);
  void define(std::span<Variable* const> order, const Variable* skipped = nullptr);
  Reg lower_try(const Node& node);
  Reg lower_for(const Node& node);

  // patterns.cpp
  using Captures = std::vector<std::pair<const Node*, std::function<Reg()>>>;
  void deliver_match(const Node& node, const Destination& destination);
  void match(const Node& pattern, Reg subject, BlockId mismatch, Captures& captures);
  void match_value(const Node& expression, Reg subject, BlockId mismatch);
  void match_size(Reg subject, Tag tag, std::int64_t size, bool allows_more, BlockId mismatch,
                  const Span& span);
  void match_list(const Node& pattern, Reg subject, BlockId mismatch, Captures& captures);
  void match_dict(const Node& pattern, Reg subject, BlockId mismatch, Captures& captures);

  // containers.cpp
  Reg lower_literal(const Node& node);
  Reg lower_list(std::span<Node* const> items, const Span& span);
  Reg lower_record(std::span<Node* const>& parts, const Span& span);
  Reg lower_dict(const Node& node);
  Reg lower_key(const Node& key);
  Reg lower_splat(const Node& splat, DataType type, BlockId& if_nil);
  Reg finish_splats(Reg container, BlockId if_nil);
  Reg lower_access(const Node& node, Reg container);

  // functions.cpp
  Reg holder_of(const Variable& variable);
  Reg lower_closure(const Node& function, const Variable* self);
  Reg run_loop(const Node& function, const Loop& loop);
  void jump_into(const Loop& loop, const Node& call);
  Reg default_of(const Node& parameter);
  Signature::Parameter describe(const Node& parameter);
  Reg lower_known_partial(const Node& partial, Reg callee, const std::vector<std::size_t>& places);
  Reg lower_via(const Node& function);
  void expect_function(const Node& use, Reg callee, const Span& span);
  Reg lower_call(const Node& call, Reg callee);
  Reg lower_intrinsic(const Node& call);

  ProgramLowering& program_;
  const Node* function_;
  const Variable* self_;
  std::unordered_map<const Variable*, Reg> locals_;
  std::vector<const Variable*> captures_;
  std::unordered_map<const Variable*, std::uint32_t> capture_indexes_;
  bool is_building_literal_ = false;
};

class ProgramLowering {
 public:
  explicit ProgramLowering(Analysis& analysis);
  ir::Program run();

  // Of a library's variable that is a function.
  ir::FunctionId function_of(const Variable& variable);
  // Globals that are set before anything else is evaluated.
  std::uint32_t global_for_literal(const Node& literal);
  std::uint32_t global_for_default(const Node& parameter);
  // The standard library's own code is no part of a trace.
  bool is_bundled(const SourceFile* file) const { return bundled_.contains(file); }
  bool is_optimized() const { return analysis_.options.optimize; }

  ir::Program ir;

 private:
  // Code that runs once. It is cut into functions, which keeps each of them quick to compile.
  struct Steps {
    std::string name;
    std::deque<FunctionLowering> functions;
    std::size_t count = 0;
  };

  std::uint32_t add_global(std::string name, bool is_shared);
  FunctionLowering& next_step(Steps& steps);
  void call_steps(Steps& steps, FunctionLowering& caller);
  void bind_inputs();
  void evaluate(const Variable& variable, FunctionLowering& into);
  void lower_pending();

  // host.cpp
  using MemberIndexes = std::unordered_map<const Variable*, std::uint32_t>;
  void evaluate_for_host(Steps& steps);
  void annotate(ir::Member& member, const Annotations& annotations, Steps& steps);
  void publish(const Variable& variable, std::uint32_t global, FunctionLowering& into);
  void mark_exports(const MemberIndexes& indexes);

  Analysis& analysis_;
  std::unordered_set<const SourceFile*> bundled_;
  std::unordered_map<const Variable*, std::uint32_t> inputs_;
  std::unordered_map<const Variable*, ir::FunctionId> functions_;
  std::deque<FunctionLowering> pending_;
  std::unordered_map<const Node*, std::uint32_t> default_globals_;
  Steps constants_ = {"constants"};
};

// Whether it calls the function by name, with no more than its parameters and all by position.
bool is_plain_call(const Node& node, const Variable* function);

// Whether it calls `$native.name`.
inline bool is_intrinsic(const Node& node) {
  return node.kind == Kind::Call && node.first().kind == Kind::Reference && node.first().variable == nullptr;
}

inline bool is_logic(const Node& node) {
  return node.kind == Kind::Binary && (node.op == TokenKind::And || node.op == TokenKind::Or);
}

// What `x is type` accepts.
constexpr TagSet tags_of(DataType type) {
  return type == DataType::Any ? any_value - Tag::Undefined : tag_of(type);
}

}  // namespace kiln::tweakflow
