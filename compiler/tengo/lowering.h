// Turns one routine of a resolved syntax tree into IR. The lower_*.cpp files share this class.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "compiler/ir/builder.h"
#include "compiler/options.h"
#include "compiler/tengo/syntax.h"

namespace kiln::tengo {

// What the routines of a program share.
struct ProgramLowering {
  const CompileOptions& options;
  ir::Program program = {};
  std::unordered_map<const Variable*, std::uint32_t> globals = {};
  std::unordered_map<const Variable*, std::uint32_t> exposed_globals = {};
  std::unordered_map<const Routine*, ir::FunctionId> modules = {};
};

// The member of a native module, or the builtin, that an expression is known to be.
struct KnownValue {
  const NativeModule* module = nullptr;
  const Native* native = nullptr;
  const NativeConstant* constant = nullptr;

  explicit operator bool() const { return module != nullptr || native != nullptr || constant != nullptr; }
};

class Lowering {
 public:
  Lowering(ProgramLowering& all, const Routine& routine);

  ir::FunctionId lower();

 private:
  using Reg = ir::Reg;
  using Nodes = std::span<Node* const>;

  struct Loop {
    ir::BlockId next;
    ir::BlockId exit;
  };

  // lower_routines.cpp
  void lower_main();
  void top_level(Nodes nodes);
  void lower_body();
  Reg closure(const Node& function);
  Reg import(const Node& node);
  void leave(Reg value);
  void tail(const Node& node);
  bool tail_call(const Node& node, bool discards_result);

  // lower_variables.cpp
  static bool is_unstored(const Variable& variable);
  static std::vector<const Variable*> captures_of(const Routine& routine);
  std::uint32_t global_of(const Variable& variable);
  std::uint32_t exposed_global_of(const Variable& variable);
  Reg holder_of(const Variable& variable);
  Reg read(const Variable& variable, const Span& span);
  void write(const Variable& variable, Reg value);
  void define(const Variable& variable, Reg value, const Span& span);
  void definition(const Node& node);
  Reg assignment(const Node& node);
  Reg assigned_value(const Node& node);

  // lower_known.cpp
  static KnownValue known_value(const Node& node);
  static KnownValue known_member(const KnownValue& subject, const Node& step);
  Reg materialize(const KnownValue& known, const Span& span);
  Reg call_native(const Native& native, std::vector<Reg> arguments, const Span& span);

  // lower_statements.cpp
  void statements(Nodes nodes, bool is_last);
  void statement(const Node* node, bool is_last = false);
  void if_statement(const Node& node, bool is_last);
  ir::BlockId start_loop();
  void run_while(Reg condition);
  void loop_body(const Node& node, ir::BlockId test, const std::function<void()>& step);
  void for_statement(const Node& node);
  void for_in_statement(const Node& node);
  bool for_in_range(const Node& node);

  // lower_expressions.cpp
  Reg expression(const Node& node);
  std::vector<Reg> expressions(Nodes nodes);
  Reg map(const Node& node);
  Reg unary(const Node& node);
  Reg binary(const Node& node, std::size_t operand_count, bool may_append = false);
  Reg operate(TokenKind op, Reg left, const Node& right, const Span& span, bool may_append);
  Reg append_or_add(Reg left, const Node& items, const Span& span);
  Reg conditional(const Node& node);
  Reg postfix(const Node& node, std::size_t step_count);
  Reg call(Reg callee, const Node& arguments, const Span& span);
  void branch_on(const Node& condition, ir::BlockId if_true, ir::BlockId if_false);
  void branch_on(Reg value, const Span& span, ir::BlockId if_true, ir::BlockId if_false);
  void short_circuit(TokenKind op, Reg left, const Span& span, ir::BlockId decided, ir::BlockId undecided);
  static Span last_step(const Node& node);

  Reg undefined() { return code_.scalar({}); }

  ProgramLowering& all_;
  const Routine& routine_;
  ir::Builder code_;
  // For each variable of this routine or captured by it: its register, which may hold a cell.
  std::unordered_map<const Variable*, Reg> holders_;
  std::vector<Loop> loops_;
  ir::BlockId restart_ = ir::none;  // where a tail call of the routine to itself goes
  Reg discards_result_ = ir::none;  // whether such a call was a statement
};

}  // namespace kiln::tengo
