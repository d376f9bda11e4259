// Writes out what inference has found (see inference/solver.h): a typed clone for each instance that the root
// reaches. Calls of known functions become direct, and accesses to arrays and maps get their Findings.
//
//   function twice(%x)              function twice#1(%x: int) -> int
//     %r = add %x, %x                 %r: int = add %x, %x
//                                   function twice#2(%x: float) -> float
//   function main()                   %r: float = add %x, %x
//     %a = call %twice, %int        function main()
//     %b = call %twice, %float        %a: int = call_direct twice#1 undefined, %int
//                                     %b: float = call_direct twice#2 undefined, %float
//
// Literals of maps get the layout of their class (see inference/layouts.h).
//
// The first operand of a direct call is the closure, or `undefined` if the function captures nothing.
//
// Needs: functions in single assignment with their narrowings, which `prepare` sees to.
// Keeps: the source program as it is; the result is a new one. Every instruction that can run stays, even
//   if its result is a constant. What follows an instruction that always fails becomes Unreachable.
#include "compiler/ir/graph.h"
#include "compiler/passes/inference/layouts.h"
#include "compiler/passes/inference/solver.h"
#include "compiler/passes/passes.h"

namespace kiln::passes {

using namespace ir;

namespace {

class Specializer {
 public:
  Specializer(Program& source, const Region& region, const Preparation& prepare)
      : source_(source),
        region_(region),
        program_(source.without_functions()),
        solver_(source, region, prepare),
        root_(solver_.solve()),
        layouts_(program_, solver_.classes, !region.may_be_copied) {}

  Program run() {
    instance_functions_.resize(solver_.instances.size(), none);
    closure_functions_.resize(solver_.closures.size(), none);
    program_.main = function_of_instance(root_);
    functions_[program_.main].is_called_dynamically = true;
    for (std::size_t next = 0; next < waiting_.size(); ++next) write(waiting_[next]);
    return std::move(program_);
  }

 private:
  // A function without code.
  FunctionId declare(ClosureId closure) {
    const Function& source = source_.functions[solver_.closures[closure].function];
    functions_.push_back({source.name, source.signature, source.site, source.parameter_count,
                          source.required_count, source.is_variadic, source.capture_count});
    functions_.back().is_single_assignment = true;
    functions_.back().is_called_dynamically = false;
    return functions_.size() - 1;
  }

  FunctionId function_of_instance(InstanceId id) {
    if (instance_functions_[id] == none) {
      instance_functions_[id] = declare(solver_.instances[id].closure);
      waiting_.push_back(id);
    }
    return instance_functions_[id];
  }

  // The function that such closures point to.
  FunctionId function_of_closure(ClosureId id) {
    const AbstractClosure& closure = solver_.closures[id];
    if (closure_functions_[id] == none && solver_.points_outside(id)) {
      closure_functions_[id] = declare(id);
      functions_.back().outside = closure.function;
    } else if (closure_functions_[id] == none) {
      closure_functions_[id] = closure.needs_entry && closure.generic != none
                                   ? function_of_instance(closure.generic)
                                   : declare(id);
      functions_[closure_functions_[id]].is_called_dynamically = closure.needs_entry;
    }
    return closure_functions_[id];
  }

  RegisterType type_of(const Fact& fact) {
    return {fact.tags, fact.constant,
            fact.tags.meets(any_array) ? solver_.classes.packing(fact.class_id) : Packing::Values};
  }

  void write(InstanceId id) {
    instance_ = &solver_.instances[id];
    function_ = &functions_[instance_functions_[id]];
    const Function& source = solver_.code_of(instance_->closure);
    program_.budget.take(source.registers.size() * instruction_cost);
    function_->result = type_of(instance_->result);
    function_->registers = source.registers;
    function_->has_costly_variables = source.has_costly_variables;
    for (Reg reg = 0; reg < source.registers.size(); ++reg)
      function_->registers[reg].type = type_of(instance_->facts[reg]);

    std::uint32_t start = 0;
    for (BlockId block = 0; block < source.blocks.size(); ++block) {
      const Block& original = source.blocks[block];
      out_ =
          &function_->blocks.emplace_back(Block{original.parameters, {}, original.handler, original.is_cold})
               .instructions;
      for (std::uint32_t i = 0; instance_->is_reached[block] && i < original.instructions.size(); ++i) {
        if (!write(original.instructions[i], start + i)) break;
      }
      if (out_->empty() || !out_->back().is_terminator()) out_->push_back({.op = Op::Unreachable});
      start += original.instructions.size();
    }
    order_blocks(*function_);
  }

