// Variables, function literals and calls.
#include <algorithm>

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/evaluation.h"
#include "compiler/tweakflow/lower/lowering.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "compiler/tweakflow/resolve/table_choice.h"
#include "lib/tweakflow/natives.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

// A call whose arguments are placed here has code for each parameter, so the runtime does longer lists.
constexpr std::size_t most_placed_parameters = 32;

std::vector<std::string> parameter_names(const Node* function) {
  std::vector<std::string> names;
  if (function == nullptr) return names;
  for (const Node* parameter : function->leading()) names.emplace_back(parameter->text);
  return names;
}

bool is_positional(const Node* argument) {
  return argument->kind != Kind::Named && argument->kind != Kind::Splat;
}

// For each argument, the place of its parameter; nothing unless the callee is known and takes each once.
std::optional<std::vector<std::size_t>> places_of_arguments(const Node& call) {
  const Variable* callee = call.first().kind == Kind::Reference ? call.first().variable : nullptr;
  if (callee == nullptr || !callee->is_function()) return std::nullopt;
  const std::span<Node* const> parameters = callee->value->leading();
  if (parameters.size() > most_placed_parameters) return std::nullopt;
  std::vector<std::size_t> places;
  bool has_named = false;
  for (const Node* argument : call.rest()) {
    has_named = has_named || argument->kind == Kind::Named;
    if (has_named ? argument->kind != Kind::Named : !is_positional(argument)) return std::nullopt;
    places.push_back(has_named
                         ? std::ranges::find(parameters, argument->text, &Node::text) - parameters.begin()
                         : places.size());
    if (places.back() >= parameters.size() || std::ranges::count(places, places.back()) > 1)
      return std::nullopt;
  }
  return places;
}

// The nodes and assertions of std/spec record where they were called from: see lib/tweakflow/spec.cpp.
bool wants_position(const Node& call) {
  const Variable* callee = call.first().kind == Kind::Reference ? call.first().variable : nullptr;
  if (callee == nullptr || callee->library == nullptr || callee->library->name == "to") return false;
  const Module& module = *callee->library->module;
  return module.origin == Origin::Bundled && module.path.ends_with("/spec.tf");
}

std::string position_of(const Span& span) {
  const Place place = place_of(span);
  return place.file + ":" + std::to_string(place.line) + ":" + std::to_string(place.column);
}

const Native& bundled_native(std::string_view name, const Span& span) {
  const Native* native = find_native(name);
  if (native == nullptr)
    reject(code::user_class_incompatible, "no native function is known as " + std::string(name), span);
  return *native;
}

}  // namespace

bool is_plain_call(const Node& node, const Variable* function) {
  return node.kind == Kind::Call && function != nullptr && node.first().kind == Kind::Reference &&
         node.first().variable == function && function->is_function() &&
         node.parts.size() <= function->value->parts.size() &&
         std::ranges::all_of(node.rest(), is_positional);
}

FunctionLowering::FunctionLowering(ProgramLowering& program, std::string name, const Node* function,
                                   const Variable* self)
    : code(program.ir, std::move(name), parameter_names(function),
           function == nullptr || program.is_bundled(function->span.file) ? Span() : function->span),
      program_(program),
      function_(function),
      self_(self) {
  // Only what the source has named has a name in traces.
  if (self == nullptr) code.name_sites("");
}

// The value of a local, or its cell if it is tangled.
Reg FunctionLowering::holder_of(const Variable& variable) {
  if (const auto local = locals_.find(&variable); local != locals_.end()) return local->second;
  if (&variable == self_ && !variable.is_tangled) return code.self();
  const auto [entry, is_new] = capture_indexes_.try_emplace(&variable, captures_.size());
  if (is_new) captures_.push_back(&variable);
  return code.capture(entry->second);
}

Reg FunctionLowering::read(const Variable& variable, const Span& span) {
  if (variable.library != nullptr && variable.is_function())
    return code.new_closure(program_.function_of(variable), {}, {});
  Reg value = variable.global ? code.load_global(*variable.global) : holder_of(variable);
  // Whoever provides a value casts it.
  if (variable.is_provided) return code.narrow(value, tags_of(variable.type) | Tag::Undefined);
  if (!variable.is_tangled) return value;
  if (!variable.global) value = code.load_cell(value);
  raise_if(code.has_tag(value, Tag::Absent), code::cyclic_reference,
           std::string(variable.name) + " is read while it is being evaluated", span);
  return value;
}

