// Closures, calls, and the choice of instances.
#include <algorithm>

#include "compiler/passes/inference/solver.h"

namespace kiln::passes {

using namespace ir;

namespace {

bool accepts(const Function& function, std::size_t argument_count) {
  return argument_count >= function.required_count &&
         (function.is_variadic || argument_count <= function.parameter_count);
}

}  // namespace

// Small functions gain most from being cloned, and cost least.
bool Solver::may_clone(FunctionId function, std::size_t existing) {
  constexpr std::size_t small_size = 150;
  constexpr std::size_t medium_size = 600;
  constexpr std::size_t most_small_clones = 48;
  constexpr std::size_t most_medium_clones = 6;
  constexpr std::size_t most_large_clones = 2;
  if (existing == 0) return true;
  if (!follows(function)) return false;
  const std::size_t size = layout_of(function).instructions.size();
  const std::size_t limit = size <= small_size    ? most_small_clones
                            : size <= medium_size ? most_medium_clones
                                                  : most_large_clones;
  if (existing >= limit || clone_budget_ < size) return false;
  clone_budget_ -= size;
  return true;
}

// Most of a large program is cold, and every clone lengthens its build. There a function gets none unless it
// is tiny, or loops, or may call itself.
bool Solver::is_worth_cloning(FunctionId function) {
  constexpr std::size_t tiny_size = 24;
  if (region_.is_open || program_.functions[program_.main].module_size <= 2 * largest_short_module)
    return true;
  const Layout& layout = layout_of(function);
  return layout.instructions.size() <= tiny_size || layout.may_repeat;
}

KindId Solver::make_kind(FunctionId function) {
  const std::uint32_t capture_count = program_.functions[function].capture_count;
  // Without captures there is one closure, which programs can tell by its identity.
  if (capture_count == 0 && region_.is_open) return outside_kind(function);
  std::vector<KindId>& known = acquaintance(function).kinds;
  if (!known.empty() && (capture_count == 0 || !may_clone(function, known.size()))) return known.back();
  const KindId id = known.emplace_back(kinds.size());
  kinds.push_back({function, classes.make(), std::vector<Fact>(capture_count)});
  classes[kinds[id].class_id].kinds = {id};
  return id;
}

Fact Solver::evaluate_closure(Task task, const Instruction& instruction) {
  const auto [choice, is_new] = instances[task.instance].choices.try_emplace(task.position);
  if (is_new) choice->second = make_kind(instruction.index);
  Kind& kind = kinds[choice->second];
  const std::vector<Fact> captures = facts_of(task, instruction.operands);
  for (std::size_t i = 0; i < captures.size(); ++i) {
    if (kind.is_outside) classes.escape(captures[i]);
    if (classes.join(kind.captures[i], captures[i])) classes.wake(kind.capture_readers);
  }
  return closure_of(choice->second);
}

Fact Solver::evaluate_is_self(Task task, const Instruction& instruction) {
  const Instance& instance = instances[task.instance];
  const Fact value = instance.facts[instruction.operands[0]];
  const KindId self = instance.facts[instruction.operands[1]].kind;
  // A closure that has escaped may come back as one from outside.
  bool may_be = value.tags.meets(Tag::Function) && value.constant == none &&
                (value.kind == none || value.kind == self ||
                 (region_.is_open && kinds[value.kind].function == kinds[self].function));
  if (may_be && value.kind == none) {
    may_be = classes.root(watched(task, value)) == classes.root(kinds[self].class_id);
    // The two classes may yet become one, and only the readers of the one that gives way hear of it.
    watched(task, closure_of(self));
  }
  const bool is_only_one =
      kinds[self].captures.empty() || layout_of(instance).is_self[instruction.operands[0]];
  if (!may_be || (value.tags == Tag::Function && value.kind == self && is_only_one))
    return scalar(Value::boolean(may_be));
  return {Tag::Bool};
}

Fact Solver::evaluate_call(Task task, const Instruction& instruction) {
  const Fact callee = instances[task.instance].facts[instruction.operands[0]];
  const std::vector<Fact> arguments = facts_of(task, std::span(instruction.operands).subspan(1));
  if (const Native* native = callee.constant != none ? program_.constants[callee.constant].native : nullptr) {
    return evaluate_native(task, *native, arguments);
  }
  instances[task.instance].choices.erase(task.position);
  if (callee.tags.meets(Tag::Host)) classes.escape(callee);
  const bool is_known = callee.kind != none && !callee.tags.meets(Tag::Host);
  if (!callee.tags.meets(Tag::Function | Tag::Host)) return {};
  if (!is_known && (callee.tags.meets(Tag::Host) || classes.root(callee.class_id) == escaped))
    return call_unknown(arguments);

  Fact result;
  for (const KindId kind : is_known ? std::vector{callee.kind} : classes[watched(task, callee)].kinds) {
    const bool fits = accepts(program_.functions[kinds[kind].function], arguments.size());
    if (((!is_known || !fits) && points_outside(kind)) || !follows(kinds[kind].function)) {
      classes.escape(callee);
      return call_unknown(arguments);
    }
    if (!is_known || !fits) kinds[kind].needs_entry = true;
    if (!fits) continue;
    const InstanceId target = is_known ? choose_instance(task, kind, arguments) : generic_instance(kind);
    if (is_known) instances[task.instance].choices[task.position] = target;
    pass_arguments(target, arguments);
    instances[target].callers.push_back(task);
    classes.join(result, instances[target].result);
  }
  return result;
}

// How many arguments there are is not known, so it goes through the callee's entry, and each parameter that
// is left may get any item.
Fact Solver::evaluate_spread_call(Task task, std::vector<Fact> operands) {
  const Fact callee = operands.front();
  const Fact array = operands.back().narrowed(any_array);
  if (array.tags.empty() || !callee.tags.meets(Tag::Function | Tag::Host)) return {};
  const Fact item = classes.item(watched(task, array));
  operands.erase(operands.begin());
  operands.back() = item;
  const Native* native = callee.constant != none ? program_.constants[callee.constant].native : nullptr;
  if (native != nullptr && native->traits.reach == Reach::Reads)
    return classes.unknown(native->traits.result);

  const auto is_left_outside = [&](KindId kind) {
    return points_outside(kind) || !follows(kinds[kind].function);
  };
  const bool is_seen = !callee.tags.meets(Tag::Host) && classes.root(watched(task, callee)) != escaped;
  const std::vector<KindId> targets = callee.kind != none ? std::vector{callee.kind}
                                      : is_seen           ? classes[callee.class_id].kinds
                                                          : std::vector<KindId>();
  if (!is_seen || std::ranges::any_of(targets, is_left_outside)) {
    classes.escape(callee);
    return call_unknown(operands);
  }
  Fact result;
  for (const KindId kind : targets) {
    kinds[kind].needs_entry = true;
    std::vector<Fact> arguments = operands;
    const Function& function = program_.functions[kinds[kind].function];
    if (!function.is_variadic || arguments.size() < function.parameter_count)
      arguments.resize(function.parameter_count, item);
    const InstanceId target = generic_instance(kind);
    // If the array is always empty, a parameter that needs an item gets nothing, and the call always fails.
    pass_arguments(target, arguments);
    instances[target].callers.push_back(task);
    classes.join(result, instances[target].result);
  }
  return result;
}

Fact Solver::call_unknown(std::span<const Fact> arguments) {
  for (const Fact& argument : arguments) classes.escape(argument);
  return classes.unknown(any_value);
}

InstanceId Solver::choose_instance(Task task, KindId kind, std::span<const Fact> arguments) {
  const auto same_tags = [](const Fact& left, const Fact& right) { return left.tags == right.tags; };
  const auto same_types = [&](const Fact& left, const Fact& right) {
    return left.tags == right.tags && left.kind == right.kind &&
           (left.class_id == none || classes.root(left.class_id) == classes.root(right.class_id));
  };
  for (const InstanceId id : kinds[kind].instances) {
    if (std::ranges::equal(instances[id].key, arguments, same_types)) return id;
  }
  // A recursion that passes on what it has allocated would otherwise make an instance at each level.
  constexpr int deepest_search = 8;
  InstanceId caller = task.instance;
  for (int depth = 0; depth < deepest_search && caller != none;
       ++depth, caller = instances[caller].first_caller) {
    if (instances[caller].kind == kind && std::ranges::equal(instances[caller].key, arguments, same_tags))
      return caller;
  }
  if (!is_worth_cloning(kinds[kind].function)) return generic_instance(kind);
  if (!kinds[kind].instances.empty() &&
      !may_clone(kinds[kind].function, ++layout_of(kinds[kind].function).clone_count)) {
    return generic_instance(kind);
  }
  return kinds[kind].instances.emplace_back(make_instance(kind, task.instance, arguments));
}

InstanceId Solver::generic_instance(KindId kind) {
  if (kinds[kind].generic == none) kinds[kind].generic = make_instance(kind, none, {});
  return kinds[kind].generic;
}

InstanceId Solver::make_instance(KindId kind, InstanceId caller, std::span<const Fact> key) {
  const Function& function = body_of(kind);
  program_.budget.take(function.registers.size() * sizeof(Fact));
  const InstanceId id = instances.size();
  instances.push_back({kind,
                       caller,
                       {key.begin(), key.end()},
                       std::vector<Fact>(function.registers.size()),
                       std::vector<bool>(function.blocks.size()),
                       std::vector<bool>(layout_of(kinds[kind].function).instructions.size())});
  if (function.is_variadic) {
    const ClassId rest = instances[id].rest_class = classes.make();
    classes[rest].is_boxed = true;
    instances[id].facts[function.parameter_count - 1] = {Tag::Array, none, rest};
  }
  reach(id, 0);
  return id;
}

void Solver::pass_arguments(InstanceId id, std::span<const Fact> arguments) {
  const Function& function = program_.functions[kinds[instances[id].kind].function];
  const std::uint32_t fixed_count = function.parameter_count - (function.is_variadic ? 1 : 0);
  for (Reg i = 0; i < fixed_count; ++i) learn(id, i, i < arguments.size() ? arguments[i] : Fact{Tag::Absent});
  for (std::size_t i = fixed_count; i < arguments.size(); ++i)
    classes.store_item(instances[id].rest_class, arguments[i]);
}

void Solver::escape_kind(KindId kind) {
  if (kinds[kind].has_escaped) return;
  if (region_.leaves_escaped_out || !follows(kinds[kind].function)) return leave_outside(kind);
  enter_from_outside(kind, {});
}

// Code that inference cannot see may call it with anything of these tags, and gets its result.
InstanceId Solver::enter_from_outside(KindId kind, std::span<const TagSet> parameter_tags) {
  kinds[kind].has_escaped = kinds[kind].needs_entry = true;
  const Function& function = program_.functions[kinds[kind].function];
  std::vector<Fact> arguments(function.parameter_count, classes.unknown(any_value));
  for (std::size_t i = 0; i + (function.is_variadic ? 1 : 0) < arguments.size(); ++i) {
    if (i >= function.required_count) arguments[i].tags = arguments[i].tags | Tag::Absent;
    if (i < parameter_tags.size()) arguments[i] = classes.unknown(parameter_tags[i]);
  }
  const InstanceId generic = generic_instance(kind);
  pass_arguments(generic, arguments);
  classes.escape(instances[generic].result);
  return generic;
}

}  // namespace kiln::passes
