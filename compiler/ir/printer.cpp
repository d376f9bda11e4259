#include "compiler/ir/printer.h"

#include <charconv>

#include "compiler/ir/coverage.h"
#include "compiler/ir/graph.h"

namespace kiln::ir {
namespace {

std::string describe(TagSet tags, const LanguageTraits& language) {
  if (language.value_tags.within(tags | Tag::Host)) return "any";
  std::string text = tags.empty() ? "never" : "";
  for (; !tags.empty(); tags = tags - tags.first())
    text.append(text.empty() ? "" : "|").append(name_of(tags.first()));
  return text;
}

std::string describe(const RegisterType& type, const LanguageTraits& language) {
  constexpr std::string_view packings[] = {"", "<int>", "<float>", "<bool>"};
  return describe(type.tags, language).append(packings[static_cast<int>(type.packing)]);
}

std::string describe(const Constant& constant) {
  const Value scalar = constant.scalar;
  if (constant.native != nullptr) return constant.native->symbol;
  if (scalar.is(Tag::Bool)) return scalar.as_bool() ? "true" : "false";
  if (scalar.is(Tag::Int | Tag::Char)) return std::to_string(scalar.word);
  if (scalar.is(Tag::Float)) {
    char digits[32];
    return {digits, std::to_chars(digits, std::end(digits), scalar.as_float()).ptr};
  }
  if (!scalar.is(Tag::String)) return std::string(name_of(scalar.tag));
  std::string text = "\"";
  for (const char c : constant.text) text += c == '\n' ? "\\n" : std::string(1, c);
  return text + '"';
}

std::string_view mnemonic(Op op) {
  switch (op) {
    case Op::Constant: return "constant";
    case Op::Copy: return "copy";
    case Op::Narrow: return "narrow";
    case Op::HasTag: return "has_tag";
    case Op::Self: return "self";
    case Op::IsSelf: return "is_self";
    case Op::IsClosure: return "is_closure";
    case Op::AsClosure: return "as_closure";
    case Op::Capture: return "capture";
    case Op::LoadGlobal: return "load_global";
    case Op::StoreGlobal: return "store_global";
    case Op::NewCell: return "new_cell";
    case Op::LoadCell: return "load_cell";
    case Op::StoreCell: return "store_cell";
    case Op::NewClosure: return "new_closure";
    case Op::NewArray: return "new_array";
    case Op::NewMap: return "new_map";
    case Op::Primitive: return "primitive";
    case Op::Call: return "call";
    case Op::RequireFunction: return "require_function";
    case Op::CallDirect: return "call_direct";
    case Op::Jump: return "jump";
    case Op::Branch: return "branch";
    case Op::Try: return "try";
    case Op::Return: return "return";
    case Op::Unreachable: return "unreachable";
  }
  return {};
}

class FunctionPrinter {
 public:
  FunctionPrinter(const Program& program, FunctionId id, std::string& out)
      : program_(program), id_(id), function_(program.functions[id]), out_(out) {}

  void print() {
    std::vector<Reg> parameters(function_.parameter_count);
    for (Reg i = 0; i < parameters.size(); ++i) parameters[i] = i;
    out_ += "function " + function_name(id_) + declarations(parameters) + " -> " +
            describe(function_.result, program_.language);
    if (function_.effort != Effort::Full)
      out_ += function_.effort == Effort::Light ? " [light effort]" : " [no effort]";
    out_ += '\n';
    for (BlockId id = 0; id < function_.blocks.size(); ++id) {
      const Block& block = function_.blocks[id];
      out_ += "  b" + std::to_string(id) + (block.parameters.empty() ? "" : declarations(block.parameters));
      if (block.is_cold) out_ += " [cold]";
      out_ += block.handler == none ? ":\n" : " handled by b" + std::to_string(block.handler) + ":\n";
      for (const Instruction& instruction : block.instructions) {
        if (instruction.op != Op::Constant || function_.type_of(instruction.result).constant == none)
          print(instruction);
      }
    }
  }