Reg FunctionLowering::lower_closure(const Node& function, const Variable* self) {
  FunctionLowering inner(program_, self != nullptr ? std::string(self->name) : "function", &function, self);
  inner.lower_body();
  std::vector<Reg> captures;
  for (const Variable* variable : inner.captures_) captures.push_back(holder_of(*variable));
  return code.new_closure(inner.code.id(), std::move(captures), site(function.span));
}

Reg FunctionLowering::default_of(const Node& parameter) {
  if (parameter.parts.empty()) return code.scalar({});
  const std::uint32_t global = program_.global_for_default(parameter);
  const Node& value = parameter.first();
  return value.kind == Kind::Scalar || value.is_string() ? lower(value) : code.load_global(global);
}

Signature::Parameter FunctionLowering::describe(const Node& parameter) {
  if (parameter.parts.empty()) return {parameter.text, parameter.type};
  return {parameter.text, parameter.type, program_.global_for_default(parameter)};
}

void FunctionLowering::lower_body() {
  Signature signature = {.result = function_->type};
  Loop loop = {self_, {}, code.new_block()};
  for (const Node* parameter : function_->leading()) {
    signature.parameters.push_back(describe(*parameter));
    const Reg given = loop.parameters.size();
    loop.parameters.push_back(replace_if(given, Tag::Absent, [&] { return default_of(*parameter); }));
  }
  code.function().signature = spell(signature);
  code.function().required_count = 0;
  code.jump(loop.head);
  code.leave(run_loop(*function_, loop));
}

// The function's body, from the casts of its parameters to that of its result.
Reg FunctionLowering::run_loop(const Node& function, const Loop& loop) {
  code.enter(loop.head);
  for (std::size_t i = 0; i < loop.parameters.size(); ++i) {
    const Node& parameter = *function.parts[i];
    // An argument of the wrong type is the fault of the call.
    locals_[parameter.variable] =
        cast(code.copy(loop.parameters[i]), parameter.type, &function == function_ ? Span() : parameter.span);
  }
  const Destination destination = {code.variable(), code.new_block(), &loop};
  function.last().kind == Kind::Via ? arrive(destination, lower_via(function))
                                    : deliver(function.last(), destination);
  return cast(gather(destination), function.type, function.last().span);
}

void FunctionLowering::jump_into(const Loop& loop, const Node& call) {
  const std::vector<Reg> arguments = lower_all(call.rest());
  for (std::size_t i = 0; i < loop.parameters.size(); ++i) {
    code.assign(loop.parameters[i],
                i < arguments.size() ? arguments[i] : default_of(*loop.function->value->parts[i]));
  }
  code.loop_back(loop.head, site(call.span));
}

Reg FunctionLowering::lower_via(const Node& function) {
  const Node& via = function.last();
  std::vector<Reg> arguments;
  for (const Node* parameter : function.leading()) arguments.push_back(locals_[parameter->variable]);
  if (via.variable != nullptr) return code.call(read(*via.variable, via.span), arguments, site(via.span));
  if (via.input) return code.call(code.load_global(*via.input), arguments, site(via.span));
  if (via.text == kl_tweakflow_core_eval.name())
    return call_native(program_.is_optimized() ? kl_tweakflow_core_eval : kl_tweakflow_core_eval_unoptimized,
                       arguments, via.span);
  return call_native(bundled_native(via.text, via.span), arguments, via.span);
}

// A function that hands its arguments on, which the passes can see through.
Reg FunctionLowering::lower_known_partial(const Node& partial, Reg callee,
                                          const std::vector<std::size_t>& places) {
  const Node& target = *partial.first().variable->value;
  std::vector<Reg> captures = {callee};
  for (const Node* argument : partial.rest()) captures.push_back(lower(argument->first()));

  Signature signature = {.result = target.type};
  std::vector<std::string> names;
  for (std::size_t i = 0; i < target.leading().size(); ++i) {
    if (std::ranges::count(places, i) > 0) continue;
    signature.parameters.push_back(describe(*target.parts[i]));
    names.emplace_back(target.parts[i]->text);
  }
  ir::Builder wrapper(program_.ir, "partial", names, site(partial.span));
  wrapper.function().signature = spell(signature);
  wrapper.function().required_count = 0;
  std::vector<Reg> arguments;
  Reg next_parameter = 0;
  for (std::size_t i = 0; i < target.leading().size(); ++i) {
    const std::size_t bound = std::ranges::find(places, i) - places.begin();
    arguments.push_back(bound < places.size() ? wrapper.capture(bound + 1) : next_parameter++);
  }
  wrapper.leave(wrapper.call(wrapper.capture(0), arguments, {}));
  return code.new_closure(wrapper.id(), captures, site(partial.span));
}

