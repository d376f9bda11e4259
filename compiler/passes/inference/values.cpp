// What instructions and primitives do to facts.
#include <algorithm>

#include "compiler/passes/inference/solver.h"

namespace kiln::passes {

using namespace ir;

namespace {

Sight sight_of_operand(const Overload& overload, std::size_t index) {
  switch (overload.action) {
    case Action::Compute:
      return overload.always            ? Sight::Parts
             : overload.tests_for_keys  ? Sight::Emptiness
             : overload.code != nullptr ? Sight::Keys
                                        : Sight::Everything;
    // A key is turned into text.
    case Action::GetField:
    case Action::SetField:
    case Action::EraseField:
    case Action::Unwrap: return index == 1 ? Sight::Everything : Sight::Parts;
    case Action::AnyField: return Sight::Keys;
    case Action::Copy:
    case Action::Freeze: return Sight::Everything;
    case Action::CopyFields: return index == 1 ? Sight::Keys : Sight::Parts;
    default: return Sight::Parts;
  }
}

}  // namespace

std::vector<Fact> Solver::facts_of(Task task, std::span<const Reg> registers) const {
  std::vector<Fact> facts;
  facts.reserve(registers.size());
  for (const Reg reg : registers) facts.push_back(instances[task.instance].facts[reg]);
  return facts;
}

Fact Solver::evaluate_constant(Task task, ConstantId id) {
  const Constant& value = program_.constants[id];
  if (value.native == nullptr) return {.tags = value.scalar.tag, .constant = id, .is_literal = true};
  // With a class of its own, a native in a table of handlers does not make the others escape.
  Class& functions = classes[class_made_by(task)];
  functions.native_results = functions.native_results | value.native->traits.result;
  functions.natives_reach_far = functions.natives_reach_far || value.native->traits.reach != Reach::Reads;
  return {Tag::Function, id, class_made_by(task)};
}

ClassId Solver::class_made_by(Task task) {
  const auto [choice, is_new] = instances[task.instance].choices.try_emplace(task.position);
  if (is_new) choice->second = classes.make();
  return choice->second;
}

// The object's class, whose changes will bring the task back.
ClassId Solver::watched(Task task, const Fact& object) {
  if (classes.root(object.class_id) != escaped) classes[object.class_id].readers.push_back(task);
  return object.class_id;
}

const Coverage& Solver::coverage(const Instruction& instruction, const std::vector<Fact>& facts) {
  OperandTags tags = {any_tag, any_tag, any_tag, any_tag};
  for (std::size_t i = 0; i < std::min(tags.size(), instruction.operands.size()); ++i)
    tags[i] = facts[instruction.operands[i]].tags;
  const auto [entry, is_new] = coverages_.try_emplace(
      {instruction.primitive, {tags[0].bits(), tags[1].bits(), tags[2].bits(), tags[3].bits()}});
  if (is_new) entry->second = cover(*instruction.primitive, tags);
  return entry->second;
}

Fact Solver::evaluate_value(Task task, const Instruction& instruction) {
  const Instance& instance = instances[task.instance];
  const auto operand = [&](std::size_t index) { return instance.facts[instruction.operands[index]]; };
  switch (instruction.op) {
    case Op::Constant: return evaluate_constant(task, instruction.index);
    case Op::Narrow: {
      if (instruction.primitive == nullptr) return operand(0).narrowed(instruction.tags);
      TagSet accepted;
      for (const Case& match : coverage(instruction, instance.facts).cases)
        accepted = accepted | match.operands[instruction.index];
      return operand(instruction.index).narrowed(accepted);
    }
    case Op::HasTag:
      if (operand(0).tags.meets(instruction.tags) && !operand(0).tags.within(instruction.tags))
        return {Tag::Bool};
      return scalar(Value::boolean(operand(0).tags.meets(instruction.tags)));
    case Op::Self: return fact_of_closure(instance.closure);
    case Op::IsSelf: return evaluate_is_self(task, instruction);
    case Op::IsClosure:
    case Op::AsClosure: return evaluate_closure_test(task, instruction);
    case Op::Capture:
      closures[operand(0).closure].capture_readers.push_back(task);
      return closures[operand(0).closure].captures[instruction.index];
    case Op::LoadGlobal:
      if (globals_[instruction.index].is_shared)
        return classes.unknown(program_.globals[instruction.index].may_be_absent ? any_value | Tag::Absent
                                                                                 : any_value);
      globals_[instruction.index].readers.push_back(task);
      return globals_[instruction.index].fact;
    case Op::StoreGlobal:
      if (globals_[instruction.index].is_shared) classes.escape(operand(0));
      if (classes.join(globals_[instruction.index].fact, operand(0)))
        classes.wake(globals_[instruction.index].readers);
      return {};
    case Op::NewCell:
    case Op::NewArray:
      for (std::size_t i = 0; i < instruction.operands.size(); ++i)
        classes.store_item(class_made_by(task), operand(i));
      return {instruction.op == Op::NewCell ? Tag::Cell : Tag::Array, none, class_made_by(task)};
    case Op::LoadCell:
      if (operand(0).class_id == none) return {};
      if (classes.root(operand(0).class_id) == escaped) return classes.unknown(program_.language.cell_tags);
      return classes.item(watched(task, operand(0)));
    case Op::StoreCell:
      if (operand(0).class_id != none) classes.store_item(operand(0).class_id, operand(1));
      return {};
    case Op::NewMap:
      classes.add_shape(class_made_by(task), instruction.index);
      for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
        classes.store_field(class_made_by(task), program_.shapes[instruction.index][i], operand(i));
      }
      return {Tag::Map, none, class_made_by(task)};
    case Op::NewClosure: return evaluate_closure(task, instruction);
    case Op::Primitive: return evaluate_primitive(task, instruction);
    default: return evaluate_call(task, instruction);
  }
}

