// An open instance of a generated library.
#include <climits>
#include <memory>

#include "runtime/host/host_context.h"
#include "runtime/string/string.h"
#include "runtime/values/metamethods.h"

using namespace kiln;
using namespace kiln::host;

struct kl_instance : HostContext {
  explicit kl_instance(const kl_module& module) : HostContext(module), exported(*this) { exported.resize(1); }

  // Returns one of KL_CALL_*, which `body` gives unless it fails.
  template <class Body>
  int attempt(Body body) noexcept {
    int status = KL_CALL_ERROR;
    error = nullptr;
    if (!enter([&] { status = body(); })) describe_failure();
    return status;
  }

  // The same under the time limit.
  template <class Body>
  int attempt_running(Body body) noexcept {
    return attempt([&] {
      const Running running(*this);
      return body();
    });
  }

  void describe_failure() noexcept {
    try {
      if (failure.is_exit)
        failure.message = "the script exited with status " + std::to_string(failure.exit_status);
      report = render(report_of(failure), false);
      report.pop_back();
      error = report.c_str();
    } catch (const std::bad_alloc&) {
      error = "out of memory";
    }
  }

  // A module that failed to open gets another try, since its inputs may have changed.
  void prepare() {
    if (!has_run()) exported[0] = run();
  }

  Value member_at(unsigned index) {
    prepare();
    return members[index].global >= 0 ? value_of(index) : exported_as(members[index].name);
  }

  Value member_named(std::string_view name) {
    for (unsigned i = 0; i < members.size(); ++i) {
      if (members[i].is_exported != 0 && members[i].global >= 0 && members[i].name == name)
        return member_at(i);
    }
    prepare();
    return exported_as(name);
  }

  // The empty name stands for all that a module exports, where that is one value.
  Value exported_as(std::string_view name) {
    if (name.empty() && !exported[0].is_undefined()) return exported[0];
    const Value* found = exported[0].is(any_mapping) ? dialect.find(exported[0], name) : nullptr;
    if (found == nullptr) raise(*this, "the module exports nothing named '" + std::string(name) + "'");
    return *found;
  }

  Value take(const kl_datum& datum) {
    switch (datum.kind) {
      case KL_DATUM_NIL: return {};
      case KL_DATUM_BOOL: return Value::boolean(datum.integer != 0);
      case KL_DATUM_INT: return Value::integer(datum.integer);
      case KL_DATUM_FLOAT: return Value::floating(datum.number);
      case KL_DATUM_STRING:
        return datum.text == nullptr ? Value() : dialect.make_string(*this, text_in(datum));
      case KL_DATUM_BYTES:
        return datum.text == nullptr ? Value() : make_bytes(*this, {datum.text, datum.size});
      case KL_DATUM_JSON: return datum.text == nullptr ? Value() : from_json(text_in(datum));
      default: raise(*this, "an argument is of the unknown kind " + std::to_string(datum.kind));
    }
  }

  static std::string_view text_in(const kl_datum& datum) {
    return datum.size == 0 ? std::string_view(datum.text) : std::string_view(datum.text, datum.size);
  }

  int give(Value value, kl_datum& datum) {
    switch (value.tag) {
      case Tag::Undefined: return KL_CALL_NIL;
      case Tag::Bool: datum = {.kind = KL_DATUM_BOOL, .integer = value.word}; return KL_CALL_OK;
      case Tag::Char:
      case Tag::Int: datum = {.kind = KL_DATUM_INT, .integer = value.word}; return KL_CALL_OK;
      case Tag::Float: datum = {.kind = KL_DATUM_FLOAT, .number = value.as_float()}; return KL_CALL_OK;
      case Tag::Bytes: return give_text(KL_DATUM_BYTES, std::string(text_of(value)), datum);
      case Tag::String:
      case Tag::Decimal:
      case Tag::DateTime:
        return give_text(KL_DATUM_STRING, std::string(text_of(*dialect.convert(*this, value, Tag::String))),
                         datum);
      default: return give_text(KL_DATUM_JSON, json_of(value), datum);
    }
  }

  int give_text(int kind, std::string given, kl_datum& datum) {
    text = std::move(given);
    datum = {.kind = kind, .text = text.c_str(), .size = text.size()};
    return KL_CALL_OK;
  }

