#include "compiler/tengo/advice/descriptions.h"

#include <algorithm>

#include "compiler/source/embedded.h"
#include "compiler/tengo/resolve/builtins.h"
#include "compiler/tengo/resolve/exports.h"
#include "compiler/tengo/resolve/resolver.h"
#include "kiln/internal/tengo.h"
#include "lib/tengo/modules.h"
#include "runtime/string/string.h"
#include "runtime/values/metamethods.h"

namespace kiln::tengo {
namespace {

void add_result(Section& section, const Native& native) {
  const auto member = std::ranges::find(section.members, native.name(), &Description::name);
  if (member == section.members.end()) return;
  const Traits& traits = native.traits;
  if (!member->result.empty()) {
    if (traits.result.meets(Tag::Error)) member->result += " | error";
  } else if (traits.result != Tag::Undefined && spell_tags(traits.result) != "any") {
    member->result = spell_tags(traits.result, traits.items == any_value ? "" : spell_tags(traits.items));
  }
}

void complete_from_natives(Section& section, const NativeModule& module) {
  for (const NativeList* list : module.functions) {
    for (const Native* native : *list) add_result(section, *native);
  }
  if (module.constants.empty()) return;
  Context k(kl_tengo_language);
  for (const NativeConstant& constant : module.constants) {
    const String text = static_string(constant.text);
    const Value value = constant.text.data() != nullptr ? text.value() : constant.scalar;
    section.members.push_back(
        {.name = std::string(constant.name), .result = spell_tags(value.tag), .constant = as_text(k, value)});
  }
}

void complete_from_source(Section& section) {
  Syntax syntax;
  Sources sources;
  const Input input{"", section.name, std::string(embedded_file("lib/tengo/" + section.name + ".tengo"))};
  for (ir::Member& member : describe_exports(resolve(syntax, sources, input, {.as_module = true}))) {
    std::string parameters;
    for (const ir::Parameter& parameter : member.parameters.value_or(std::vector<ir::Parameter>()))
      parameters.append(parameters.empty() ? "" : ", ").append(parameter.name);
    section.members.push_back({member.name, "(" + parameters + ")", "", member.doc});
  }
}

std::vector<Section> describe_stdlib() {
  std::vector<Section> sections = read_descriptions("tengo");
  for (Section& section : sections) {
    if (section.name == builtins_section) {
      for (const Builtin& builtin : all_builtins()) add_result(section, *builtin.native);
    }
    for (const NativeModule* module : native_modules()) {
      if (module->name == section.name) complete_from_natives(section, *module);
    }
    if (std::ranges::count(source_modules, section.name) > 0) complete_from_source(section);
  }
  return sections;
}

}  // namespace

const std::vector<Section>& stdlib_sections() {
  static const std::vector<Section> sections = describe_stdlib();
  return sections;
}

std::string spell_tags(TagSet tags, const std::string& items, const std::string& fields) {
  constexpr std::pair<Tag, std::string_view> names[] = {{Tag::Int, "int"},
                                                        {Tag::Float, "float"},
                                                        {Tag::Bool, "bool"},
                                                        {Tag::Char, "char"},
                                                        {Tag::String, "string"},
                                                        {Tag::Bytes, "bytes"},
                                                        {Tag::Array, "array"},
                                                        {Tag::ImmutableArray, "immutable-array"},
                                                        {Tag::Map, "map"},
                                                        {Tag::ImmutableMap, "immutable-map"},
                                                        {Tag::Function, "function"},
                                                        {Tag::Time, "time"},
                                                        {Tag::Host, "object"},
                                                        {Tag::Error, "error"},
                                                        {Tag::Undefined, "undefined"}};
  // A longer list tells a reader nothing.
  constexpr int most_alternatives = 6;
  if (tags.size() > most_alternatives) return "any";
  std::string text;
  for (const auto& [tag, name] : names) {
    if (!tags.meets(tag)) continue;
    text.append(text.empty() ? "" : " | ").append(name);
    const bool has_choice = items.find(" | ") != std::string::npos && !items.ends_with('}');
    if (any_array.meets(tag) && !items.empty()) text += has_choice ? " of (" + items + ")" : " of " + items;
    if (any_map.meets(tag) && !fields.empty()) text += " {" + fields + "}";
  }
  return text;
}

ArgumentCount count_arguments(std::string_view parameters) {
  const auto count_in = [](std::string_view list) -> std::size_t {
    const bool is_empty = list.find_first_not_of("()[, ") == std::string_view::npos;
    return is_empty ? 0 : 1 + std::ranges::count(list.substr(0, list.find_last_not_of(", ") + 1), ',');
  };
  const bool is_variadic = parameters.find("...") != std::string_view::npos;
  return {count_in(parameters.substr(0, parameters.find_first_of("[."))),
          is_variadic ? SIZE_MAX : count_in(parameters)};
}

}  // namespace kiln::tengo