// What is no function fails before any argument is evaluated.
void FunctionLowering::expect_function(const Node& use, Reg callee, const Span& span) {
  const BlockId is_function = code.new_block();
  go_on_if(code.has_tag(callee, any_value - Tag::Function), is_function);
  call_native(use.kind == Kind::Partial ? kl_tweakflow_apply_partially : kl_tweakflow_call, {callee}, span);
  code.unreachable();
  code.enter(is_function);
}

Reg FunctionLowering::lower_call(const Node& call, Reg callee) {
  const Variable* known = call.first().kind == Kind::Reference ? call.first().variable : nullptr;
  if ((known == nullptr || !known->is_function()) && !program_.is_bundled(call.span.file))
    expect_function(call, callee, call.span);
  const auto value_of = [&](const Node* argument) {
    return lower(is_positional(argument) ? *argument : argument->first());
  };
  const auto call_with = [&](const std::vector<Reg>& arguments) {
    if (wants_position(call) && !program_.is_bundled(call.span.file)) {
      call_native(bundled_native("spec.note_caller", call.span), {code.string(position_of(call.span))}, {});
    }
    return code.call(callee, arguments, site(call.span));
  };
  if (std::ranges::all_of(call.rest(), is_positional)) return call_with(lower_all(call.rest()));

  if (const auto places = places_of_arguments(call)) {
    if (call.kind == Kind::Partial) return lower_known_partial(call, callee, *places);
    std::vector<Reg> arguments(std::ranges::max(*places) + 1, absent());
    for (std::size_t i = 0; i < places->size(); ++i) arguments[(*places)[i]] = value_of(call.rest()[i]);
    return call_with(arguments);
  }
  std::vector<Reg> labelled = {callee};
  for (const Node* argument : call.rest()) {
    labelled.push_back(argument->kind == Kind::Named
                           ? code.string(argument->text)
                           : code.scalar(is_positional(argument) ? Value() : Value::boolean(true)));
    labelled.push_back(value_of(argument));
  }
  return call_native(call.kind == Kind::Partial ? kl_tweakflow_apply_partially : kl_tweakflow_call, labelled,
                     call.span);
}

// See lib/tweakflow/natives.h.
Reg FunctionLowering::lower_intrinsic(const Node& call) {
  std::string name;
  for (const Node* part : call.first().rest()) name.append(name.empty() ? "" : ".").append(part->text);
  if (const TableChoice* choice = find_table_choice(name)) {
    const Native* table = choose_table(*choice, *self_, call.rest());
    return table != nullptr ? call_native(*table, {}, {}) : code.scalar({});
  }
  std::vector<Reg> arguments = lower_all(call.rest());
  const auto takes_fewer_than = [&](Reg function, Reg count) {
    return apply(primitives::for_operator(TokenKind::Less), {apply(primitives::arity, {function}, {}), count},
                 {});
  };
  if (name == "require") {
    const std::string parameter(call.parts[2]->text);
    raise_if(code.has_tag(arguments[0], Tag::Undefined), code::nil_error, parameter + " cannot be nil", {});
    raise_if(takes_fewer_than(arguments[0], arguments[2]), code::illegal_argument,
             parameter + " must accept at least " +
                 (call.last().scalar.word == 1 ? "one argument" : "two arguments"),
             {});
    return arguments[0];
  }
  if (name == "offer") {
    const Reg function = arguments[0];
    arguments.erase(arguments.begin());
    const Destination destination = new_destination();
    const BlockId takes_all = code.new_block();
    go_on_if(takes_fewer_than(function, integer(static_cast<std::int64_t>(arguments.size()))), takes_all);
    arrive(destination, code.call(function, {arguments.begin(), arguments.end() - 1}, {}));
    code.enter(takes_all);
    arrive(destination, code.call(function, arguments, {}));
    return gather(destination);
  }
  if (const ir::Primitive* primitive = primitives::intrinsic(name)) return apply(*primitive, arguments, {});
  return call_native(bundled_native(name, call.span), arguments, {});
}

}  // namespace kiln::tweakflow
