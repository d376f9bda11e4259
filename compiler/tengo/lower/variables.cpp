// Where variables live, and assignments to them.
//
// A variable of the main file that something captures is a global: one slot, even in a loop. Any other
// captured variable is copied into the closures if it never changes, and else lives in a cell that they
// share. A variable that always means the same literal, or the same function without captures, is not kept
// anywhere: a call of it is then direct, whatever else the compiler can see.
#include <algorithm>

#include "compiler/tengo/lower/lowering.h"
#include "compiler/tengo/lower/primitives.h"

namespace kiln::tengo {
namespace {

// A host sees a copy of these, so that calls through them stay direct.
bool stays_bound(const Variable& variable) {
  if (variable.is_reassigned || variable.initializer == nullptr) return false;
  return variable.initializer->kind == NodeKind::Function || variable.initializer->kind == NodeKind::Import;
}

bool is_shared(const Variable& variable) { return variable.is_exposed && !stays_bound(variable); }

bool names_itself(const Routine& routine, const Variable& variable) {
  return &variable == routine.own_name && !variable.is_reassigned && !variable.owner->is_main;
}

std::string_view source_of(const Node& node) {
  return std::string_view(node.span.file->text).substr(node.span.begin, node.span.end - node.span.begin);
}

}  // namespace

// In the order of their declarations, since a function captures only what was declared before it.
void ProgramLowering::choose_storage(ir::Program& program) {
  const auto add_global = [&](const Variable& variable, bool is_shared) {
    program.globals.push_back({std::string(variable.name), is_shared});
    return static_cast<std::uint32_t>(program.globals.size() - 1);
  };
  storages_.resize(syntax.variables.size());
  for (const Variable& variable : syntax.variables) {
    if (variable.builtin != nullptr) continue;
    Storage& storage = storages_[variable.number];
    storage.kind = kind_of_storage(variable);
    if (storage.kind == Storage::Kind::Global) storage.global = add_global(variable, is_shared(variable));
    if (variable.is_exposed && !is_shared(variable)) storage.copy_for_host = add_global(variable, true);
  }
}

Storage::Kind ProgramLowering::kind_of_storage(const Variable& variable) const {
  constexpr std::size_t longest_repeated_string = 256;
  if (is_shared(variable)) return Storage::Kind::Global;
  if (const Node* value = variable.is_reassigned ? nullptr : variable.initializer) {
    if (value->kind == NodeKind::Scalar ||
        (value->kind == NodeKind::String && value->text.size() <= longest_repeated_string))
      return Storage::Kind::Constant;
    const auto is_captured = [&](const Variable* free) { return is_captured_by(*value->routine, *free); };
    if (value->kind == NodeKind::Function &&
        std::ranges::none_of(value->routine->free_variables, is_captured))
      return Storage::Kind::Constant;
    if (known_value(*value)) return Storage::Kind::Known;
  }
  if (!variable.is_captured) return Storage::Kind::Register;
  if (variable.owner->is_main) return Storage::Kind::Global;
  return variable.is_reassigned ? Storage::Kind::Cell : Storage::Kind::Register;
}

// For one of the routine's free variables.
bool ProgramLowering::is_captured_by(const Routine& routine, const Variable& variable) const {
  return storage_of(variable).is_stored() && !names_itself(routine, variable);
}

ir::Reg Lowering::holder_of(const Variable& variable) {
  return names_itself(routine_, variable) ? code_.self() : holders_.at(&variable);
}

ir::Reg Lowering::read(const Variable& variable, const Span& span) {
  if (variable.builtin != nullptr) return code_.native(*variable.builtin);
  const Storage& storage = all_.storage_of(variable);
  switch (storage.kind) {
    case Storage::Kind::Known: return materialize(known_value(*variable.initializer), span);
    case Storage::Kind::Constant: return expression(*variable.initializer);
    case Storage::Kind::Global: return code_.load_global(storage.global);
    case Storage::Kind::Cell: return code_.load_cell(holder_of(variable));
    default: return variable.is_reassigned ? code_.copy(holder_of(variable)) : holder_of(variable);
  }
}

void Lowering::write(const Variable& variable, Reg value) {
  const Storage& storage = all_.storage_of(variable);
  code_.note(value, variable.name);
  if (storage.kind == Storage::Kind::Global) return code_.store_global(storage.global, value);
  if (storage.kind == Storage::Kind::Cell) return code_.store_cell(holder_of(variable), value);
  code_.assign(holder_of(variable), value);
}

void Lowering::define(const Variable& variable, Reg value, const Span& span) {
  const Storage& storage = all_.storage_of(variable);
  code_.note(value, variable.name);
  if (storage.copy_for_host != ir::none) code_.store_global(storage.copy_for_host, value);
  if (!storage.is_stored()) return;
  if (storage.kind == Storage::Kind::Global) return write(variable, value);
  const Reg holder = holders_[&variable] = code_.variable(std::string(variable.name));
  if (!variable.is_reassigned && named_types_.contains(value))
    named_types_.emplace(holder, named_types_[value]);
  code_.assign(holder, storage.kind == Storage::Kind::Cell ? code_.new_cell(value, span) : value);
}

void Lowering::definition(const Node& node) {
  const Variable& variable = *node[0].variable;
  const Storage& storage = all_.storage_of(variable);
  if (!storage.is_stored() && !variable.is_exposed && !code_.takes_notes()) return;
  if (node[1].kind != NodeKind::Function || storage.kind != Storage::Kind::Cell)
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
    write(*target.variable, code_.note(value, target.text));
    return value;
  }
  std::vector<Reg> indexes;
  for (std::size_t i = target.children.size() - 1; i > 0; --i) indexes.push_back(expression(target[i][0]));
  Reg container = code_.note(read(*target[0].variable, target.span), target[0].text);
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
