// How functions call each other. A direct call passes only what is not known: the closure if there are
// captures, and of each argument the tag and the payload as far as they can vary.
#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {
namespace {

bool is_passed(const ir::Function& function, ir::Reg parameter) {
  return function.type_of(parameter).constant == ir::none;
}

}  // namespace

// libtcc has room for only so many arguments.
bool takes_list(const ir::Function& function) { return function.parameter_count > 32; }

std::string Unit::name_of(ir::FunctionId id) const {
  return identifier(program.functions[id].name, "function", id) + "_";
}

std::string Unit::prototype(ir::FunctionId id, const std::string& name) const {
  const ir::Function& function = program.functions[id];
  std::string text = cat(c_type(function.result.tags), " ", name, "(kl_context *k",
                         function.capture_count > 0 ? ", kl_word self" : "");
  if (takes_list(function)) return text + ", const kl_value *given)";
  for (ir::Reg parameter = 0; parameter < function.parameter_count; ++parameter) {
    if (!is_passed(function, parameter)) continue;
    const CValue variable = variable_of(function, parameter);
    if (variable.tags.size() > 1) text += ", kl_tag " + variable.tag;
    if (has_payload(variable.tags)) text += cat(", ", c_type(variable.tags), " ", variable.payload);
  }
  return text + ")";
}

std::string Unit::call(ir::FunctionId id, const std::string& name, const std::string& closure,
                       const std::vector<CValue>& arguments) const {
  const ir::Function& function = program.functions[id];
  std::string text = name + (function.capture_count > 0 ? "(k, " + closure : "(k");
  if (takes_list(function)) {
    text += cat(", (kl_value[", arguments.size(), "]){");
    for (const CValue& argument : arguments) text += cat("{", argument.tag, ", {", argument.word(), "}}, ");
    return text + "})";
  }
  for (ir::Reg parameter = 0; parameter < function.parameter_count; ++parameter) {
    if (!is_passed(function, parameter)) continue;
    const TagSet tags = function.type_of(parameter).tags;
    if (tags.size() > 1) text += ", " + arguments[parameter].tag;
    if (has_payload(tags)) text += ", " + arguments[parameter].as(tags);
  }
  return text + ")";
}

std::string write_entry(const Unit& unit, ir::FunctionId id) {
  const ir::Function& function = unit.program.functions[id];
  const std::uint32_t fixed_count = function.parameter_count - (function.is_variadic ? 1 : 0);
  std::string text = cat("static kl_word ", unit.name_of(id),
                         "entry(kl_context *k, kl_word self, const kl_value *arguments, int count) {\n");
  const std::string rejection = "kl_wrong_argument_count(k, self, count); return 0;";
  if (function.blocks.empty()) return cat(text, "  ", rejection, "\n}\n");

  text += cat("  KL_FRAME;\n  if (KL_UNLIKELY(count < ", function.required_count,
              function.is_variadic ? "" : cat(" || count > ", fixed_count), ")) { ", rejection, " }\n");
  std::vector<CValue> arguments;
  for (ir::Reg i = 0; i < fixed_count; ++i) {
    const std::string place = i < function.required_count
                                  ? cat("arguments[", i, "]")
                                  : cat("(*(count > ", i, " ? &arguments[", i, "] : &kl_absent))");
    arguments.push_back(CValue::stored(function.type_of(i).tags, place));
  }
  if (function.is_variadic) {
    text += cat("  kl_word rest = kl_new_array(k, &kl_value_array_type, count > ", fixed_count,
                " ? arguments + ", fixed_count, " : 0, count > ", fixed_count, " ? count - ", fixed_count,
                " : 0);\n  if (KL_UNLIKELY(!rest)) return 0;\n");
    arguments.push_back(CValue::computed(Tag::Array, "rest", false));
  }
  const TagSet tags = function.result.tags;
  text += cat("  ", c_type(tags), " result = ", unit.call(id, unit.name_of(id), "self", arguments), ";\n");
  if (tags.size() == 1) text += "  k->tag = " + tag_literal(tags.first()) + ";\n";
  return text + (is_held_as_double(tags) ? "  return KL_TO_WORD(result);\n}\n" : "  return result;\n}\n");
}

}  // namespace kiln::emit