Fact Solver::evaluate_primitive(Task task, const Instruction& instruction) {
  const Coverage& covered = coverage(instruction, instances[task.instance].facts);
  Fact result;
  for (const Case& match : covered.cases) classes.join(result, evaluate_case(task, instruction, match));
  if (covered.has_rest && !instruction.primitive->is_exhaustive) {
    classes.join(result, evaluate_native(task, *instruction.primitive->fallback,
                                         facts_of(task, instruction.operands)));
  }
  return result;
}

std::optional<Value> Solver::fold(const Overload& overload, std::span<const Fact> operands) const {
  if (overload.always) return Value::boolean(*overload.always);
  if (overload.fold == nullptr) return std::nullopt;
  std::vector<Value> values;
  for (const Fact& operand : operands) {
    if (operand.constant == none || program_.constants[operand.constant].scalar.is_object())
      return std::nullopt;
    values.push_back(program_.constants[operand.constant].scalar);
  }
  return overload.fold(values);
}

Fact Solver::evaluate_case(Task task, const Instruction& instruction, const Case& match) {
  const Overload& overload = *match.overload;
  std::vector<Fact> operands = facts_of(task, instruction.operands);
  for (std::size_t i = 0; i < std::min(operands.size(), match.operands.size()); ++i)
    operands[i] = operands[i].narrowed(match.operands[i]);
  const Fact subject = operands.empty() ? Fact() : operands[0];
  const Fact like_subject = {overload.result, none, subject.class_id};
  const auto or_undefined = [&](Fact fact) {
    classes.join(fact, {Tag::Undefined});
    return fact;
  };
  const auto store_items_from = [&](std::size_t first) {
    for (std::size_t i = first; i < operands.size(); ++i) classes.store_item(subject.class_id, operands[i]);
  };

  if (overload.action == Action::SetItem || overload.action == Action::Splice || overload.lets_overwrite)
    classes[subject.class_id].is_overwritten = true;
  for (std::size_t i = 0; i < operands.size(); ++i)
    classes.reveal(operands[i], sight_of_operand(overload, i));

  switch (overload.action) {
    case Action::Compute:
      if (const std::optional<Value> folded = fold(overload, operands)) return scalar(*folded);
      break;
    case Action::Opaque:
      for (const Fact& operand : operands) classes.escape(operand);
      break;
    case Action::First: {
      Fact same = overload.result.size() == 1 && overload.result != subject.tags ? like_subject : subject;
      // The fallback may give an equal string instead.
      same.is_literal = false;
      return same;
    }
    case Action::Arity:
      if (subject.closure == none) return {Tag::Int};
      return scalar(Value::integer(program_.functions[closures[subject.closure].function].parameter_count));
    case Action::GetItem: return or_undefined(classes.item(watched(task, subject)));
    case Action::CursorItem: return classes.item(watched(task, subject));
    case Action::SetItem: store_items_from(2); break;
    case Action::Append:
    case Action::Splice: store_items_from(overload.action == Action::Append ? 1 : 3); return like_subject;
    case Action::ShareItems:
      for (const Fact& operand : operands)
        classes.unify(subject.class_id, operand.narrowed(any_array).class_id);
      return like_subject;
    case Action::GetField:
      if (field_key(operands[1]) != none)
        return classes.field(watched(task, subject), field_key(operands[1]));
      classes[subject.class_id].is_searched = true;
      return or_undefined(classes.any_field(watched(task, subject)));
    case Action::AnyField: return classes.any_field(watched(task, subject));
    case Action::SetField: classes.assign_field(subject.class_id, field_key(operands[1]), operands[2]); break;
    case Action::CopyFields:
      classes[subject.class_id].is_searched = true;
      classes.copy_fields(subject.class_id, watched(task, operands[1]));
      break;
    case Action::EraseField: classes.erase_field(subject.class_id, field_key(operands[1])); break;
    case Action::Copy:
    case Action::Freeze: {
      if (overload.action == Action::Freeze) freeze_parts(task, subject);
      Fact copy = subject;
      copy.tags =
          overload.action == Action::Copy ? Classes::thawed(subject.tags) : Classes::frozen(subject.tags);
      return copy;
    }
    case Action::Wrap: classes.wrap(subject); return {.tags = Tag::Error, .error_origins = own_errors};
    case Action::Unwrap:
      if (field_key(operands[1]) != none && program_.constants[field_key(operands[1])].text != overload.key)
        return {};
      return classes.unwrap(subject, task);
    case Action::CallSpread: return evaluate_spread_call(task, operands);
  }
  return classes.unknown(overload.result);
}

