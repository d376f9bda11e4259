// A program's variables in a context: by name, by handle and in batches.
#include <functional>

#include "compiler/embed/context.h"
#include "runtime/map/map.h"

using namespace kiln;
using namespace kiln::embed;

struct kiln_batch : kiln_program {
  std::vector<const Variable*> variables;
};

namespace {

const Variable& variable_named(kiln_context& k, const char* name) {
  const Variable* variable = k.program().find_variable(k.required(name));
  if (variable == nullptr)
    k.reject(KILN_NOT_FOUND, std::string("the program has no variable '") + name + "'");
  return *variable;
}

// Goes by the address alone, so a variable of a program that has been freed is not read.
const Variable& own_variable(kiln_context& k, const Variable* variable) {
  const std::vector<Variable>& own = k.program().variables;
  if (KL_UNLIKELY(std::less()(variable, own.data()) || !std::less()(variable, own.data() + own.size())))
    k.reject(KILN_MISUSE, "the variable is NULL, or belongs to another program");
  return *variable;
}

void require_run(kiln_context& k) {
  if (!k.has_run()) k.reject(KILN_MISUSE, "the module has not been calculated: kiln_run must succeed first");
}

Value read_variable(kiln_context& k, const Variable& variable) {
  if (!variable.member || variable.is_input) return k.global(variable.global);
  require_run(k);
  return k.value_of(*variable.member);
}

// Nothing is set unless all can be. Their handles keep the values alive.
void write_variables(kiln_context& k, std::span<const Variable* const> variables, const kiln_value* given) {
  Buffer<Value> values(variables.size());
  Buffer<unsigned> members(variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (KL_UNLIKELY(!variables[i]->can_be_set()))
      k.reject(KILN_MISUSE, variables[i]->name + " is not a provided variable");
    values.data()[i] = k.read(k.required(given)[i]);
  }
  std::size_t provided = 0;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (const std::optional<unsigned>& member = variables[i]->member) {
      members.data()[provided] = *member;
      values.data()[provided++] = values.data()[i];
    } else {
      k.global(variables[i]->global) = values.data()[i];
    }
  }
  if (provided == 0) return;
  const Running running(k);
  k.provide({members.data(), provided}, {values.data(), provided});
}

kiln_value annotation(kiln_context* k, const char* name, std::optional<std::uint32_t> ir::Member::*global) {
  return value_from(k, [&] {
    const ir::Member* member = k->program().find_member(k->required(name));
    if (member == nullptr) k->reject(KILN_NOT_FOUND, std::string("the program has no member '") + name + "'");
    require_run(*k);
    const std::optional<std::uint32_t> slot = member->*global;
    return slot ? k->global(*slot) : Value();
  });
}

}  // namespace

kiln_value kiln_get(kiln_context* k, const char* name) {
  return value_from(k, [&] { return read_variable(*k, variable_named(*k, name)); });
}

kiln_value kiln_get_variable(kiln_context* k, const kiln_variable* variable) {
  return value_from(k, [&] { return read_variable(*k, own_variable(*k, variable)); });
}

kiln_status kiln_set(kiln_context* k, const char* name, kiln_value value) {
  return kiln_set_many(k, &name, &value, 1);
}

kiln_status kiln_set_many(kiln_context* k, const char* const* names, const kiln_value* values, size_t count) {
  return status_from(k, [&] {
    Buffer<const Variable*> variables(count);
    for (std::size_t i = 0; i < count; ++i) variables.data()[i] = &variable_named(*k, k->required(names)[i]);
    write_variables(*k, {variables.data(), count}, values);
  });
}

kiln_status kiln_set_variable(kiln_context* k, const kiln_variable* variable, kiln_value value) {
  return status_from(k, [&] {
    own_variable(*k, variable);
    write_variables(*k, {&variable, 1}, &value);
  });
}

kiln_batch* kiln_batch_new(const kiln_program* program, const char* const* names, size_t count) {
  if (program == nullptr || (names == nullptr && count > 0)) return nullptr;
  try {
    kiln_batch batch{*program};
    for (std::size_t i = 0; i < count; ++i) {
      const Variable* variable = kiln_find_variable(program, names[i]);
      if (variable == nullptr || !variable->can_be_set()) return nullptr;
      batch.variables.push_back(variable);
    }
    return new kiln_batch(std::move(batch));
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void kiln_batch_free(kiln_batch* batch) { delete batch; }

kiln_status kiln_set_batch(kiln_context* k, const kiln_batch* batch, const kiln_value* values) {
  return status_from(k, [&] {
    if (KL_UNLIKELY(k->required(batch)->shared != k->shared))
      k->reject(KILN_MISUSE, "the batch belongs to another program");
    write_variables(*k, batch->variables, values);
  });
}

kiln_status kiln_set_module(kiln_context* k, const char* name, kiln_value module) {
  return status_from(k, [&] {
    const std::optional<std::uint32_t> global = k->program().additions.global_of_module(k->required(name));
    if (!global) k->reject(KILN_NOT_FOUND, std::string("the program has no native module '") + name + "'");
    const Value value = k->read(module);
    k->install_modules();
    k->global(*global) = value.is(Tag::Map) ? value.as<Map>().value(Tag::ImmutableMap) : value;
  });
}

kiln_value kiln_doc(kiln_context* k, const char* name) {
  return annotation(k, name, &ir::Member::doc_global);
}
kiln_value kiln_meta(kiln_context* k, const char* name) {
  return annotation(k, name, &ir::Member::meta_global);
}
