// The intermediate representation: flat instructions over numbered registers, in basic blocks, with the order
// of evaluation already settled.
//
// A front end may assign a register any number of times, and leaves out types and block parameters. The
// first pass brings functions into single assignment; inference then fills in the types.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/ir/interface.h"
#include "compiler/ir/primitive.h"
#include "compiler/ir/record.h"
#include "compiler/source/source_file.h"

namespace kiln::ir {

using Reg = std::uint32_t;
using BlockId = std::uint32_t;
using FunctionId = std::uint32_t;
using ConstantId = std::uint32_t;
using ShapeId = std::uint32_t;
using RecordId = std::uint32_t;
using SiteId = std::uint32_t;

inline constexpr std::uint32_t none = ~std::uint32_t{0};

enum class Op : std::uint8_t {
  Constant,     // index: the constant
  Copy,         // value
  Narrow,       // value: the same, known here to have one of `tags`. Before inference, also the operands of a
                // `primitive` that has just succeeded; index: which of them
  HasTag,       // value: whether it has one of `tags`
  Self,         // the running closure
  IsSelf,       // value, the running closure: whether they are the same
  IsClosure,    // value; index: a function. Whether it is a closure of that. Before inference, of one
                // that was made outside the region
  AsClosure,    // value; index: a function. The same, known here to be such a closure
  Capture,      // closure; index: which of its captured values
  LoadGlobal,   // index: the global
  StoreGlobal,  // value; index: the global
  NewCell,      // value
  LoadCell,     // cell
  StoreCell,    // cell, value
  NewClosure,   // captured values...; index: the function
  NewArray,     // items...
  NewMap,       // values...; index: the shape
  Primitive,    // operands...; `primitive`
  Call,         // callee, arguments...
  RequireFunction,  // value: the same if it is a function, else fails as a call of it would
  CallDirect,       // closure, exactly one argument for each parameter; index: the function

  // Each block ends with one of these.
  Jump,    // an argument for each parameter of targets[0]
  Branch,  // bool: targets[0] if it is true, else targets[1]
  // Goes to targets[0]. Names targets[1] as the handler of the blocks that follow, which may read only
  // registers that those blocks do not assign. A handler starts with the failure ended but still in the
  // context.
  Try,
  Return,  // value
  Unreachable,
};

// What passes have found out about an instruction.
struct Findings {
  // GetField and SetField: the key's position in every map that gets here, unless that has become a table.
  std::uint32_t field = none;
  // Those and NewMap: the maps are packed records of this kind.
  RecordId record = none;
  // The key is there in tables too, since nothing erases it.
  bool is_present = false;
  // Otherwise, the shapes that such maps start with.
  std::vector<ShapeId> shapes = {};
  // The maps all stay as their literals were, with the values behind the header.
  bool keeps_shape = false;
  // Reads and writes of fields, and of items: the tags of what can be there.
  TagSet stored = any_tag;
  TagSet items = any_tag;
  // NewMap: how many keys such maps are seen to gain later.
  std::uint8_t spare_fields = 0;
  // NewMap: it is empty, and only running the script will show how many keys such maps gain.
  bool learns_size = false;
  // Append: nothing looks at the old header again, so it can serve as the new one.
  bool in_place = false;
  // Append and ShareItems: the script may overwrite items of such arrays, and so see which of them share
  // their items.
  bool is_overwritten = true;
  // Any string among the operands is a constant of the program, so equal ones are the same object.
  bool has_only_literals = false;
  // Call: all the functions that it can go to, if they are few. The rest of the list is none.
  std::array<FunctionId, 4> callees = {none, none, none, none};
  // Call: the one function that it has called so far, if the program is running.
  FunctionId likely_callee = none;
};

struct Instruction {
  Op op;
  Reg result = none;
  std::vector<Reg> operands = {};
  std::uint32_t index = 0;
  TagSet tags = {};
  const Primitive* primitive = nullptr;
  std::array<BlockId, 2> targets = {none, none};
  SiteId site = none;
  Findings findings = {};

  bool is_terminator() const {
    return op == Op::Jump || op == Op::Branch || op == Op::Try || op == Op::Return || op == Op::Unreachable;
  }
  std::span<const BlockId> successors() const {
    return {targets.data(), op == Op::Jump ? 1U : op == Op::Branch || op == Op::Try ? 2U : 0U};
  }
};

// What a budget is charged for an instruction: itself, its operands, its register, and spare capacity.
inline constexpr std::size_t instruction_cost = 2 * sizeof(Instruction) + 64;

struct Block {
  std::vector<Reg> parameters;
  std::vector<Instruction> instructions;
  BlockId handler = none;  // where failures go; none leaves the function
  bool is_cold = false;    // it is expected to run seldom, so its C should be short rather than fast

