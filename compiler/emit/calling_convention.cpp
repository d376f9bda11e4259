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

std::string Unit::description_of(ir::FunctionId id) {
  if (const ir::FunctionId outside = program.functions[id].outside; outside != ir::none)
    return address_literal("kl_function", residence->closure_of(outside).function);
  is_a_value[id] = true;
  return cat("&", name_of(id), "function");
}

std::string Unit::closure_of(ir::FunctionId id) {
  if (const ir::FunctionId outside = program.functions[id].outside; outside != ir::none)
    return int_literal(word_of(&residence->closure_of(outside)));
  is_a_value[id] = true;
  return cat("((kl_word)&", name_of(id), "closure)");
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

namespace {

constexpr std::string_view entry_parameters =
    "(kl_context *k, kl_word self, const kl_value *arguments, int count)";

std::uint32_t fixed_count_of(const ir::Function& function) {
  return function.parameter_count - (function.is_variadic ? 1 : 0);
}

std::string argument_place(const ir::Function& function, ir::Reg parameter) {
  if (parameter < function.required_count) return cat("arguments[", parameter, "]");
  return cat("(*(count > ", parameter, " ? &arguments[", parameter, "] : &kl_absent))");
}

// `checks` come after that of the number of arguments.
std::string entry_body(const Unit& unit, ir::FunctionId id, const std::string& checks) {
  const ir::Function& function = unit.program.functions[id];
  const std::uint32_t fixed_count = fixed_count_of(function);
  const std::string rejection = "kl_wrong_argument_count(k, self, count); return 0;";
  if (function.blocks.empty()) return cat(" {\n  ", rejection, "\n}\n");

  std::string text =
      cat(" {\n  KL_FRAME;\n  if (KL_UNLIKELY(count < ", function.required_count,
          function.is_variadic ? "" : cat(" || count > ", fixed_count), ")) { ", rejection, " }\n", checks);
  std::vector<CValue> arguments;
  for (ir::Reg i = 0; i < fixed_count; ++i)
    arguments.push_back(CValue::stored(function.type_of(i).tags, argument_place(function, i)));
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

}  // namespace

std::string write_entry(const Unit& unit, ir::FunctionId id) {
  return cat("static kl_word ", unit.name_of(id), "entry", entry_parameters, entry_body(unit, id, ""));
}

std::string write_region_entry(const Unit& unit) {
  const ir::Function& root = unit.program.functions[unit.program.main];
  std::string checks;
  if (const kl_entry other = unit.residence->on_other_tags) {
    for (ir::Reg i = 0; i < fixed_count_of(root); ++i) {
      const TagSet possible =
          unit.program.language.value_tags | (i < root.required_count ? TagSet() : Tag::Absent);
      const std::string test =
          CValue::stored(possible, argument_place(root, i)).has_tag(root.type_of(i).tags);
      if (test.empty()) continue;
      checks += cat("  if (!(", test, ")) return ((kl_entry)", reinterpret_cast<kl_word>(other),
                    "L)(k, self, arguments, count);\n");
    }
  }
  if (const std::uint32_t count = unit.tables.cache_count(); count > 0)
    checks += cat("  if (k->cache_count < ", count, " && !kl_reserve_caches(k, ", count, ")) return 0;\n");
  return cat("kl_word ", region_symbol, entry_parameters, entry_body(unit, unit.program.main, checks));
}

}  // namespace kiln::emit