 private:
  std::string function_name(FunctionId id) const {
    const std::string& name = program_.functions[id].name;
    return (name.empty() ? "func" : name) + "#" + std::to_string(id);
  }
  std::string name(Reg reg) const {
    const std::string& variable = function_.registers[reg].name;
    return "%" + (variable.empty() ? "" : variable + ".") + std::to_string(reg);
  }
  std::string declaration(Reg reg) const {
    return name(reg) + ": " + describe(function_.type_of(reg), program_.language);
  }

  std::string declarations(const std::vector<Reg>& registers) const {
    std::string text;
    for (const Reg reg : registers) text += (text.empty() ? "" : ", ") + declaration(reg);
    return "(" + text + ")";
  }

  std::string operation(const Instruction& instruction) const {
    std::string text(mnemonic(instruction.op));
    switch (instruction.op) {
      case Op::Constant: return describe(program_.constants[instruction.index]);
      case Op::Narrow:
        if (instruction.primitive == nullptr)
          return text + " " + describe(instruction.tags, program_.language);
        return text + " operand " + std::to_string(instruction.index) + " of " +
               std::string(instruction.primitive->name);
      case Op::HasTag: return text + " " + describe(instruction.tags, program_.language);
      case Op::Capture: return text + " " + std::to_string(instruction.index);
      case Op::LoadGlobal:
      case Op::StoreGlobal: return text + " @" + program_.globals[instruction.index].name;
      case Op::IsClosure:
      case Op::AsClosure:
      case Op::NewClosure:
      case Op::CallDirect: return text + " " + function_name(instruction.index);
      case Op::NewMap:
        if (instruction.findings.record != none) text += "[packed]";
        for (const ConstantId key : program_.shapes[instruction.index])
          text += " ." + program_.constants[key].text;
        return text;
      case Op::Primitive:
        text = instruction.primitive->name;
        if (instruction.findings.field != none)
          text += (instruction.findings.record != none ? "[packed field " : "[field ") +
                  std::to_string(instruction.findings.field) + "]";
        if (instruction.findings.has_only_literals && compares_strings(instruction)) text += "[literals]";
        return instruction.findings.in_place ? text + "[in place]" : text;
      default: return text;
    }
  }

  bool compares_strings(const Instruction& instruction) const {
    return std::ranges::any_of(cover(function_, instruction).cases, [](const Case& match) {
      return match.overload->code_for_literals != nullptr;
    });
  }

  void print(const Instruction& instruction) {
    out_ += "    " + (instruction.result == none ? "" : declaration(instruction.result) + " = ") +
            operation(instruction);
    const char* separator = " ";
    for (const Reg operand : instruction.operands) {
      const ConstantId constant = function_.type_of(operand).constant;
      out_ += std::exchange(separator, ", ") +
              (constant != none ? describe(program_.constants[constant]) : name(operand));
    }
    separator = " -> b";
    for (const BlockId target : instruction.successors())
      out_ += std::exchange(separator, ", b") + std::to_string(target);
    out_ += '\n';
  }

  const Program& program_;
  FunctionId id_;
  const Function& function_;
  std::string& out_;
};

}  // namespace

std::string_view name_of(Tag tag) {
  constexpr std::string_view names[] = {
      "undefined", "bool",  "int",     "float",           "char", "absent",        "cursor",
      "string",    "bytes", "array",   "immutable_array", "map",  "immutable_map", "function",
      "error",     "time",  "decimal", "datetime",        "list", "dict",          "host",
      "cell"};
  static_assert(std::size(names) == KL_TAG_COUNT);
  return names[static_cast<int>(tag)];
}

std::string print(const Program& program) {
  std::string text;
  for (const FunctionId id : callees_first(program)) {
    if (program.functions[id].blocks.empty()) continue;
    if (!text.empty()) text += '\n';
    FunctionPrinter(program, id, text).print();
  }
  return text;
}

}  // namespace kiln::ir
