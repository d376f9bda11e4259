// Calls in both directions.
#include "compiler/embed/functions.h"

#include <algorithm>
#include <climits>
#include <cstdarg>

#include "compiler/embed/context.h"
#include "runtime/values/metamethods.h"

namespace kiln::embed {
namespace {

constexpr Methods host_function_methods = {
    .as_text = [](Printer& printer, const void* data, const Type&) { printer.print(data, kl_closure_type); },
    .finalize = [](void* data, const Type&) { static_cast<HostFunction*>(data)->~HostFunction(); }};
constexpr Type host_function_type = {.methods = &host_function_methods, .name = "function"};
constexpr Type static_host_function_type = {
    .methods = &host_function_methods, .name = "function", .is_static = 1};

kl_word enter_host(kl_context* k, kl_word self, const kl_value* arguments, int count) {
  return guarded(k, [&](Context& context) {
    const auto& function = object_at<HostFunction>(self);
    return give(
        k, call_host(context, function.own_function.name, values_of(arguments, count),
                     [&](auto... passed) { return function.body.function(passed..., function.body.data); }));
  });
}

struct Expectation {
  TagSet tags;
  std::string_view name;
};

Expectation expectation_of(kiln_context& k, char letter) {
  switch (letter) {
    case 'b': return {Tag::Bool, "bool"};
    case 'i': return {Tag::Int, "int"};
    case 'f': return {any_number, "float"};
    case 's': return {Tag::String, "string"};
    case 'v': return {any_value, ""};
    default: k.reject(KILN_MISUSE, std::string("kiln_unpack knows no type '") + letter + "'");
  }
}

std::string in_call(const kiln_context& k) {
  return std::string(" in call to '") + (k.is_tengo() ? "user-function:" : "") + k.callee + "'";
}

[[noreturn, gnu::cold]] void reject_argument(kiln_context& k, std::size_t index, std::string_view expected,
                                             Value found) {
  constexpr std::string_view ordinals[] = {"first", "second", "third", "fourth", "fifth"};
  const std::string name =
      index < std::size(ordinals) ? std::string(ordinals[index]) : std::to_string(index + 1);
  k.reject(KILN_WRONG_TYPE, "invalid type for argument '" + name + "'" + in_call(k) + ": expected " +
                                std::string(expected) + ", found " + k.dialect.type_name(found));
}

void unpack(kiln_context& k, const kiln_value* arguments, std::size_t count, std::string_view types,
            va_list targets) {
  if (count != types.size()) k.reject(KILN_WRONG_TYPE, "wrong number of arguments" + in_call(k));
  for (std::size_t i = 0; i < count; ++i) {
    const Value value = k.read(k.required(arguments)[i]);
    const Expectation expected = expectation_of(k, types[i]);
    if (!value.is(expected.tags)) reject_argument(k, i, expected.name, value);
    switch (types[i]) {
      case 'b': *k.required(va_arg(targets, bool*)) = value.as_bool(); break;
      case 'i': *k.required(va_arg(targets, std::int64_t*)) = value.as_int(); break;
      case 'f':
        *k.required(va_arg(targets, double*)) =
            value.is(Tag::Int) ? static_cast<double>(value.as_int()) : value.as_float();
        break;
      case 's': *k.required(va_arg(targets, const char**)) = k.lend(text_of(value)); break;
      default: *k.required(va_arg(targets, kiln_value*)) = arguments[i];
    }
  }
}

}  // namespace

HostFunction::HostFunction(const char* name, FunctionBody body)
    : Closure{{&static_host_function_type, &own_function}},
      own_function{.entry = enter_host, .name = name, .origin = KL_MODULE_FUNCTION},
      body(std::move(body)) {}

const HostFunction* host_function_in(Value value) {
  return &type_of(value) == &host_function_type ? &value.as<HostFunction>() : nullptr;
}

Value make_function(Context& k, std::string_view name, const FunctionBody& body) {
  void* const memory = k.heap.allocate(sizeof(HostFunction) + name.size() + 1);
  char* const own_name = static_cast<char*>(memory) + sizeof(HostFunction);
  *std::copy(name.begin(), name.end(), own_name) = '\0';
  auto& made = *new (memory) HostFunction(own_name, {body.function, body.data});
  made.type = &host_function_type;
  if (body.owner != nullptr) {
    k.heap.watch(&made, assumed_weight);
    made.body.owner = body.owner;
  }
  return made.value();
}

}  // namespace kiln::embed

using namespace kiln;
using namespace kiln::embed;

kiln_value kiln_new_function(kiln_context* k, const char* name, kiln_function* function, void* data) {
  return kiln_new_closure(k, name, function, data, nullptr);
}

kiln_value kiln_new_closure(kiln_context* k, const char* name, kiln_function* function, void* data,
                            kiln_finalizer* finalize) {
  GivenData given(data, finalize);
  return value_from(k, [&] {
    k->require_tengo("functions without a signature; bind this one with `via`");
    return make_function(*k, k->required(name), {k->required(function), data, given.share()});
  });
}

kiln_value kiln_call(kiln_context* k, kiln_value function, const kiln_value* arguments, size_t count) {
  return value_from(k, [&] {
    if (count > INT_MAX) k->reject(KILN_MISUSE, "too many arguments");
    const Value callee = k->read(function, Tag::Function | Tag::Host, "a function");
    // A host function may end the handles while the call still needs the values, so those that do not fit on
    // the stack are rooted.
    Buffer<Value> few(0);
    const auto many = KL_UNLIKELY(count > Buffer<Value>::few) ? std::make_unique<RootedValues>(*k) : nullptr;
    if (many != nullptr) many->resize(count);
    Value* const values = many != nullptr ? many->data() : few.data();
    for (std::size_t i = 0; i < count; ++i) values[i] = k->read(k->required(arguments)[i]);
    const Running running(*k);
    k->poll();
    return call(*k, callee, Values(values, count));
  });
}

kiln_status kiln_unpack(kiln_context* k, const kiln_value* arguments, size_t count, const char* types, ...) {
  va_list targets;
  va_start(targets, types);
  const kiln_status status =
      status_from(k, [&] { unpack(*k, arguments, count, k->required(types), targets); });
  va_end(targets);
  return status;
}
