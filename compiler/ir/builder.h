// How a front end writes one function. Operands are read when their instruction runs, so the value of a
// variable that may be assigned before then must be taken with copy().
#pragma once

#include <string>
#include <vector>

#include "compiler/ir/ir.h"

namespace kiln::ir {

// Adds a function without a body. All its parameters are required until it is told otherwise.
FunctionId declare_function(Program& program, std::string name, std::size_t parameter_count,
                            const Span& span);

class Builder {
 public:
  // Starts the body of a function that has been declared. Its first registers are the parameters.
  Builder(Program& program, FunctionId id);
  // Declares it too.
  Builder(Program& program, std::string name, const std::vector<std::string>& parameters, const Span& span);

  FunctionId id() const { return id_; }
  Function& function() { return function_; }

  Reg variable(std::string name = {}) { return function_.add_register({}, std::move(name)); }
  void assign(Reg variable, Reg value) { add({.op = Op::Copy, .result = variable, .operands = {value}}); }
  Reg copy(Reg value) { return define({.op = Op::Copy, .operands = {value}}); }

  Reg constant(ConstantId id) { return define({.op = Op::Constant, .index = id}); }
  Reg scalar(Value value) { return constant(program_.constants.scalar(value)); }
  Reg string(std::string_view text) { return constant(program_.constants.string(text)); }
  Reg native(const Native& native) { return constant(program_.constants.native(native)); }

  Reg has_tag(Reg value, TagSet tags) {
    return define({.op = Op::HasTag, .operands = {value}, .tags = tags});
  }
  // A promise, which nothing checks.
  Reg narrow(Reg value, TagSet tags) { return define({.op = Op::Narrow, .operands = {value}, .tags = tags}); }
  Reg self() { return define({.op = Op::Self}); }
  Reg is_self(Reg value) { return define({.op = Op::IsSelf, .operands = {value, self()}}); }
  Reg capture(std::uint32_t index) {
    return define({.op = Op::Capture, .operands = {self()}, .index = index});
  }

  Reg load_global(std::uint32_t index) { return define({.op = Op::LoadGlobal, .index = index}); }
  void store_global(std::uint32_t index, Reg value) {
    add({.op = Op::StoreGlobal, .operands = {value}, .index = index});
  }

  Reg new_cell(Reg value, const Span& span) { return define({.op = Op::NewCell, .operands = {value}}, span); }
  Reg load_cell(Reg cell) { return define({.op = Op::LoadCell, .operands = {cell}}); }
  void store_cell(Reg cell, Reg value) { add({.op = Op::StoreCell, .operands = {cell, value}}); }

  // Also sets the function's capture_count.
  Reg new_closure(FunctionId function, std::vector<Reg> captures, const Span& span);
  Reg new_array(std::vector<Reg> items, const Span& span);
  Reg new_map(ShapeId shape, std::vector<Reg> values, const Span& span);

  Reg apply(const Primitive& primitive, std::vector<Reg> operands, const Span& span);
  Reg call(Reg callee, std::vector<Reg> arguments, const Span& span);
  Reg call(const Native& callee, std::vector<Reg> arguments, const Span& span) {
    return call(native(callee), std::move(arguments), span);
  }

  // Marks a value as that of a name, if the name is a view into the program's noted file. The mark is a
  // HasTag with a site, which changes nothing for inference.
  Reg note(Reg value, std::string_view name) { return takes_notes() ? add_note(value, name) : value; }
  bool takes_notes() const { return program_.noted_file != nullptr; }

  // What traces call the code that follows, instead of the function's name.
  void name_sites(std::string_view name) { site_name_ = program_.constants.string(name); }

  // A block gets the handler that is in force when it is entered. What is added after the end of a block and
  // before the next enter() is never run, and is dropped.
  BlockId new_block();
  void enter(BlockId block);
  void set_handler(BlockId handler) { handler_ = handler; }
  BlockId handler() const { return handler_; }

  void jump(BlockId target) { add({.op = Op::Jump, .targets = {target, none}}); }
  // The span of a jump back to the start of a loop is where a time limit is reported.
  void loop_back(BlockId target, const Span& span);
  void branch(Reg condition, BlockId if_true, BlockId if_false);
  // Ends the block, and enters one whose failures go to `handler`. Restore handler() before leaving the body.
  void begin_try(BlockId handler);
  void leave(Reg value) { add({.op = Op::Return, .operands = {value}}); }
  // After something that always fails.
  void unreachable() { add({.op = Op::Unreachable}); }

 private:
  SiteId site(const Span& span);
  Reg add_note(Reg value, std::string_view name);
  void add(Instruction instruction);
  Reg define(Instruction instruction);
  Reg define(Instruction instruction, const Span& span);

  Program& program_;
  FunctionId id_;
  Function& function_;
  ConstantId site_name_ = program_.sites[function_.site].function;
  BlockId block_ = none;
  BlockId handler_ = none;
};

}  // namespace kiln::ir
