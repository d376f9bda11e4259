#include "compiler/embed/program.h"

#include <algorithm>

#include "compiler/backend/compiler_stack.h"
#include "compiler/emit/library.h"
#include "compiler/passes/pipeline.h"
#include "runtime/tengo/dialect.h"
#include "runtime/tweakflow/dialect.h"

namespace kiln::embed {
namespace {

std::unique_ptr<backend::SharedObject> compile_whole(ir::Program& source) {
  emit::CSource code;
  backend::on_compiler_stack([&] {
    code = emit::emit_c(passes::optimize(source, {.root = source.main, .may_be_copied = true}),
                        {.may_split = true, .is_interruptible = true});
  });
  return std::make_unique<backend::SharedObject>(std::move(code), source.budget);
}

}  // namespace

Program::Program(Compilation analyzed, const CompileOptions& options, std::vector<Addition> additions,
                 bool uses_system_compiler)
    : shared_object(uses_system_compiler ? compile_whole(analyzed.program) : nullptr),
      code(std::move(analyzed), {.is_interruptible = true}),
      interface(code.compilation().program.interface),
      additions(std::move(additions)),
      standard_modules(options.modules.value_or(std::vector<std::string>())) {
  const ir::Program& compiled = code.compilation().program;
  const bool is_tengo = options.language == SourceLanguage::Tengo;
  for (std::uint32_t slot = 0; slot < (is_tengo ? compiled.globals.size() : options.inputs.size()); ++slot) {
    const bool is_input = slot < options.inputs.size();
    const std::string& name = is_input ? options.inputs[slot] : compiled.globals[slot].name;
    if ((is_input || compiled.globals[slot].is_shared) && !name.starts_with(host_input_mark))
      variables.push_back({name, slot, is_input});
  }
  for (const ir::Member& member : interface) {
    if (member.global)
      variables.push_back({member.name, *member.global, member.is_provided, members_.size()});
    members_.push_back(emit::describe_member(member));
  }
  for (const Variable& variable : variables) variables_by_name_.emplace(variable.name, &variable);
  module = {shared_object != nullptr ? &shared_object->program() : &code.program(),
            is_tengo ? &kl_tengo_dialect : &kl_tweakflow_dialect, members_.data(),
            static_cast<unsigned>(members_.size())};
}

const Variable* Program::find_variable(std::string_view name) const {
  const auto found = variables_by_name_.find(name);
  return found != variables_by_name_.end() ? found->second : nullptr;
}

const ir::Member* Program::find_member(std::string_view name) const {
  const auto found = std::ranges::find(interface, name, &ir::Member::name);
  return found != interface.end() ? &*found : nullptr;
}

namespace {

const Variable* variable_of(const kiln_program* program, const char* name) {
  return program != nullptr && name != nullptr ? program->shared->find_variable(name) : nullptr;
}

std::optional<unsigned> member_of(const kiln_program* program, const char* name) {
  const Variable* variable = variable_of(program, name);
  return variable != nullptr ? variable->member : std::nullopt;
}

}  // namespace
}  // namespace kiln::embed

using namespace kiln;
using namespace kiln::embed;

void kiln_program_free(kiln_program* program) { delete program; }

size_t kiln_variable_count(const kiln_program* program) {
  return program != nullptr ? program->shared->variables.size() : 0;
}

const char* kiln_variable_name(const kiln_program* program, size_t index) {
  return index < kiln_variable_count(program) ? program->shared->variables[index].name.c_str() : nullptr;
}

const kiln_variable* kiln_find_variable(const kiln_program* program, const char* name) {
  return variable_of(program, name);
}

bool kiln_is_input(const kiln_program* program, const char* name) {
  const Variable* variable = variable_of(program, name);
  return variable != nullptr && variable->is_input;
}

bool kiln_is_referenced(const kiln_program* program, const char* name) {
  const std::optional<unsigned> used = member_of(program, name);
  return used && std::ranges::any_of(program->shared->interface, [&](const ir::Member& user) {
           return std::ranges::count(user.references, *used) > 0;
         });
}

bool kiln_depends_on(const kiln_program* program, const char* name, const char* other) {
  const std::optional<unsigned> user = member_of(program, name);
  const std::optional<unsigned> used = member_of(program, other);
  if (!user || !used) return false;
  try {
    const kl_module& module = program->shared->module;
    return std::ranges::count(host::Dependants({module.members, module.member_count}).of(*used), *user) > 0;
  } catch (const std::bad_alloc&) {
    // The answer that makes a host skip nothing.
    return true;
  }
}