// A frozen copy shares the class of its original, as do the copies inside it. So wherever those classes hold
// a container, they must allow for an immutable one.
void Solver::freeze_parts(Task task, const Fact& whole) {
  constexpr std::size_t most_classes = 64;
  std::vector<ClassId> reached;
  const auto as_frozen = [&](Fact part) {
    if (part.tags.meets(any_array | any_map) && std::ranges::count(reached, classes.root(part.class_id)) == 0)
      reached.push_back(classes.root(watched(task, part)));
    part.tags = Classes::frozen(part.tags);
    return part;
  };
  as_frozen(whole);
  for (std::size_t next = 0; next < reached.size(); ++next) {
    if (next == most_classes) return classes.escape(whole);
    const ClassId id = reached[next];
    if (classes.root(id) == escaped) continue;
    classes.store_item(id, as_frozen(classes[id].item));
    classes.store_field(id, none, as_frozen(classes[id].other_fields));
    for (const auto& [key, value] : std::vector(classes[id].fields))
      classes.store_field(id, key, as_frozen(value));
  }
}

void Solver::show_to_native(std::span<const Fact> arguments) {
  for (const Fact& argument : arguments) classes.reveal(argument, Sight::Everything);
}

Fact Solver::evaluate_native(Task task, const Native& native, std::span<const Fact> arguments) {
  const Traits& traits = native.traits;
  const Formula& formula = traits.formula;
  show_to_native(arguments);
  if (formula.text != nullptr && parameter_count(formula) == arguments.size() &&
      std::equal(arguments.begin(), arguments.end(), formula.parameters,
                 [](const Fact& argument, TagSet tags) { return argument.tags.within(tags); })) {
    return classes.unknown(formula.result);
  }
  if (traits.reach != Reach::Reads) {
    for (const Fact& argument : arguments) classes.escape(argument);
  }
  Fact result = classes.unknown(traits.result);
  if ((result.tags & classed_tags) != Tag::Array || traits.items.meets(classed_tags)) return result;
  result.class_id = class_made_by(task);
  classes[result.class_id].is_boxed = true;
  classes.store_item(result.class_id, classes.unknown(traits.items));
  return result;
}

}  // namespace kiln::passes
