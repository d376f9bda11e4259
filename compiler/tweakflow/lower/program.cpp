// A program's main function: the constants, the libraries' variables in order, then the entry.
#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/front_end.h"
#include "compiler/tweakflow/lower/lowering.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

constexpr std::size_t steps_per_function = 50;

}  // namespace

ProgramLowering::ProgramLowering(Analysis& analysis) : ir(*analysis.main.file.budget), analysis_(analysis) {
  ir.language = {.runtime = &kl_tweakflow_language,
                 .symbol = "kl_tweakflow_language",
                 .dialect_symbol = "kl_tweakflow_dialect",
                 .header = "tweakflow.h",
                 .value_tags = any_datum | Tag::Host,
                 .cell_tags = any_value | Tag::Absent};
  if (analysis.options.notes_types) ir.noted_file = &analysis.main.file;
  for (const Module& module : analysis.modules()) {
    if (module.origin == Origin::Bundled) bundled_.insert(&module.file);
  }
}

std::uint32_t ProgramLowering::add_global(std::string name, bool is_shared) {
  ir.globals.push_back({std::move(name), is_shared});
  return ir.globals.size() - 1;
}

FunctionLowering& ProgramLowering::next_step(Steps& steps) {
  if (steps.count++ % steps_per_function == 0) steps.functions.emplace_back(*this, steps.name);
  return steps.functions.back();
}

void ProgramLowering::call_steps(Steps& steps, FunctionLowering& caller) {
  for (FunctionLowering& function : steps.functions) {
    function.code.leave(function.code.scalar({}));
    caller.code.call(caller.code.new_closure(function.code.id(), {}, {}), {}, {});
  }
}

ir::FunctionId ProgramLowering::function_of(const Variable& variable) {
  const auto [entry, is_new] = functions_.try_emplace(&variable);
  if (is_new)
    entry->second = pending_.emplace_back(*this, full_name(variable), variable.value, &variable).code.id();
  return entry->second;
}

void ProgramLowering::lower_pending() {
  for (; !pending_.empty(); pending_.pop_front()) pending_.front().lower_body();
}

std::uint32_t ProgramLowering::global_for_literal(const Node& literal) {
  FunctionLowering& step = next_step(constants_);
  const Reg value = step.build_literal(literal);
  const std::uint32_t global = add_global("literal", false);
  step.code.store_global(global, value);
  return global;
}

// It is shared because the function's signature names it.
std::uint32_t ProgramLowering::global_for_default(const Node& parameter) {
  if (const auto known = default_globals_.find(&parameter); known != default_globals_.end())
    return known->second;
  // A function of its own, since the constants that it has in it come first.
  FunctionLowering value(*this, "default");
  value.code.leave(value.cast(value.lower(parameter.first()), parameter.type, parameter.first().span));
  ir::Builder& step = next_step(constants_).code;
  const std::uint32_t global = add_global(std::string(parameter.text), true);
  step.store_global(global, step.call(step.new_closure(value.code.id(), {}, {}), {}, {}));
  return default_globals_[&parameter] = global;
}

// An input names provided variables, with or without their library.
void ProgramLowering::bind_inputs() {
  for (const std::string& input : analysis_.options.inputs) {
    const std::uint32_t global = add_global(input, true);
    if (input.empty() || input.starts_with(host_input_mark)) continue;
    bool is_found = false;
    for (const Variable* variable : analysis_.variables) {
      if (!variable->is_provided || (variable->name != input && full_name(*variable) != input)) continue;
      inputs_[variable] = global;
      is_found = true;
    }
    if (!is_found) reject(code::unresolved_reference, "there is no provided variable " + input, {});
  }
}

void ProgramLowering::evaluate(const Variable& variable, FunctionLowering& into) {
  if (!variable.global) return;
  into.code.name_sites(full_name(variable));
  Reg value = ir::none;
  if (!variable.is_provided) {
    value = into.cast(into.lower(*variable.value), variable.type, variable.value->span);
  } else if (const auto input = inputs_.find(&variable); input != inputs_.end()) {
    value = into.cast(into.code.load_global(input->second), variable.type, variable.span);
  } else {
    value = into.code.scalar({});
  }
  into.code.store_global(*variable.global, value);
  into.code.name_sites("");
}

ir::Program ProgramLowering::run() {
  const EntryPoint::Kind entry = analysis_.options.tweakflow.entry.kind;
  FunctionLowering main(*this, "main");
  FunctionLowering start(*this, "start");
  ir.main = main.code.id();
  main.code.call(main.code.new_closure(start.code.id(), {}, {}), {}, {});

  const bool has_interface = analysis_.options.exposure == Exposure::Host && entry == EntryPoint::Kind::None;
  bind_inputs();
  for (Variable* variable : analysis_.variables) {
    if (variable->is_function()) continue;
    variable->global =
        add_global(full_name(*variable), (has_interface || main.code.takes_notes()) && variable->is_provided);
    ir.globals.back().may_be_absent = variable->is_tangled;
    if (variable->is_tangled) start.code.store_global(*variable->global, start.absent());
  }

  std::vector<Reg> arguments = {ir::none};
  if (entry == EntryPoint::Kind::Run) {
    for (const Node* expression : analysis_.expressions) arguments.push_back(main.lower(*expression));
  }
  Steps evaluation = {"libraries"};
  for (const Variable* variable : analysis_.variables) {
    if (variable->global && !has_interface) evaluate(*variable, next_step(evaluation));
    // Even a function that nothing calls has its defaults evaluated.
    if (variable->is_function()) function_of(*variable);
  }
  if (has_interface) evaluate_for_host(evaluation);
  call_steps(evaluation, main);
  for (const Variable* variable : analysis_.variables) {
    if (main.code.takes_notes() && variable->library->module == &analysis_.main)
      main.code.note(main.read(*variable, {}), variable->name);
  }

  if (analysis_.entry_variable != nullptr) arguments[0] = main.read(*analysis_.entry_variable, {});
  switch (entry) {
    case EntryPoint::Kind::None: main.code.leave(main.code.scalar({})); break;
    case EntryPoint::Kind::Run: main.code.leave(main.call_native(kl_tweakflow_run, arguments, {})); break;
    case EntryPoint::Kind::Value: main.code.leave(arguments[0]); break;
    case EntryPoint::Kind::Expression: main.code.leave(main.lower(*analysis_.expressions[0])); break;
  }

  lower_pending();
  call_steps(constants_, start);
  start.code.leave(start.code.scalar({}));
  return std::move(ir);
}

ir::Program lower(Analysis& analysis) { return ProgramLowering(analysis).run(); }

ir::Program lower(Sources& sources, const Input& input, const CompileOptions& options) {
  Analysis analysis(sources, input, options);
  return lower(analysis);
}

}  // namespace kiln::tweakflow
