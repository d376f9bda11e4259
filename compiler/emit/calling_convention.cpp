// How functions call each other. A direct call passes only what is not known while compiling: the closure if
// it has captures, and the tag and the payload of an argument only if they can vary.
//
//   f(%n: int, %x: int|string) -> float      double f(kl_context *k, kl_word n, kl_tag xtag, kl_word x)
//
// A result that may have several tags leaves its tag in k->tag.
#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {
namespace {

constexpr std::string_view rejection = "kl_wrong_argument_count(k, self, count); return 0;";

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
    return tables.resident("kl_function *", residence->closure_of(outside).function);
  is_a_value[id] = true;
  return cat("&", name_of(id), "function");
}

std::string Unit::closure_of(ir::FunctionId id) {
  if (const ir::FunctionId outside = program.functions[id].outside; outside != ir::none)
    return tables.resident("kl_word", &residence->closure_of(outside));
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

std::string Unit::entry_prototype(ir::FunctionId id) const {
  return cat("kl_word ", name_of(id), "entry(kl_context *k, kl_word self, const kl_value *given, int count)");
}

CValue given_argument(const ir::Function& function, ir::Reg parameter, TagSet tags) {
  if (function.is_variadic && parameter + 1 == function.parameter_count)
    return CValue::computed(Tag::Array, "rest", false);
  return CValue::stored(tags,
                        parameter < function.required_count
                            ? cat("given[", parameter, "]")
                            : cat("(*(count > ", parameter, " ? &given[", parameter, "] : &kl_absent))"));
}

std::string Unit::entry_checks(ir::FunctionId id) const {
  const ir::Function& function = program.functions[id];
  const std::uint32_t fixed_count = function.parameter_count - (function.is_variadic ? 1 : 0);
  const std::string is_wrong = function.is_variadic ? cat("count < ", function.required_count)
                               : function.required_count == fixed_count
                                   ? cat("count != ", fixed_count)
                                   : cat("count < ", function.required_count, " || count > ", fixed_count);
  std::string text = cat("  if (KL_UNLIKELY(", is_wrong, ")) { ", rejection, " }\n");
  if (residence != nullptr && id == program.main) {
    if (residence->on_entry != nullptr)
      text += cat("  ((void (*)(void))", reinterpret_cast<kl_word>(residence->on_entry), "L)();\n");
    for (ir::Reg i = 0; residence->on_other_tags != nullptr && i < fixed_count; ++i) {
      const std::string test =
          given_argument(function, i, any_value | Tag::Absent).has_tag(function.type_of(i).tags);
      if (test.empty()) continue;
      text += cat("  if (!(", test, ")) return ((kl_entry)",
                  reinterpret_cast<kl_word>(residence->on_other_tags), "L)(k, self, given, count);\n");
    }
    text += "  if (k->cache_count < KL_CACHES_NEEDED && !kl_reserve_caches(k, KL_CACHES_NEEDED)) return 0;\n";
  }
  if (!function.is_variadic) return text;
  return cat(text, "  kl_word rest = kl_new_array(k, &kl_value_array_type, count > ", fixed_count,
             " ? given + ", fixed_count, " : 0, count > ", fixed_count, " ? count - ", fixed_count,
             " : 0);\n  if (KL_UNLIKELY(!rest)) return 0;\n");
}

std::string write_entry(const Unit& unit, ir::FunctionId id) {
  const ir::Function& function = unit.program.functions[id];
  const std::string opening = cat("KL_LINKAGE ", unit.entry_prototype(id), " {\n");
  if (function.blocks.empty()) return cat(opening, "  ", rejection, "\n}\n");
  std::vector<CValue> arguments;
  for (ir::Reg i = 0; i < function.parameter_count; ++i)
    arguments.push_back(given_argument(function, i, function.type_of(i).tags));
  const TagSet tags = function.result.tags;
  std::string text = cat(opening, "  KL_FRAME;\n", unit.entry_checks(id), "  ", c_type(tags),
                         " result = ", unit.call(id, unit.name_of(id), "self", arguments), ";\n");
  if (tags.size() == 1) text += "  k->tag = " + tag_literal(tags.first()) + ";\n";
  return text + (is_held_as_double(tags) ? "  return KL_TO_WORD(result);\n}\n" : "  return result;\n}\n");
}

}  // namespace kiln::emit
