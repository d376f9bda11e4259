// What a host sees of a program (see compiler/ir/interface.h).
//
// A provided variable is a shared global that only the host stores to. Every other variable stays private, so
// that inference knows its type, and the host gets a copy whenever it has been calculated.
#include <algorithm>
#include <filesystem>

#include "compiler/tweakflow/lower/lowering.h"

namespace kiln::tweakflow {
namespace {

bool is_users(const Variable& variable) { return variable.library->module->origin != Origin::Bundled; }

std::string declared(DataType type) { return type == DataType::Any ? "" : std::string(name_of(type)); }

// Names in other modules than the main one start with the module's, as in "settings:tax.rate".
std::string name_in(const Module& module, const Module& main, const std::string& name) {
  return &module == &main ? name : std::filesystem::path(module.file.name).stem().string() + ":" + name;
}

std::unordered_set<const Variable*> affected_by_inputs(const std::vector<Variable*>& variables) {
  std::unordered_map<const Variable*, std::vector<const Variable*>> users;
  std::vector<const Variable*> pending;
  for (const Variable* variable : variables) {
    for (const Variable* used : variable->uses) users[used].push_back(variable);
    if (variable->is_provided) pending.push_back(variable);
  }
  std::unordered_set<const Variable*> affected;
  while (!pending.empty()) {
    const Variable* used = pending.back();
    pending.pop_back();
    for (const Variable* user : users[used]) {
      if (affected.insert(user).second) pending.push_back(user);
    }
  }
  return affected;
}

ir::Member describe(const Variable& variable, const Module& main) {
  ir::Member member{.name = name_in(*variable.library->module, main, full_name(variable)),
                    .type = declared(variable.is_function() ? variable.value->type : variable.type),
                    .is_exported = false,
                    .is_provided = variable.is_provided};
  if (!variable.is_function()) return member;
  member.parameters.emplace();
  for (const Node* parameter : variable.value->leading())
    member.parameters->push_back({std::string(parameter->text), declared(parameter->type)});
  return member;
}

}  // namespace

void ProgramLowering::annotate(ir::Member& member, const Annotations& annotations, Steps& steps) {
  if (annotations.doc != nullptr && annotations.doc->is_string()) member.doc = annotations.doc->text;
  // A generated library has no function that would read them.
  if (analysis_.options.as_module) return;
  const auto keep = [&](const Node* annotation) -> std::optional<std::uint32_t> {
    if (annotation == nullptr) return std::nullopt;
    FunctionLowering& step = next_step(steps);
    const std::uint32_t global = add_global("annotation", true);
    step.code.store_global(global, step.lower(*annotation));
    return global;
  };
  member.doc_global = keep(annotations.doc);
  member.meta_global = keep(annotations.meta);
}

void ProgramLowering::publish(const Variable& variable, std::uint32_t global, FunctionLowering& into) {
  evaluate(variable, into);
  into.code.store_global(global, into.read(variable, {}));
}

void ProgramLowering::evaluate_for_host(Steps& steps) {
  const std::unordered_set<const Variable*> affected = affected_by_inputs(analysis_.variables);
  MemberIndexes indexes;
  for (const Variable* variable : analysis_.variables) {
    if (!is_users(*variable)) {
      if (variable->global) evaluate(*variable, next_step(steps));
      continue;
    }
    indexes[variable] = ir.interface.size();
    ir::Member& member = ir.interface.emplace_back(describe(*variable, analysis_.main));
    annotate(member, variable->annotations, steps);
    member.global = variable->is_provided ? *variable->global : add_global(member.name, true);
    if (variable->is_provided) continue;
    FunctionLowering& step = next_step(steps);
    if (variable->is_function() || !affected.contains(variable)) {
      publish(*variable, *member.global, step);
      continue;
    }
    FunctionLowering recalculation(*this, full_name(*variable));
    publish(*variable, *member.global, recalculation);
    recalculation.code.leave(recalculation.code.scalar({}));
    const Reg closure = step.code.new_closure(recalculation.code.id(), {}, {});
    member.recalculation_global = add_global(member.name, true);
    step.code.store_global(*member.recalculation_global, closure);
    step.code.call(closure, {}, {});
  }

  for (const auto& [variable, index] : indexes) {
    for (const Variable* used : variable->uses) {
      if (is_users(*used)) ir.interface[index].references.push_back(indexes.at(used));
    }
  }
  mark_exports(indexes);
  for (const Module& module : analysis_.modules()) {
    if (module.origin == Origin::Bundled) continue;
    const auto add = [&](const std::string& name, const Annotations& annotations) {
      ir.interface.push_back({.name = name_in(module, analysis_.main, name), .is_exported = false});
      annotate(ir.interface.back(), annotations, steps);
    };
    add("", module.annotations);
    for (const Library& library : module.libraries) add(std::string(library.name), library.annotations);
  }
}

void ProgramLowering::mark_exports(const MemberIndexes& indexes) {
  const auto mark = [&](const Variable& variable, const std::string& name) {
    if (!is_users(variable)) return;
    const std::uint32_t index = indexes.at(&variable);
    ir::Member& member = ir.interface[index];
    if (member.name == name) {
      member.is_exported = true;
      return;
    }
    ir::Member alias = member;
    alias.name = name;
    alias.is_exported = true;
    alias.is_provided = false;
    alias.recalculation_global.reset();
    alias.references = {index};
    if (analysis_.options.as_module) ir.interface.push_back(std::move(alias));
  };
  const auto mark_library = [&](const Library& library, std::string_view name) {
    for (const Variable& variable : library.variables)
      mark(variable, std::string(name) + "." + std::string(variable.name));
  };

  const Module& main = analysis_.main;
  // A module that was written for hosts, which see all of its libraries, may have no `export` at all.
  if (main.exports.empty()) {
    for (const Library& library : main.libraries) mark_library(library, library.name);
  }
  for (const Binding& binding : main.bindings) {
    const auto exported = main.exports.find(binding.name);
    if (exported == main.exports.end() || exported->second != &binding) continue;
    if (binding.target.library != nullptr) mark_library(*binding.target.library, binding.name);
    if (binding.target.variable != nullptr) mark(*binding.target.variable, std::string(binding.name));
  }
}

}  // namespace kiln::tweakflow
