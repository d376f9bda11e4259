// Calls with named and splat arguments, and partial application. Both come down to a call by position, in
// which an argument that was left out is Absent; the callee fills in defaults and casts.
#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

#include "runtime/heap/tracer.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/containers/list.h"
#include "runtime/tweakflow/errors.h"
#include "runtime/tweakflow/operators/operations.h"
#include "runtime/tweakflow/operators/signature.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

constexpr Value absent(Tag::Absent, kl_word{0});

// A value for each parameter of the target follows, Absent for those that are still open.
struct Partial : Closure {
  kl_function own_function;
  const Closure* target;  // never partial itself

  std::span<Value> bound() const {
    return {reinterpret_cast<Value*>(const_cast<Partial*>(this) + 1), target->function->parameter_count};
  }
};

constexpr Methods partial_methods = {
    .as_text = [](Printer& printer, const void* data, const Type&) { printer.print(data, kl_closure_type); },
    .trace =
        [](Tracer& tracer, const void* data, const Type&) {
          tracer.visit(static_cast<const Partial*>(data)->target);
          tracer.visit(static_cast<const Partial*>(data)->bound());
        },
};

constexpr Type partial_type = {.methods = &partial_methods, .name = "function"};

const Partial* as_partial(const Closure& function) {
  return function.type == &partial_type ? static_cast<const Partial*>(&function) : nullptr;
}

// The arguments of one call, all Absent at first. A few lie on the stack, where the collector finds them.
class Arguments {
 public:
  Arguments(Context& k, std::size_t count) : values(few_, std::min(count, std::size(few_))) {
    if (count > values.size()) {
      many_.emplace(k).resize(count);
      values = *many_;
    }
    std::fill(values.begin(), values.end(), absent);
  }

 private:
  Value few_[8];
  std::optional<RootedValues> many_;

 public:
  std::span<Value> values;
};

void fill_open_places(std::span<Value> places, Values bound, Values given) {
  std::size_t next = 0;
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i] = bound[i].is(Tag::Absent) && next < given.size() ? given[next++] : bound[i];
  }
}

Value call_partial(const Call& call) {
  const auto& partial = static_cast<const Partial&>(call.self);
  if (call.size() > partial.own_function.parameter_count) {
    call.k.language->reject_argument_count(call.k, partial, static_cast<int>(call.size()));
  }
  const Arguments arguments(call.k, partial.bound().size());
  fill_open_places(arguments.values, partial.bound(), call.arguments);
  return kiln::call(call.k, partial.target->value(), arguments.values);
}

DataType read_type(std::string_view& text) {
  const std::string_view name = text.substr(0, text.find_first_of(" ("));
  text.remove_prefix(name.size() + 1);
  return static_cast<DataType>(std::find(data_type_names, std::end(data_type_names), name) - data_type_names);
}

Signature read_signature(const kl_function& function) {
  Signature signature;
  std::string_view text = function.signature != nullptr ? function.signature : "";
  if (text.empty()) return signature;
  signature.result = read_type(text);
  signature.parameters.resize(function.parameter_count);
  for (Signature::Parameter& parameter : signature.parameters) {
    parameter.type = read_type(text);
    parameter.name = text.substr(1, text.find('`', 1) - 1);
    text.remove_prefix(parameter.name.size() + 2);
    if (text.front() == '=') parameter.default_global = read_long(text.substr(1));
    text.remove_prefix(text.find_first_of(",)") + 1);
  }
  return signature;
}

// The place of a parameter, or the number of parameters if there is none of that name. Reads only the names.
std::size_t place_of_parameter(const Closure& function, std::string_view name) {
  const Partial* partial = as_partial(function);
  const kl_function& whole = partial != nullptr ? *partial->target->function : *function.function;
  const char* next = whole.signature;
  std::size_t place = 0;
  for (std::size_t i = 0; i < whole.parameter_count; ++i) {
    const char* start = std::strchr(next, '`') + 1;
    next = std::strchr(start, '`') + 1;
    if (partial != nullptr && !partial->bound()[i].is(Tag::Absent)) continue;
    if (std::string_view(start, next - 1) == name) break;
    ++place;
  }
  return place;
}

// Puts labelled arguments in the places of a function's parameters.
class Placement {
 public:
  Placement(Context& k, const Closure& callee)
      : k_(k), callee_(callee), arguments_(k, callee.function->parameter_count) {}

  Values place(Values labelled) {
    for (std::size_t i = 0; i < labelled.size(); i += 2) {
      if (labelled[i].is_undefined()) place_next(labelled[i + 1]);
      if (labelled[i].is(Tag::String)) place_named(text_of(labelled[i]), labelled[i + 1]);
      if (labelled[i].is(Tag::Bool)) place_splat(labelled[i + 1]);
    }
    return arguments_.values;
  }