  Instruction& terminator() { return instructions.back(); }
  const Instruction& terminator() const { return instructions.back(); }
};

enum class Packing : std::uint8_t { Values, Ints, Floats, Bools };

// What a register can hold. No tags means that it never gets a value.
struct RegisterType {
  TagSet tags = any_tag;
  ConstantId constant = none;
  Packing packing = Packing::Values;  // if it is an array
};

struct Register {
  std::string name;  // of the script's variable, if it stands for one
  RegisterType type = {};
};

// How hard the C compiler should work on a function.
enum class Effort : std::uint8_t { Full, Light, None };

struct Function {
  std::string name;
  std::string signature;  // kl_function::signature
  SiteId site = none;
  // Registers from 0 on are the parameters. A call gives at least `required_count` arguments, and those that
  // it leaves out are Tag::Absent. The last parameter of a variadic function gets an array of the rest.
  std::uint32_t parameter_count = 0;
  std::uint32_t required_count = 0;
  bool is_variadic = false;
  std::uint32_t capture_count = 0;
  bool is_lowered = true;  // these two are for Program::require
  bool is_ordered = false;
  // Of the body of a file: its size in syntax nodes, with its imports. Only the main file has private
  // globals.
  std::size_t module_size = 0;

  std::vector<Register> registers;
  std::vector<Block> blocks;  // the first is the entry, and nothing jumps to it. None: it is never called
  RegisterType result = {};
  bool is_single_assignment = false;
  bool has_costly_variables = false;  // which are in cells, and must stay there
  bool is_called_dynamically = true;  // through a closure, so that it needs an entry
  // It has no code here, and stands for this function of the whole program, outside the region.
  FunctionId outside = none;
  Effort effort = Effort::Full;

  Reg add_register(RegisterType type = {}, std::string register_name = {}) {
    registers.push_back({std::move(register_name), type});
    return registers.size() - 1;
  }
  const RegisterType& type_of(Reg reg) const { return registers[reg].type; }
};

// A scalar, a string or a native function.
struct Constant {
  Value scalar;  // of a string or a native, only the tag
  std::string text = {};
  const Native* native = nullptr;
};

// Constants are interned, so equal ids mean equal values.
class Constants {
 public:
  ConstantId scalar(Value value);
  ConstantId string(std::string_view text);
  ConstantId native(const Native& native);

  const Constant& operator[](ConstantId id) const { return all_[id]; }
  std::size_t size() const { return all_.size(); }

 private:
  std::deque<Constant> all_;
  std::map<std::pair<Tag, std::int64_t>, ConstantId> scalars_;
  std::unordered_map<std::string_view, ConstantId> strings_;
};

struct Site {
  Span span;                   // without a file, it leaves no frame in traces
  ConstantId function = none;  // the name of the one that it lies in
  SiteId caller = none;        // in inlined code
};

// A script never reads a global before it has stored to it, unless the global is shared.
struct Global {
  std::string name;
  bool is_shared = false;  // a host or another program may read and write it at any time
  bool may_be_absent = false;
};

// What calling a native does to the world outside its context.
enum class Effect : std::uint8_t {
  None,      // or it only prints
  Observes,  // such as the clock: calling it again does no harm, but may give another result
  Changes,
};

struct Program;

// A front end that writes the body of a function only when it is needed.
class LazyFrontEnd {
 public:
  virtual ~LazyFrontEnd() = default;
  virtual void lower(Program& program, FunctionId function) = 0;
};

// What instructions refer to by number. A program shares these with the regions that are made of it.
struct Pools {
  Constants constants;
  std::vector<std::vector<ConstantId>> shapes;  // distinct keys, none of which spells an int
  std::map<std::vector<ConstantId>, ShapeId> shape_ids;
  std::vector<Site> sites;
  std::vector<Global> globals;
};

// What the later stages must know of a language.
struct LanguageTraits {
  const Language* runtime = nullptr;
  const char* symbol = "";          // of `runtime`, in C
  const char* dialect_symbol = "";  // see runtime/host/dialect.h
  const char* header = "";  // the file in include/kiln/internal/ that declares what the overloads' code uses
  TagSet value_tags = any_value;                 // those that its values can have at all
  TagSet cell_tags = any_value;                  // those that a cell can hold
  bool has_copies = false;                       // whether any primitive of the program has Action::Copy
  Effect (*effect_of)(const Native&) = nullptr;  // without this, none has any
};

inline constexpr std::size_t largest_short_module = 3000;  // in syntax nodes

struct Program {
  explicit Program(Budget& budget, std::shared_ptr<Pools> shared = std::make_shared<Pools>())
      : budget(budget), pools(std::move(shared)) {}

  // A program that has no functions yet, and shares all else with this one.
  Program without_functions() const;

  // The function with its body, whose blocks are ordered and whose constants have their types.
  const Function& require(FunctionId id);

  // Whether its source is known to be a few hundred lines at most, so that all of it is worth optimising.
  bool is_short() const {
    return functions[main].module_size > 0 && functions[main].module_size <= largest_short_module;
  }

  ShapeId shape(const std::vector<ConstantId>& keys);
  SiteId site(const Site& site);

  Budget& budget;
  std::shared_ptr<Pools> pools;
  Constants& constants = pools->constants;
  std::vector<std::vector<ConstantId>>& shapes = pools->shapes;
  std::vector<Site>& sites = pools->sites;
  std::vector<Global>& globals = pools->globals;

  LanguageTraits language;
  std::deque<Function> functions;
  std::vector<Record> records;
  FunctionId main = 0;  // of a whole program: takes nothing, and captures nothing
  Interface interface;
  std::shared_ptr<LazyFrontEnd> front_end;
  const SourceFile* noted_file = nullptr;  // see Builder::note
};

}  // namespace kiln::ir
