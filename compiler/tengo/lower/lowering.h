// Turns one routine of a resolved syntax tree into IR. The files of this folder share this class.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "compiler/ir/builder.h"
#include "compiler/options.h"
#include "compiler/tengo/parse/syntax.h"

namespace kiln::tengo {

// The member of a native module, or the builtin, that an expression is known to be.
struct KnownValue {
  const NativeModule* module = nullptr;
  const Native* native = nullptr;
  const NativeConstant* constant = nullptr;

  explicit operator bool() const { return module != nullptr || native != nullptr || constant != nullptr; }
};

// known.cpp
KnownValue known_value(const Node& node);
KnownValue known_member(const KnownValue& subject, const Node& step);
ir::Effect effect_of(const Native& native);

// Where a variable lives. See variables.cpp.
struct Storage {
  enum class Kind : std::uint8_t {
    Register,
    Cell,
    Global,
    Known,     // nowhere: it is another name for a KnownValue
    Constant,  // nowhere: each use spells out its initialiser, a literal or a function that captures nothing
  };

  Kind kind = Kind::Register;
  std::uint32_t global = ir::none;
  std::uint32_t copy_for_host = ir::none;  // a shared global

  bool is_stored() const { return kind < Kind::Known; }
};

// What the routines of a program share.
class ProgramLowering final : public ir::LazyFrontEnd {
 public:
  // A function's code: a routine, or one part of a long main file.
  struct Body {
    const Routine* routine;
    std::size_t part = whole;

    static constexpr std::size_t whole = SIZE_MAX;
  };

  explicit ProgramLowering(const CompileOptions& options)
      : echo(options.echo),
        as_expression(options.as_expression),
        counts_steps(options.counts_steps),
        has_host_objects(options.exposure == Exposure::Host && !options.as_module) {}

  // program.cpp
  void lower(ir::Program& program, ir::FunctionId function) override;
  ir::FunctionId declare(ir::Program& program, const Body& body);
  ir::FunctionId function_of(ir::Program& program, const Routine& routine);

  // variables.cpp
  void choose_storage(ir::Program& program);
  const Storage& storage_of(const Variable& variable) const { return storages_[variable.number]; }
  bool is_captured_by(const Routine& routine, const Variable& variable) const;

  Syntax syntax;
  const Echo echo;
  const bool as_expression;
  const bool counts_steps;
  const bool has_host_objects;  // which may equal values of any type

 private:
  Storage::Kind kind_of_storage(const Variable& variable) const;

  std::vector<Storage> storages_;
  std::vector<Body> bodies_;  // by function
  std::unordered_map<const Routine*, ir::FunctionId> functions_;
};

class Lowering {
 public:
  Lowering(ProgramLowering& all, ir::Program& program, const Routine& routine, ir::FunctionId id)
      : all_(all), program_(program), routine_(routine), code_(program, id) {}

  void lower();
  void lower_part(std::size_t part);

 private:
  using Reg = ir::Reg;
  using Nodes = std::span<Node* const>;

  struct Loop {
    ir::BlockId next;
    ir::BlockId exit;
  };

  // routines.cpp
  void lower_main();
  void top_level(Nodes nodes);
  void lower_body();
  Reg closure(const Node& function);
  Reg import(const Node& node);
  void leave(Reg value);
  void tail(const Node& node);
  bool tail_call(const Node& node, bool discards_result);

  // variables.cpp
  Reg holder_of(const Variable& variable);
  Reg read(const Variable& variable, const Span& span);
  void write(const Variable& variable, Reg value);
  void define(const Variable& variable, Reg value, const Span& span);
  void definition(const Node& node);
  Reg assignment(const Node& node);
  Reg assigned_value(const Node& node);

  // known.cpp
  Reg materialize(const KnownValue& known, const Span& span);
  std::optional<std::pair<Reg, Tag>> as_type_test(Reg left, const Node& right) const;
  Reg call_native(const Native& native, std::vector<Reg> arguments, const Span& span);

  // statements.cpp
  void statements(Nodes nodes, bool is_last);
  void statement(const Node* node, bool is_last = false);
  void if_statement(const Node& node, bool is_last);
  ir::BlockId start_loop();
  void run_while(Reg condition);
  void loop_body(const Node& node, ir::BlockId test, const std::function<void()>& step);
  void for_statement(const Node& node);
  void for_in_statement(const Node& node);
  void for_in_loop(const Node& node, Reg subject);
  static const Variable* target_of_copying(const Node& loop);
  bool for_in_range(const Node& node);

  // expressions.cpp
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
  ir::Program& program_;
  const Routine& routine_;
  ir::Builder code_;
  // For each variable of this routine or captured by it: its register, which may hold a cell.
  std::unordered_map<const Variable*, Reg> holders_;
  std::unordered_map<Reg, Reg> named_types_;  // the results of type_name(), and their arguments
  std::vector<Loop> loops_;
  ir::BlockId restart_ = ir::none;  // where a tail call of the routine to itself goes
  Reg discards_result_ = ir::none;  // whether such a call was a statement
};

}  // namespace kiln::tengo