  // Error values have no JSON. A function that returns one is reporting an error.
  std::string json_of(Value value) {
    if (value.is(Tag::Error)) raise(*this, as_text(*this, value));
    return to_json(value);
  }

  RootedValues exported;
  std::string text;  // of the latest result
  std::string report;
  const char* error = nullptr;
};

kl_instance* kl_instance_open_v1(const kl_module* module) { return kl_instance_open_limited(module, 0, 0); }

kl_instance* kl_instance_open_limited(const kl_module* module, double seconds, kl_bits bytes) {
  try {
    auto instance = std::make_unique<kl_instance>(*module);
    kl_instance_limit_memory(instance.get(), bytes);
    if (kl_instance_limit_time(instance.get(), seconds) == KL_CALL_OK)
      instance->attempt_running([&] { return instance->prepare(), KL_CALL_OK; });
    return instance.release();
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

int kl_instance_limit_time(kl_instance* instance, double seconds) {
  if (instance == nullptr) return KL_CALL_ERROR;
  return instance->attempt([&] {
    if (!(seconds >= 0)) raise(*instance, "a time limit cannot be negative");
    instance->watchdog.set_limit(seconds);
    return KL_CALL_OK;
  });
}

int kl_instance_limit_memory(kl_instance* instance, kl_bits bytes) {
  if (instance == nullptr) return KL_CALL_ERROR;
  return instance->attempt(
      [&] { return instance->heap.set_limit(bytes != 0 ? bytes : SIZE_MAX), KL_CALL_OK; });
}

void kl_instance_close(kl_instance* instance) { delete instance; }

const char* kl_instance_error(const kl_instance* instance) {
  return instance != nullptr ? instance->error : "the instance is NULL";
}

const char* kl_instance_call_json(kl_instance* instance, const char* function, const char* arguments) {
  if (instance == nullptr) return nullptr;
  kl_instance& k = *instance;
  const int status = k.attempt_running([&] {
    if (function == nullptr || arguments == nullptr) raise(k, "the function or its arguments are NULL");
    const Value callee = k.member_named(function);
    const Value array = k.from_json(arguments);
    if (!array.is(any_sequence)) raise(k, "the arguments must be a JSON array");
    RootedValues values(k);
    for (std::size_t i = 0; i < k.dialect.length(array); ++i) values.push_back(k.dialect.item(array, i));
    const bool is_read = values.empty() && !callee.is(Tag::Function);
    k.text = k.json_of(is_read ? callee : call(k, callee, Values(values)));
    return KL_CALL_OK;
  });
  return status == KL_CALL_OK ? k.text.c_str() : nullptr;
}

int kl_instance_call(kl_instance* instance, unsigned member, const kl_datum* arguments, kl_bits count,
                     const void* rest, kl_bits rest_count, kl_datum* result) {
  *result = {};
  if (instance == nullptr) return KL_CALL_ERROR;
  kl_instance& k = *instance;
  return k.attempt_running([&] {
    if (rest == nullptr && rest_count > 0) raise(k, "the arguments are NULL");
    if (rest_count > INT_MAX - count) raise(k, "too many arguments");
    const std::size_t total = count + rest_count;
    const Value callee = k.member_at(member);
    Value few[8];
    RootedValues many(k);
    if (total > std::size(few)) many.resize(total);
    Value* const values = many.empty() ? few : many.data();
    for (std::size_t i = 0; i < count; ++i) values[i] = k.take(arguments[i]);
    for (std::size_t i = 0; i < rest_count; ++i)
      values[count + i] = k.take(static_cast<const kl_datum*>(rest)[i]);
    return k.give(call(k, callee, Values(values, total)), *result);
  });
}

int kl_instance_get(kl_instance* instance, unsigned member, kl_datum* result) {
  *result = {};
  if (instance == nullptr) return KL_CALL_ERROR;
  return instance->attempt_running([&] { return instance->give(instance->member_at(member), *result); });
}

int kl_instance_set(kl_instance* instance, unsigned member, const kl_datum* value) {
  if (instance == nullptr) return KL_CALL_ERROR;
  return instance->attempt_running([&] {
    const Value taken = instance->take(*value);
    instance->provide({&member, 1}, {&taken, 1});
    instance->prepare();
    return KL_CALL_OK;
  });
}
