#include "compiler/passes/inspection.h"

#include <algorithm>
#include <map>

namespace kiln::passes {
namespace {

// Of the functions in other files. What the rest of them give is unknown, which keeps the answer quick.
constexpr std::size_t most_followed_elsewhere = 200;
// How far the parts of a type are described.
constexpr int deepest_part = 2;

}  // namespace

Inspection::Inspection(ir::Program& program)
    : program_(program),
      region_{.root = program.main,
              .follows =
                  [this](ir::FunctionId id) {
                    return is_noted(id) || ++followed_elsewhere_ <= most_followed_elsewhere;
                  }},
      prepare_([&program](ir::Function& function) {
        make_single_assignment(program, function);
        insert_narrowing(function);
      }),
      solver_(program, region_, prepare_) {
  solver_.solve();
  run_uncalled_functions();
  gather_notes();
}

// Code that has no file, such as a main function that the front end has made up, may have notes too.
bool Inspection::is_noted(ir::FunctionId function) const {
  const SourceFile* file = program_.sites[program_.functions[function].site].span.file;
  return file == nullptr || file == program_.noted_file;
}

// With any arguments. The last comes first, since it may call those before it with better ones.
void Inspection::run_uncalled_functions() {
  std::vector<bool> has_run;
  std::vector<ClosureId> waiting;
  for (std::size_t closures_seen = 0, instances_seen = 0;;) {
    has_run.resize(program_.functions.size());
    for (; instances_seen < solver_.instances.size(); ++instances_seen)
      has_run[solver_.closures[solver_.instances[instances_seen].closure].function] = true;
    for (; closures_seen < solver_.closures.size(); ++closures_seen) {
      const ir::Function& function = program_.functions[solver_.closures[closures_seen].function];
      if (program_.sites[function.site].span.file == program_.noted_file) waiting.push_back(closures_seen);
    }
    while (!waiting.empty() && has_run[solver_.closures[waiting.back()].function]) waiting.pop_back();
    if (waiting.empty()) return;
    has_run[solver_.closures[waiting.back()].function] = true;
    solver_.solve_also(waiting.back());
  }
}

void Inspection::gather_notes() {
  for (const Instance& instance : solver_.instances) {
    const ir::Function& body = solver_.code_of(instance.closure);
    for (ir::BlockId block = 0; block < body.blocks.size(); ++block) {
      if (!instance.is_reached[block]) continue;
      for (const ir::Instruction& note : body.blocks[block].instructions) {
        if (note.op == ir::Op::HasTag && note.site != ir::none)
          facts_[program_.sites[note.site].span.begin].push_back(instance.facts[note.operands[0]]);
      }
    }
  }
}

std::optional<InferredType> Inspection::type_at(std::uint32_t offset) {
  InferredType type = merge(facts_[offset], 0);
  return type.tags.empty() ? std::nullopt : std::optional(std::move(type));
}

InferredType Inspection::merge(const std::vector<Fact>& facts, int depth) {
  InferredType type;
  std::vector<Fact> items;
  std::vector<ClassId> maps;
  std::set<ir::FunctionId> functions;
  for (const Fact& fact : facts) {
    type.tags = type.tags | (fact.tags & any_value);
    const ClassId parts = fact.class_id != ir::none ? solver_.classes.root(fact.class_id) : escaped;
    if (fact.tags.meets(any_array)) items.push_back(solver_.classes.item(parts));
    if (fact.tags.meets(any_map) && std::ranges::count(maps, parts) == 0) maps.push_back(parts);
    if (fact.tags.meets(Tag::Function))
      functions.insert(fact.closure != ir::none ? solver_.closures[fact.closure].function : ir::none);
  }
  if (depth == deepest_part) return type;
  if (!items.empty()) type.item = {merge(items, depth + 1)};
  if (std::ranges::count(maps, escaped) == 0) add_fields(type, maps, depth);
  if (depth == 0 && functions.size() == 1) add_signature(type, *functions.begin(), depth);
  return type;
}

void Inspection::add_fields(InferredType& type, const std::vector<ClassId>& maps, int depth) {
  // Constants are numbered in the order in which the source first has them.
  std::map<ir::ConstantId, std::vector<Fact>> fields;
  for (const ClassId id : maps) {
    for (const auto& [key, value] : solver_.classes[id].fields) fields[key].push_back(value);
    if (const Fact& others = solver_.classes[id].other_fields; !others.tags.empty())
      fields[ir::none].push_back(others);
  }
  for (const auto& [key, values] : fields) {
    type.fields.push_back(merge(values, depth + 1));
    if (key != ir::none) type.fields.back().key = program_.constants[key].text;
  }
}

void Inspection::add_signature(InferredType& type, ir::FunctionId function, int depth) {
  std::vector<std::vector<Fact>> parts;
  for (const Instance& instance : solver_.instances) {
    if (solver_.closures[instance.closure].function != function) continue;
    parts.resize(program_.functions[function].parameter_count + 1);
    for (ir::Reg parameter = 0; parameter + 1 < parts.size(); ++parameter)
      parts[parameter].push_back(instance.facts[parameter]);
    parts.back().push_back(instance.result);
  }
  for (const std::vector<Fact>& part : parts) type.parameters_and_result.push_back(merge(part, depth + 1));
}

}  // namespace kiln::passes
