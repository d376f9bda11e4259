#include "compiler/tweakflow/advice/descriptions.h"

#include "compiler/tweakflow/parse/parser.h"
#include "compiler/tweakflow/resolve/loader.h"

namespace kiln::tweakflow {
namespace {

std::string spell_type(DataType type) { return type == DataType::Any ? "" : std::string(name_of(type)); }

Entity exported(Loader& loader, Module& module, const std::string& name) {
  return loader.follow(module, *module.exports.at(name));
}

Variable& variable_of(Loader& loader, const std::string& section, const std::string& name) {
  if (section == "std/spec") return *exported(loader, *loader.load_bundled(section), name).variable;
  Module& module = *loader.load_bundled(section == "to" ? "std/spec" : "std");
  return *exported(loader, module, section).library->by_name.at(name);
}

std::vector<Section> describe_stdlib() {
  Sources sources;
  const CompileOptions options;
  Loader loader(sources, options);
  std::vector<Section> sections = read_descriptions("tweakflow");
  for (Section& section : sections) {
    for (Description& member : section.members) {
      Variable& variable = variable_of(loader, section.name, member.name);
      if (variable.unread_value != 0) variable.library->module->parser->parse_unread_value(variable);
      Description declared = describe_declaration(member.name, variable.type, variable.value);
      declared.text = std::move(member.text);
      member = std::move(declared);
    }
  }
  return sections;
}

}  // namespace

const std::vector<Section>& stdlib_sections() {
  static const std::vector<Section> sections = describe_stdlib();
  return sections;
}

Description describe_declaration(std::string_view name, DataType type, const Node* value) {
  if (value == nullptr || value->kind != Kind::Function) return {std::string(name), "", spell_type(type)};
  std::string parameters;
  for (const Node* parameter : value->leading()) {
    if (!parameters.empty()) parameters += ", ";
    if (parameter->type != DataType::Any) parameters += spell_type(parameter->type) + " ";
    parameters += parameter->text;
    if (parameter->parts.empty()) continue;
    const Span& given = parameter->first().span;
    parameters.append("=").append(given.file->text, given.begin, given.end - given.begin);
  }
  return {std::string(name), "(" + parameters + ")", spell_type(value->type)};
}

}  // namespace kiln::tweakflow