  // False if control never gets past it.
  bool write(Instruction instruction, std::uint32_t position) {
    for (const Reg operand : instruction.operands) {
      if (instance_->facts[operand].tags.empty()) return false;
    }
    const bool gives_value = instruction.result == none || !instance_->facts[instruction.result].tags.empty();
    const auto choice = instance_->choices.find(position);
    if (instruction.op == Op::AsClosure)
      instruction = {.op = Op::Narrow, .result = instruction.result, .operands = instruction.operands};
    if (instruction.op == Op::Narrow) {
      instruction = {.op = Op::Narrow,
                     .result = instruction.result,
                     .operands = {instruction.operands[instruction.index]},
                     .tags = instance_->facts[instruction.result].tags};
    } else if (instruction.op == Op::Self && function_->capture_count == 0) {
      instruction = {.op = Op::NewClosure,
                     .result = instruction.result,
                     .index = function_of_closure(instance_->closure)};
    } else if (instruction.op == Op::NewClosure || instruction.op == Op::IsClosure) {
      instruction.index = function_of_closure(choice->second);
    } else if (instruction.op == Op::NewMap) {
      lay_out(instruction);
    } else if (instruction.op == Op::Primitive && tests_only_for_a_map(instruction)) {
      instruction = {
          .op = Op::HasTag, .result = instruction.result, .operands = instruction.operands, .tags = any_map};
    } else if (instruction.op == Op::Primitive) {
      add_findings(instruction);
    } else if (instruction.op == Op::Call && known_native(program_, *function_, instruction) == nullptr) {
      choice != instance_->choices.end() ? make_direct(instruction, choice->second)
                                         : list_callees(instruction);
    }
    out_->push_back(std::move(instruction));
    return gives_value;
  }

  Reg add(Instruction instruction, RegisterType type) {
    instruction.result = function_->add_register(type);
    return out_->emplace_back(std::move(instruction)).result;
  }

  Reg add_constant(Value value) {
    const ConstantId id = program_.constants.scalar(value);
    return add({.op = Op::Constant, .index = id}, {value.tag, id});
  }

  void make_direct(Instruction& call, InstanceId target) {
    call.op = Op::CallDirect;
    call.index = function_of_instance(target);
    const Function& callee = functions_[call.index];
    std::vector<Reg>& operands = call.operands;
    if (function_->type_of(operands[0]).tags != Tag::Function) {
      operands[0] =
          add({.op = Op::RequireFunction, .operands = {operands[0]}, .site = call.site}, {Tag::Function});
    }
    if (callee.capture_count == 0) operands[0] = add_constant({});
    const std::size_t fixed_count = 1 + callee.parameter_count - (callee.is_variadic ? 1 : 0);
    while (operands.size() < fixed_count) operands.push_back(add_constant({Tag::Absent, std::int64_t{0}}));
    if (!callee.is_variadic) return;
    const Reg rest = add(
        {.op = Op::NewArray, .operands = {operands.begin() + fixed_count, operands.end()}, .site = call.site},
        {Tag::Array});
    operands.resize(fixed_count);
    operands.push_back(rest);
  }

  void list_callees(Instruction& call) {
    const Fact& callee = instance_->facts[call.operands[0]];
    if (!callee.tags.meets(Tag::Function) || callee.tags.meets(Tag::Host) || callee.closure != none ||
        solver_.classes.root(callee.class_id) == escaped)
      return;
    const Class& functions = solver_.classes[callee.class_id];
    const auto takes_the_arguments = [&](ClosureId id) {
      const Function& function = source_.functions[solver_.closures[id].function];
      return !solver_.points_outside(id) && solver_.closures[id].generic != none && !function.is_variadic &&
             function.parameter_count + 1 == call.operands.size();
    };
    if (functions.closures.size() > call.findings.callees.size() || !functions.native_results.empty() ||
        functions.natives_reach_far || !std::ranges::all_of(functions.closures, takes_the_arguments))
      return;
    std::ranges::transform(functions.closures, call.findings.callees.begin(),
                           [&](ClosureId id) { return function_of_closure(id); });
  }

