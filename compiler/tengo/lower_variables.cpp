// Where variables live, and assignments to them.
//
// A variable of the main file that something captures is a global: one slot, even in a loop. Any other
// captured variable is copied into the closures if it never changes, and else lives in a cell that they
// share.
#include "compiler/tengo/lowering.h"
#include "compiler/tengo/primitives.h"

namespace kiln::tengo {
namespace {

// A host sees a copy of these, so that calls through them stay direct.
bool stays_bound(const Variable& variable) {
  if (variable.is_reassigned || variable.initializer == nullptr) return false;
  return variable.initializer->kind == NodeKind::Function || variable.initializer->kind == NodeKind::Import;
}

bool is_shared(const Variable& variable) { return variable.is_exposed && !stays_bound(variable); }
bool is_global(const Variable& variable) {
  return variable.owner->is_main && (variable.is_captured || is_shared(variable));
}
bool is_in_cell(const Variable& variable) {
  return variable.is_captured && variable.is_reassigned && !variable.owner->is_main;
}

bool names_itself(const Routine& routine, const Variable& variable) {
  return &variable == routine.own_name && !variable.is_reassigned && !variable.owner->is_main;
}

std::string_view source_of(const Node& node) {
  return std::string_view(node.span.file->text).substr(node.span.begin, node.span.end - node.span.begin);
}

}  // namespace

// It is another name for something known, which each use spells out again.
bool Lowering::is_unstored(const Variable& variable) {
  return !variable.is_reassigned && !is_shared(variable) && variable.initializer != nullptr &&
         known_value(*variable.initializer);
}

std::vector<const Variable*> Lowering::captures_of(const Routine& routine) {
  std::vector<const Variable*> captures = routine.free_variables;
  std::erase_if(captures, [&](const Variable* variable) {
    return names_itself(routine, *variable) || is_unstored(*variable);
  });
  return captures;
}

std::uint32_t Lowering::global_of(const Variable& variable) {
  if (is_shared(variable)) return exposed_global_of(variable);
  const auto [entry, is_new] = all_.globals.try_emplace(&variable, all_.program.globals.size());
  if (is_new) all_.program.globals.push_back({variable.name, false});
  return entry->second;
}

std::uint32_t Lowering::exposed_global_of(const Variable& variable) {
  const auto [entry, is_new] = all_.exposed_globals.try_emplace(&variable, all_.program.globals.size());
  if (is_new) all_.program.globals.push_back({variable.name, true});
  return entry->second;
}

ir::Reg Lowering::holder_of(const Variable& variable) {
  return names_itself(routine_, variable) ? code_.self() : holders_.at(&variable);
}

ir::Reg Lowering::read(const Variable& variable, const Span& span) {
  if (variable.builtin != nullptr) return code_.native(*variable.builtin);
  if (is_unstored(variable)) return materialize(known_value(*variable.initializer), span);
  if (is_global(variable)) return code_.load_global(global_of(variable));
  return is_in_cell(variable) ? code_.load_cell(holder_of(variable)) : code_.copy(holder_of(variable));
}

void Lowering::write(const Variable& variable, Reg value) {
  if (is_global(variable)) return code_.store_global(global_of(variable), value);
  if (is_in_cell(variable)) return code_.store_cell(holder_of(variable), value);
  code_.assign(holder_of(variable), value);
}

void Lowering::define(const Variable& variable, Reg value, const Span& span) {
  if (variable.is_exposed && !is_shared(variable)) code_.store_global(exposed_global_of(variable), value);
  if (is_global(variable)) return write(variable, value);
  const Reg holder = holders_[&variable] = code_.variable(variable.name);
  code_.assign(holder, is_in_cell(variable) ? code_.new_cell(value, span) : value);
}

void Lowering::definition(const Node& node) {
  const Variable& variable = *node[0].variable;
  if (is_unstored(variable) && !variable.is_exposed) return;
  if (node[1].kind != NodeKind::Function || !is_in_cell(variable))
    return define(variable, expression(node[1]), node.span);
  // The function may capture the cell that it goes into.
  define(variable, undefined(), node.span);
  write(variable, expression(node[1]));
}

// The value comes first, then the indexes from the last to the first, and only then the variable.
ir::Reg Lowering::assignment(const Node& node) {
  const Node& target = node[0];
  const Reg value = assigned_value(node);
  if (target.kind == NodeKind::Name) {
    write(*target.variable, value);
    return value;
  }
  std::vector<Reg> indexes;
  for (std::size_t i = target.children.size() - 1; i > 0; --i) indexes.push_back(expression(target[i][0]));
  Reg container = read(*target[0].variable, target.span);
  for (; indexes.size() > 1; indexes.pop_back()) {
    container = code_.apply(primitives::index_in_target, {container, indexes.back()}, node.span);
  }
  code_.apply(primitives::set_index, {container, indexes[0], value}, node.span);
  return value;
}

ir::Reg Lowering::assigned_value(const Node& node) {
  const Node& target = node[0];
  const Node& value = node[1];
  if (node.op != TokenKind::Assign) return operate(node.op, expression(target), value, node.span, true);
  if (value.kind != NodeKind::Binary) return expression(value);
  // In `a = a + b` the old array is given up, as in `a += b`.
  return binary(value, value.children.size(),
                value[0].kind == target.kind && source_of(value[0]) == source_of(target));
}

}  // namespace kiln::tengo
