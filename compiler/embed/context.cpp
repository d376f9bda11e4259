// The life of a context: making it, running in it, its variables and its limits.
#include "compiler/embed/context.h"

#include <algorithm>

#include "runtime/heap/tracer.h"
#include "runtime/map/map.h"
#include "runtime/tweakflow/debug.h"

using namespace kiln;
using namespace kiln::embed;

namespace {

kiln_status status_of(const Failure& failure) {
  switch (failure.limit) {
    case Limit::Time: return KILN_TIME_LIMIT;
    case Limit::Memory: return KILN_MEMORY_LIMIT;
    case Limit::Cancelled: return KILN_CANCELLED;
    case Limit::SystemMemory: return KILN_OUT_OF_MEMORY;
    default: return failure.is_exit ? KILN_EXIT : KILN_RUNTIME_ERROR;
  }
}

void install(kiln_context& k, const Addition& addition) {
  const Value value = addition.function != nullptr
                          ? make_function(k, addition.name, addition.function, addition.data)
                          : k.from_json(addition.json);
  Value& global = k.global(addition.global);
  if (addition.module.empty()) {
    global = value;
    return;
  }
  if (global.is_undefined()) global = make_map(k).value(Tag::ImmutableMap);
  global.as<Map>().set_field(k, addition.name, value);
}

const Variable& variable_named(kiln_context& k, const char* name) {
  const Variable* variable = k.program().find_variable(k.required(name));
  if (variable == nullptr)
    k.reject(KILN_NOT_FOUND, std::string("the program has no variable '") + name + "'");
  return *variable;
}

Value run(kiln_context& k) {
  if (k.is_running) k.reject(KILN_MISUSE, "the program is running already");
  // What the last run left would otherwise count against this one's memory.
  for (const Variable& variable : k.program().variables) {
    if (!variable.is_input && !variable.member) k.global(variable.global) = {};
  }
  const Running running(k);
  return k.run();
}

void require_run(kiln_context& k) {
  if (!k.has_run()) k.reject(KILN_MISUSE, "the module has not been calculated: kiln_run must succeed first");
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

kiln_context::kiln_context(const kiln_program& program)
    : kiln_program(program), Session(shared->module), Root(static_cast<Context&>(*this)), handles(*this) {}

void kiln_context::reject(kiln_status status, std::string_view message) {
  Failure mistake{.message = std::string(message)};
  rejection = status;
  raise(*this, std::move(mistake));
}

void kiln_context::reject_type(Value found, std::string_view expected) {
  reject(KILN_WRONG_TYPE, "expected " + std::string(expected) + ", found " + dialect.type_name(found));
}

void kiln_context::require_tengo(std::string_view what) {
  if (!is_tengo()) reject(KILN_MISUSE, "Tweakflow has no " + std::string(what));
}

void kiln_context::reject_handle(kiln_value value) {
  if (Handles::is_scalar(value)) require_tengo("chars");
  if (Handles::is_none(value)) reject(KILN_MISUSE, "kiln_none() is no value, and has no meaning here");
  if (Handles::status_in(value) == KILN_OK || last_status == KILN_OK)
    reject(KILN_MISUSE,
           "the value has ended with its scope, has been released, or belongs to another context");
  failure = last_failure;
  rejection = last_status;
  throw Unwind();
}

const char* kiln_context::lend(std::string_view text) {
  String& copy = allocate_string(*this, text.size() + 1);
  *std::copy(text.begin(), text.end(), copy.mutable_data()) = '\0';
  handles.hold(copy.value());
  return copy.data;
}

kiln_status kiln_context::note_failure() noexcept {
  last_status = rejection != KILN_OK ? std::exchange(rejection, KILN_OK) : status_of(failure);
  last_failure = std::exchange(failure, {});
  is_described = false;
  return last_status;
}

void kiln_context::trace(Tracer& tracer) const { tracer.visit(last_failure.payload); }

kiln_context* kiln_context_new(const kiln_program* program) {
  if (program == nullptr) return nullptr;
  try {
    auto k = std::make_unique<kiln_context>(*program);
    const bool is_complete = k->enter([&] {
      for (const Addition& addition : k->program().additions) install(*k, addition);
    });
    return is_complete ? k.release() : nullptr;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void kiln_context_free(kiln_context* k) { delete k; }

void kiln_set_data(kiln_context* k, void* data) {
  if (k != nullptr) k->host_data = data;
}

void* kiln_data(const kiln_context* k) { return k != nullptr ? k->host_data : nullptr; }

kiln_status kiln_run(kiln_context* k) {
  return status_from(k, [&] { run(*k); });
}

kiln_value kiln_evaluate(kiln_context* k) {
  return value_from(k, [&] { return run(*k); });
}

kiln_value kiln_get(kiln_context* k, const char* name) {
  return value_from(k, [&] {
    const Variable& variable = variable_named(*k, name);
    if (!variable.member || variable.is_input) return k->global(variable.global);
    require_run(*k);
    const Running running(*k);
    return k->value_of(*variable.member);
  });
}

kiln_status kiln_set(kiln_context* k, const char* name, kiln_value value) {
  return kiln_set_many(k, &name, &value, 1);
}

kiln_status kiln_set_many(kiln_context* k, const char* const* names, const kiln_value* values, size_t count) {
  return status_from(k, [&] {
    // Nothing is set unless all can be.
    Buffer<const Variable*> variables(count);
    for (std::size_t i = 0; i < count; ++i) {
      const Variable& variable = variable_named(*k, k->required(names)[i]);
      if (variable.member && !variable.is_input)
        k->reject(KILN_MISUSE, variable.name + " is not a provided variable");
      k->read(k->required(values)[i]);
      variables.data()[i] = &variable;
    }
    std::vector<unsigned> members;
    std::vector<Value> provided;
    for (std::size_t i = 0; i < count; ++i) {
      const Variable& variable = *variables.data()[i];
      if (variable.member) {
        members.push_back(*variable.member);
        provided.push_back(k->read(values[i]));
      } else {
        k->global(variable.global) = k->read(values[i]);
      }
    }
    if (members.empty()) return;
    const Running running(*k);
    k->provide(members, provided);
  });
}

kiln_status kiln_set_module(kiln_context* k, const char* name, kiln_value module) {
  return status_from(k, [&] {
    const std::vector<Addition>& additions = k->program().additions;
    const auto found = std::ranges::find(additions, std::string_view(k->required(name)), &Addition::module);
    if (found == additions.end() || found->module.empty())
      k->reject(KILN_NOT_FOUND, std::string("the program has no native module '") + name + "'");
    const Value value = k->read(module);
    k->global(found->global) = value.is(Tag::Map) ? value.as<Map>().value(Tag::ImmutableMap) : value;
  });
}

kiln_value kiln_doc(kiln_context* k, const char* name) {
  return annotation(k, name, &ir::Member::doc_global);
}
kiln_value kiln_meta(kiln_context* k, const char* name) {
  return annotation(k, name, &ir::Member::meta_global);
}

kiln_status kiln_set_output(kiln_context* k, kiln_writer* writer, void* data) {
  return status_from(k, [&] {
    if (writer == nullptr) return k->print_to_stdout();
    k->output.set_sink([=](std::string_view bytes) {
      writer(bytes.data(), bytes.size(), data);
      return 0;
    });
  });
}

kiln_status kiln_set_debug(kiln_context* k, kiln_function* handler, void* data) {
  return status_from(k, [&] {
    if (k->is_running) k->reject(KILN_MISUSE, "the handler cannot change while the program runs");
    auto& debugging = k->state<tweakflow::Debugging>();
    debugging.handler = nullptr;
    if (handler == nullptr) return;
    debugging.handler = [=](Context& context, Values values) {
      call_host(context, "debug", values, [&](auto... arguments) { return handler(arguments..., data); });
    };
  });
}

kiln_status kiln_limit_time(kiln_context* k, double seconds) {
  constexpr double longest = 1e9;
  return status_from(k, [&] {
    if (!(seconds >= 0)) k->reject(KILN_MISUSE, "a time limit cannot be negative");
    if (k->is_running) k->reject(KILN_MISUSE, "the time limit cannot change while the program runs");
    k->watchdog.reset();
    if (seconds == 0) return;
    k->watchdog.emplace(*k, std::chrono::ceil<host::Watchdog::Clock::duration>(
                                std::chrono::duration<double>(std::min(seconds, longest))));
  });
}

kiln_status kiln_limit_memory(kiln_context* k, size_t bytes) {
  return status_from(k, [&] { k->heap.set_limit(bytes != 0 ? bytes : SIZE_MAX); });
}

kiln_status kiln_limit_stack(kiln_context* k, size_t bytes) {
  return status_from(k, [&] { k->stack_allowance = bytes; });
}

void kiln_cancel(kiln_context* k) {
  if (k != nullptr) k->cancel();
}
