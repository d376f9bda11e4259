#include "compiler/ir/builder.h"

namespace kiln::ir {

FunctionId declare_function(Program& program, std::string name, std::size_t parameter_count,
                            const Span& span) {
  program.budget.take(sizeof(Function));
  const SiteId site = program.site({span, program.constants.string(name)});
  Function& function = program.functions.emplace_back();
  function.name = std::move(name);
  function.site = site;
  function.parameter_count = function.required_count = parameter_count;
  return program.functions.size() - 1;
}

Builder::Builder(Program& program, FunctionId id)
    : program_(program), id_(id), function_(program.functions[id]) {
  // An earlier attempt may have run out of time or memory.
  function_.blocks.clear();
  function_.registers.assign(function_.parameter_count, {});
  enter(new_block());
}

Builder::Builder(Program& program, std::string name, const std::vector<std::string>& parameters,
                 const Span& span)
    : Builder(program, declare_function(program, std::move(name), parameters.size(), span)) {
  for (Reg i = 0; i < parameters.size(); ++i) function_.registers[i].name = parameters[i];
}

Reg Builder::new_closure(FunctionId function, std::vector<Reg> captures, const Span& span) {
  program_.functions[function].capture_count = captures.size();
  return define({.op = Op::NewClosure, .operands = std::move(captures), .index = function}, span);
}

Reg Builder::new_array(std::vector<Reg> items, const Span& span) {
  return define({.op = Op::NewArray, .operands = std::move(items)}, span);
}

Reg Builder::new_map(ShapeId shape, std::vector<Reg> values, const Span& span) {
  return define({.op = Op::NewMap, .operands = std::move(values), .index = shape}, span);
}

Reg Builder::apply(const Primitive& primitive, std::vector<Reg> operands, const Span& span) {
  return define({.op = Op::Primitive, .operands = std::move(operands), .primitive = &primitive}, span);
}

Reg Builder::call(Reg callee, std::vector<Reg> arguments, const Span& span) {
  arguments.insert(arguments.begin(), callee);
  return define({.op = Op::Call, .operands = std::move(arguments)}, span);
}

BlockId Builder::new_block() {
  function_.blocks.emplace_back();
  return function_.blocks.size() - 1;
}

void Builder::enter(BlockId block) {
  block_ = block;
  function_.blocks[block].handler = handler_;
}

void Builder::loop_back(BlockId target, const Span& span) {
  add({.op = Op::Jump, .targets = {target, none}, .site = site(span)});
}

void Builder::branch(Reg condition, BlockId if_true, BlockId if_false) {
  add({.op = Op::Branch, .operands = {condition}, .targets = {if_true, if_false}});
}

void Builder::begin_try(BlockId handler) {
  const BlockId body = new_block();
  add({.op = Op::Try, .targets = {body, handler}});
  handler_ = handler;
  enter(body);
}

SiteId Builder::site(const Span& span) { return program_.site({span, site_name_}); }

Reg Builder::add_note(Reg value, std::string_view name) {
  const SourceFile& file = *program_.noted_file;
  const std::size_t offset = word_of(name.data()) - word_of(file.text.data());
  if (offset >= file.text.size()) return value;
  const auto begin = static_cast<std::uint32_t>(offset);
  define({.op = Op::HasTag, .operands = {value}, .tags = any_tag}, {&file, begin, begin});
  return value;
}

void Builder::add(Instruction instruction) {
  if (block_ == none) return;
  program_.budget.take(instruction_cost);
  const bool ends_block = instruction.is_terminator();
  function_.blocks[block_].instructions.push_back(std::move(instruction));
  if (ends_block) block_ = none;
}

Reg Builder::define(Instruction instruction) {
  const Reg result = instruction.result = variable();
  add(std::move(instruction));
  return result;
}

Reg Builder::define(Instruction instruction, const Span& span) {
  instruction.site = site(span);
  return define(std::move(instruction));
}

}  // namespace kiln::ir
