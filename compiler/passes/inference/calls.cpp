// Closures, calls, and the choice of instances.
#include <algorithm>

#include "compiler/passes/inference/solver.h"

namespace kiln::passes {

using namespace ir;

namespace {

// How many clones a function may get, by its size in instructions. Small ones gain most and cost least. All
// clones together also draw on Solver::clone_budget_.
constexpr std::size_t largest_small_function = 150;
constexpr std::size_t largest_medium_function = 600;
constexpr std::size_t most_small_clones = 48;
constexpr std::size_t most_medium_clones = 6;
constexpr std::size_t most_large_clones = 2;

// In a program of more syntax nodes than this, only functions that are tiny or may repeat are cloned at all.
constexpr std::size_t largest_fully_cloned_program = 2 * largest_short_module;
constexpr std::size_t largest_tiny_function = 24;

// How many callers up a call is looked at, to see whether it is a recursion.
constexpr int deepest_recursion_search = 8;

bool accepts(const Function& function, std::size_t argument_count) {
  return argument_count >= function.required_count &&
         (function.is_variadic || argument_count <= function.parameter_count);
}

}  // namespace

bool Solver::may_clone(FunctionId function, std::size_t existing) {
  if (existing == 0) return true;
  if (!follows(function)) return false;
  const std::size_t size = body_of(function).instructions.size();
  const std::size_t limit = size <= largest_small_function    ? most_small_clones
                            : size <= largest_medium_function ? most_medium_clones
                                                              : most_large_clones;
  if (existing >= limit || clone_budget_ < size) return false;
  clone_budget_ -= size;
  return true;
}

// Most of a large program is cold, and every clone lengthens its build. There a function gets none unless it
// is tiny, or loops, or may call itself.
bool Solver::is_worth_cloning(FunctionId function) {
  if (region_.is_open || program_.functions[program_.main].module_size <= largest_fully_cloned_program)
    return true;
  const Body& body = body_of(function);
  return body.instructions.size() <= largest_tiny_function || body.may_repeat;
}

ClosureId Solver::make_closure(FunctionId function) {
  const std::uint32_t capture_count = program_.functions[function].capture_count;
  // Without captures there is one closure, which programs can tell by its identity.
  if (capture_count == 0 && region_.is_open) return outside_closure(function);
  std::vector<ClosureId>& known = info_of(function).closures;
  if (!known.empty() && (capture_count == 0 || !may_clone(function, known.size()))) return known.back();
  const ClosureId id = known.emplace_back(closures.size());
  closures.push_back({function, classes.make(), std::vector<Fact>(capture_count)});
  classes[closures[id].class_id].closures = {id};
  return id;
}

Fact Solver::evaluate_closure(Task task, const Instruction& instruction) {
  const auto [choice, is_new] = instances[task.instance].choices.try_emplace(task.position);
  if (is_new) choice->second = make_closure(instruction.index);
  AbstractClosure& closure = closures[choice->second];
  const std::vector<Fact> captures = facts_of(task, instruction.operands);
  for (std::size_t i = 0; i < captures.size(); ++i) {
    if (closure.is_outside) classes.escape(captures[i]);
    if (classes.join(closure.captures[i], captures[i])) classes.wake(closure.capture_readers);
  }
  return fact_of_closure(choice->second);
}

Fact Solver::evaluate_is_self(Task task, const Instruction& instruction) {
  const Instance& instance = instances[task.instance];
  const Fact value = instance.facts[instruction.operands[0]];
  const ClosureId self = instance.facts[instruction.operands[1]].closure;
  // A closure that has escaped may come back as one from outside.
  bool may_be = value.tags.meets(Tag::Function) && value.constant == none &&
                (value.closure == none || value.closure == self ||
                 (region_.is_open && closures[value.closure].function == closures[self].function));
  if (may_be && value.closure == none) {
    may_be = classes.root(watched(task, value)) == classes.root(closures[self].class_id);
    // The two classes may yet become one, and only the readers of the one that gives way hear of it.
    watched(task, fact_of_closure(self));
  }
  const bool is_only_one =
      closures[self].captures.empty() || body_of(instance).is_self[instruction.operands[0]];
  if (!may_be || (value.tags == Tag::Function && value.closure == self && is_only_one))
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
  const bool is_known = callee.closure != none && !callee.tags.meets(Tag::Host);
  if (!callee.tags.meets(Tag::Function | Tag::Host)) return {};
  if (!is_known && (callee.tags.meets(Tag::Host) || classes.root(callee.class_id) == escaped))
    return call_unknown(arguments);

  Fact result = is_known ? Fact() : call_natives_among(callee, arguments);
  for (const ClosureId closure :
       is_known ? std::vector{callee.closure} : classes[watched(task, callee)].closures) {
    const bool fits = accepts(program_.functions[closures[closure].function], arguments.size());
    if (((!is_known || !fits) && points_outside(closure)) || !follows(closures[closure].function)) {
      classes.escape(callee);
      return call_unknown(arguments);
    }
    if (!is_known || !fits) closures[closure].needs_entry = true;
    if (!fits) continue;
    const InstanceId target =
        is_known ? choose_instance(task, closure, arguments) : generic_instance(closure);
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
  if (native != nullptr && native->traits.reach == Reach::Reads) {
    show_to_native(operands);
    return classes.unknown(native->traits.result);
  }

  const auto is_left_outside = [&](ClosureId closure) {
    return points_outside(closure) || !follows(closures[closure].function);
  };
  const bool is_seen = !callee.tags.meets(Tag::Host) && classes.root(watched(task, callee)) != escaped;
  const std::vector<ClosureId> targets = callee.closure != none ? std::vector{callee.closure}
                                         : is_seen              ? classes[callee.class_id].closures
                                                                : std::vector<ClosureId>();
  if (!is_seen || std::ranges::any_of(targets, is_left_outside)) {
    classes.escape(callee);
    return call_unknown(operands);
  }
  Fact result = callee.closure != none ? Fact() : call_natives_among(callee, operands);
  for (const ClosureId closure : targets) {
    closures[closure].needs_entry = true;
    std::vector<Fact> arguments = operands;
    const Function& function = program_.functions[closures[closure].function];
    if (!function.is_variadic || arguments.size() < function.parameter_count)
      arguments.resize(function.parameter_count, item);
    const InstanceId target = generic_instance(closure);
    // If the array is always empty, a parameter that needs an item gets nothing, and the call always fails.
    pass_arguments(target, arguments);
    instances[target].callers.push_back(task);
    classes.join(result, instances[target].result);
  }
  return result;
}

Fact Solver::call_natives_among(const Fact& callee, std::span<const Fact> arguments) {
  const TagSet results = classes[callee.class_id].native_results;
  if (!results.empty()) show_to_native(arguments);
  if (classes[callee.class_id].natives_reach_far) call_unknown(arguments);
  return classes.unknown(results);
}

Fact Solver::call_unknown(std::span<const Fact> arguments) {
  for (const Fact& argument : arguments) classes.escape(argument);
  return classes.unknown(any_value);
}

InstanceId Solver::choose_instance(Task task, ClosureId closure, std::span<const Fact> arguments) {
  const auto same_tags = [](const Fact& left, const Fact& right) { return left.tags == right.tags; };
  const auto same_types = [&](const Fact& left, const Fact& right) {
    return left.tags == right.tags && left.closure == right.closure &&
           (left.class_id == none || classes.root(left.class_id) == classes.root(right.class_id));
  };
  for (const InstanceId id : closures[closure].instances) {
    if (std::ranges::equal(instances[id].key, arguments, same_types)) return id;
  }
  // A recursion that passes on what it has allocated would otherwise make an instance at each level.
  InstanceId caller = task.instance;
  for (int depth = 0; depth < deepest_recursion_search && caller != none;
       ++depth, caller = instances[caller].first_caller) {
    if (instances[caller].closure == closure &&
        std::ranges::equal(instances[caller].key, arguments, same_tags))
      return caller;
  }
  if (!is_worth_cloning(closures[closure].function)) return generic_instance(closure);
  if (!closures[closure].instances.empty() &&
      !may_clone(closures[closure].function, ++body_of(closures[closure].function).clone_count)) {
    return generic_instance(closure);
  }
  return closures[closure].instances.emplace_back(make_instance(closure, task.instance, arguments));
}

InstanceId Solver::generic_instance(ClosureId closure) {
  if (closures[closure].generic == none) closures[closure].generic = make_instance(closure, none, {});
  return closures[closure].generic;
}

InstanceId Solver::make_instance(ClosureId closure, InstanceId caller, std::span<const Fact> key) {
  const Function& function = code_of(closure);
  program_.budget.take(function.registers.size() * sizeof(Fact));
  const InstanceId id = instances.size();
  instances.push_back({closure,
                       caller,
                       {key.begin(), key.end()},
                       std::vector<Fact>(function.registers.size()),
                       std::vector<bool>(function.blocks.size()),
                       std::vector<bool>(body_of(closures[closure].function).instructions.size())});
  if (function.is_variadic) {
    const ClassId rest = instances[id].rest_class = classes.make();
    classes[rest].is_boxed = true;
    instances[id].facts[function.parameter_count - 1] = {Tag::Array, none, rest};
  }
  reach(id, 0);
  return id;
}

void Solver::pass_arguments(InstanceId id, std::span<const Fact> arguments) {
  const Function& function = program_.functions[closures[instances[id].closure].function];
  const std::uint32_t fixed_count = function.parameter_count - (function.is_variadic ? 1 : 0);
  for (Reg i = 0; i < fixed_count; ++i) learn(id, i, i < arguments.size() ? arguments[i] : Fact{Tag::Absent});
  for (std::size_t i = fixed_count; i < arguments.size(); ++i)
    classes.store_item(instances[id].rest_class, arguments[i]);
}

void Solver::escape_closure(ClosureId closure) {
  if (closures[closure].has_escaped) return;
  if (region_.leaves_escaped_out || !follows(closures[closure].function)) return leave_outside(closure);
  enter_from_outside(closure, {});
}

// Code that inference cannot see may call it with anything of these tags, and gets its result.
InstanceId Solver::enter_from_outside(ClosureId closure, std::span<const TagSet> parameter_tags) {
  closures[closure].has_escaped = closures[closure].needs_entry = true;
  const Function& function = program_.functions[closures[closure].function];
  std::vector<Fact> arguments(function.parameter_count, classes.unknown(any_value));
  for (std::size_t i = 0; i + (function.is_variadic ? 1 : 0) < arguments.size(); ++i) {
    if (i >= function.required_count) arguments[i].tags = arguments[i].tags | Tag::Absent;
    if (i < parameter_tags.size()) arguments[i] = classes.unknown(parameter_tags[i]);
  }
  const InstanceId generic = generic_instance(closure);
  pass_arguments(generic, arguments);
  classes.escape(instances[generic].result);
  return generic;
}

}  // namespace kiln::passes
