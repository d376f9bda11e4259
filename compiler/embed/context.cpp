// The life of a context: making and resetting it, running in it, and its settings.
#include "compiler/embed/context.h"

#include <algorithm>

#include "lib/tengo/rand/generator.h"
#include "runtime/heap/tracer.h"
#include "runtime/system/environment.h"
#include "runtime/tweakflow/operators/debug.h"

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

// What a script of one run could otherwise leave for the next.
void reset_libraries(kiln_context& k) {
  for (const std::string& module : k.program().standard_modules) {
    if (module == "rand") k.state<tengo::Generator>() = tengo::Generator();
    if (module == "os") k.state<Environment>() = Environment();
  }
}

}  // namespace

kiln_context::kiln_context(const kiln_program& program)
    : kiln_program(program),
      HostContext(shared->module),
      Root(static_cast<Context&>(*this)),
      handles(*this) {}

Value kiln_context::run_program() {
  if (is_running) reject(KILN_MISUSE, "the program is running already");
  const Running running(*this);
  // What the last run left would otherwise count against this one's memory.
  for (const Variable& variable : program().variables) {
    if (!variable.is_input && !variable.member) global(variable.global) = {};
  }
  install_modules();
  return run();
}

void kiln_context::install_modules() {
  if (!has_modules) program().additions.install_modules(*this);
  has_modules = true;
}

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
  const kiln_status status = Handles::status_in(value);
  if (status == KILN_OK)
    reject(KILN_MISUSE,
           "the value has ended with its scope, has been released, or belongs to another context");
  const Failure* own = history != nullptr ? history->find(Handles::failure_in(value)) : nullptr;
  failure = own != nullptr ? *own : forgotten_failure(status);
  rejection = status;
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

kiln_value kiln_context::failed_value() noexcept {
  const std::uint64_t number = handles.take_number();
  try {
    if (history == nullptr) history = std::make_unique<FailureHistory>();
    history->add(number, last_status, last_failure, is_running);
  } catch (const std::bad_alloc&) {
    // The value keeps its status.
  }
  return Handles::failed(last_status, number);
}

void kiln_context::trace(Tracer& tracer) const {
  tracer.visit(last_failure.payload);
  if (history != nullptr) history->trace(tracer);
}

kiln_context* kiln_context_new(const kiln_program* program) {
  if (program == nullptr) return nullptr;
  try {
    auto k = std::make_unique<kiln_context>(*program);
    const bool is_complete = k->enter([&] { k->program().additions.install_globals(*k); });
    return is_complete ? k.release() : nullptr;
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void kiln_context_free(kiln_context* k) { delete k; }

kiln_status kiln_context_reset(kiln_context* k) {
  return status_from(k, [&] {
    if (k->is_running) k->reject(KILN_MISUSE, "a context cannot be reset while it runs");
    k->forget_run();
    k->handles.clear();
    k->history.reset();
    k->failure = k->last_failure = {};
    k->last_status = KILN_OK;
    k->has_modules = false;
    for (std::size_t slot = 0; slot < k->global_count(); ++slot) k->global(slot) = {};
    k->heap.collect();
    reset_libraries(*k);
    k->program().additions.install_globals(*k);
  });
}

void kiln_set_data(kiln_context* k, void* data) {
  if (k != nullptr) k->settings.data = data;
}

void* kiln_data(const kiln_context* k) { return k != nullptr ? k->settings.data : nullptr; }

kiln_status kiln_run(kiln_context* k) {
  return status_from(k, [&] { k->run_program(); });
}

kiln_value kiln_evaluate(kiln_context* k) {
  return value_from(k, [&] { return k->run_program(); });
}

kiln_status kiln_set_output(kiln_context* k, kiln_writer* writer, void* data) {
  return status_from(k, [&] {
    k->settings.writer = writer;
    k->settings.writer_data = data;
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
    k->settings.debug_handler = handler;
    k->settings.debug_data = data;
    auto& debugging = k->state<tweakflow::Debugging>();
    debugging.handler = nullptr;
    if (handler == nullptr) return;
    debugging.handler = [=](Context& context, Values values) {
      call_host(context, "debug", values, [&](auto... arguments) { return handler(arguments..., data); });
    };
  });
}

kiln_status kiln_limit_time(kiln_context* k, double seconds) {
  return status_from(k, [&] {
    if (!(seconds >= 0)) k->reject(KILN_MISUSE, "a time limit cannot be negative");
    if (k->is_running) k->reject(KILN_MISUSE, "the time limit cannot change while the program runs");
    k->watchdog.set_limit(seconds);
  });
}

kiln_status kiln_limit_memory(kiln_context* k, size_t bytes) {
  return status_from(k, [&] {
    k->settings.memory_limit = bytes;
    k->heap.set_limit(bytes != 0 ? bytes : SIZE_MAX);
  });
}

kiln_status kiln_limit_stack(kiln_context* k, size_t bytes) {
  return status_from(k, [&] { k->stack_allowance = bytes; });
}

void kiln_cancel(kiln_context* k) {
  if (k != nullptr) k->cancel();
}

void kiln_set_cancelled(kiln_context* k, bool is_cancelled) {
  if (k != nullptr) k->set_cancelled(is_cancelled);
}