 private:
  [[noreturn]] void reject(std::string_view message) { raise_error(k_, code::unexpected_argument, message); }

  void start_positional() {
    if (has_named_) reject("a positional argument cannot follow named arguments");
  }

  void place_next(Value value) {
    start_positional();
    if (next_ == arguments_.values.size())
      k_.language->reject_argument_count(k_, callee_, static_cast<int>(next_ + 1));
    arguments_.values[next_++] = value;
  }

  // Searching a long list for each of its names would be quadratic.
  std::size_t place_of(std::string_view name) {
    constexpr std::size_t most_searched = 32;
    if (arguments_.values.size() <= most_searched) return place_of_parameter(callee_, name);
    if (places_.empty()) {
      for (const Signature::Parameter& parameter : signature_of(callee_).parameters)
        places_.emplace(parameter.name, places_.size());
    }
    const auto found = places_.find(name);
    return found != places_.end() ? found->second : arguments_.values.size();
  }

  void place_named(std::string_view name, Value value) {
    k_.poll();
    has_named_ = true;
    const std::size_t place = place_of(name);
    if (place == arguments_.values.size()) reject("the function has no parameter named " + std::string(name));
    const Value earlier = std::exchange(arguments_.values[place], value);
    // Even an argument that a later one replaces must be of the right type.
    if (!earlier.is(Tag::Absent)) cast(k_, earlier, signature_of(callee_).parameters[place].type);
  }

  void place_splat(Value splat) {
    if (splat.is(Tag::List)) {
      start_positional();
      for (const Value item : items_of(k_, splat)) place_next(item);
      return;
    }
    if (!splat.is(Tag::Dict)) reject("a splat argument must be a list or a dict, not " + shown(k_, splat));
    has_named_ = true;
    for (const Entry& entry : Entries(k_, dict_of(splat))) place_named(entry.key->view(), entry.value);
  }

  Context& k_;
  const Closure& callee_;
  Arguments arguments_;
  std::map<std::string_view, std::size_t> places_;
  std::size_t next_ = 0;
  bool has_named_ = false;
};

}  // namespace

std::string spell(const Signature& signature) {
  std::string text = std::string(name_of(signature.result)) + "(";
  for (const Signature::Parameter& parameter : signature.parameters) {
    if (text.back() != '(') text += ',';
    text.append(name_of(parameter.type)).append(" `").append(parameter.name).append("`");
    if (parameter.default_global) text += "=" + std::to_string(*parameter.default_global);
  }
  return text + ")";
}

Signature signature_of(const Closure& function) {
  const Partial* partial = as_partial(function);
  if (partial == nullptr) return read_signature(*function.function);
  const Signature whole = read_signature(*partial->target->function);
  Signature open = {.result = whole.result};
  for (std::size_t i = 0; i < whole.parameters.size(); ++i) {
    if (partial->bound()[i].is(Tag::Absent)) open.parameters.push_back(whole.parameters[i]);
  }
  return open;
}

KILN_NATIVE(tweakflow_call, "call", .result = any_datum) {
  if (!call[0].is(Tag::Function)) return reject_callee(call.k, call[0]);
  Placement placement(call.k, call[0].as<Closure>());
  return kiln::call(call.k, call[0], placement.place(call.arguments.subspan(1)));
}

KILN_NATIVE(tweakflow_apply_partially, "apply partially", .result = Tag::Function) {
  if (!call[0].is(Tag::Function)) {
    raise_error(call.k, code::cannot_partially_apply,
                "Cannot partially apply " + shown(call.k, call[0]) + ". Not a function.");
  }
  const auto& callee = call[0].as<Closure>();
  Placement placement(call.k, callee);
  const Values given = placement.place(call.arguments.subspan(1));

  const Partial* earlier = as_partial(callee);
  const Closure& target = earlier != nullptr ? *earlier->target : callee;
  auto& partial = call.k.heap.make<Partial>(partial_type, target.function->parameter_count * sizeof(Value));
  partial.function = &partial.own_function;
  partial.target = &target;
  if (earlier != nullptr) {
    fill_open_places(partial.bound(), earlier->bound(), given);
  } else {
    std::copy(given.begin(), given.end(), partial.bound().begin());
  }
  const auto open =
      std::count_if(given.begin(), given.end(), [](Value value) { return value.is(Tag::Absent); });
  partial.own_function = {
      .entry = native_entry<call_partial>, .name = target.function->name, .parameter_count = unsigned(open)};
  return partial.value();
}

KILN_NATIVE(tweakflow_arity, "arity", .result = Tag::Int, .reach = Reach::Reads) {
  return Value::integer(call[0].as<Closure>().function->parameter_count);
}

}  // namespace kiln::tweakflow