  void lay_out(Instruction& literal) {
    constexpr std::size_t most_spare_fields = 4;
    const ClassId id = instance_->facts[literal.result].class_id;
    const ShapeId written = std::exchange(literal.index, layouts_.shape_for(id, literal.index));
    if (literal.index != written) {
      const std::vector<ConstantId>& keys = program_.shapes[written];
      const std::vector<Reg> values = std::exchange(literal.operands, {});
      for (const ConstantId key : program_.shapes[literal.index]) {
        const std::size_t position = std::ranges::find(keys, key) - keys.begin();
        literal.operands.push_back(position < keys.size() ? values[position] : add_constant({}));
      }
    }
    const Layout& layout = layouts_.of(id);
    literal.findings.record = layout.record;
    literal.findings.spare_fields = std::min(most_spare_fields, layout.added_count);
    literal.findings.learns_size = literal.operands.empty() && !layout.keeps_shapes;
  }

  // As `if node.next` does, where no such map is ever empty.
  bool tests_only_for_a_map(const Instruction& test) {
    const Coverage& coverage = solver_.coverage(test, instance_->facts);
    const auto tests_for_keys = [](const Case& match) { return match.overload->tests_for_keys; };
    return !coverage.has_rest && std::ranges::any_of(coverage.cases, tests_for_keys) &&
           std::ranges::all_of(
               coverage.cases,
               [&](const Case& match) { return tests_for_keys(match) || match.overload->always == false; }) &&
           layouts_.of(instance_->facts[test.operands[0]].class_id).is_never_empty;
  }

  void add_findings(Instruction& instruction) {
    if (instruction.operands.size() < 2) return;
    const Fact& subject = instance_->facts[instruction.operands[0]];
    instruction.findings.has_only_literals =
        !region_.may_be_copied && std::ranges::none_of(instruction.operands, [&](Reg operand) {
          return instance_->facts[operand].has_other_strings();
        });
    if (subject.class_id == none) return;
    Classes& classes = solver_.classes;
    Findings& findings = instruction.findings;
    for (const Case& match : solver_.coverage(instruction, instance_->facts).cases) {
      const Action action = match.overload->action;
      if (action == Action::GetItem || action == Action::SetItem || action == Action::CursorItem)
        findings.items = classes.item(subject.class_id).tags;
      if (action == Action::Append || action == Action::ShareItems)
        findings.is_overwritten = classes.is_overwritten(subject.class_id);
      if (action != Action::GetField && action != Action::SetField && action != Action::EraseField) continue;
      const ConstantId key = solver_.field_key(instance_->facts[instruction.operands[1]]);
      findings.stored = key == none ? function_->type_of(instruction.result).tags
                                    : classes.field(subject.class_id, key).tags;
      if (key == none) continue;
      findings.field = layouts_.fixed_position(subject.class_id, key);
      findings.is_present = classes.always_has(subject.class_id, key);
      const Layout& layout = layouts_.of(subject.class_id);
      findings.record = layout.record;
      findings.keeps_shape = layout.keeps_shapes;
      if (findings.field == none)
        findings.shapes = classes.root(subject.class_id) == escaped ? likely_shapes(key) : layout.shapes;
    }
  }

  // Where only one literal has a key, an unknown map that is asked for it has most likely come from there.
  std::vector<ShapeId> likely_shapes(ConstantId key) {
    for (; seen_shapes_ < program_.shapes.size(); ++seen_shapes_) {
      for (const ConstantId each : program_.shapes[seen_shapes_]) {
        if (const auto [entry, is_new] = only_shapes_.try_emplace(each, seen_shapes_); !is_new)
          entry->second = none;
      }
    }
    const auto found = only_shapes_.find(key);
    return found == only_shapes_.end() || found->second == none ? std::vector<ShapeId>()
                                                                : std::vector{found->second};
  }

  Program& source_;
  const Region& region_;
  Program program_;
  Solver solver_;
  const InstanceId root_;
  Layouts layouts_;
  std::deque<Function>& functions_ = program_.functions;
  std::vector<FunctionId> instance_functions_;
  std::vector<FunctionId> closure_functions_;
  std::vector<InstanceId> waiting_;
  std::unordered_map<ConstantId, ShapeId> only_shapes_;  // by key; none if several have it
  ShapeId seen_shapes_ = 0;

  const Instance* instance_ = nullptr;
  Function* function_ = nullptr;
  std::vector<Instruction>* out_ = nullptr;
};

}  // namespace

Program specialize(Program& source, const Region& region, const Preparation& prepare) {
  return Specializer(source, region, prepare).run();
}

}  // namespace kiln::passes
