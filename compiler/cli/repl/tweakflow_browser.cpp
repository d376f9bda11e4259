#include "compiler/cli/repl/tweakflow_browser.h"

#include "compiler/cli/tweakflow_scope.h"
#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/parser.h"

namespace kiln::cli {

using tweakflow::Entity;

Browser::Browser(const Input& main, CompileOptions options)
    : options_(std::move(options)), main_(loader_.load_program(main)) {}

Entity Browser::find(const std::string& reference) {
  tweakflow::Parser parser(loader_.add_source("repl", reference));
  const tweakflow::Node& node = parser.parse_expression();
  if (node.kind != tweakflow::Kind::Reference) {
    tweakflow::reject(tweakflow::code::parse_error, "expected the name of a module, a library or a variable",
                      node.span);
  }
  return loader_.find(node, main_, nullptr);
}

Browser::Members Browser::follow(tweakflow::Module& module,
                                 const std::unordered_map<std::string_view, tweakflow::Binding*>& names) {
  Members members;
  for (const auto& [name, binding] : names) members.emplace(name, loader_.follow(module, *binding));
  return members;
}

Browser::Members Browser::members_of(const Entity& entity) {
  if (entity.module != nullptr) return follow(*entity.module, entity.module->exports);
  Members members;
  if (entity.library == nullptr) return members;
  for (const auto& [name, variable] : entity.library->by_name)
    members.emplace(name, Entity{.variable = variable});
  return members;
}

std::vector<std::string> Browser::names_in(const std::string& reference) {
  std::vector<std::string> names;
  for (const auto& [name, entity] :
       reference.empty() ? follow(main_, main_.scope) : members_of(find(reference))) {
    names.push_back(name);
  }
  return names;
}

tweakflow::Annotations Browser::annotations_of(const std::string& reference) {
  const Entity entity = reference.empty() ? Entity{.module = &main_} : find(reference);
  if (entity.module != nullptr) return entity.module->annotations;
  return entity.library != nullptr ? entity.library->annotations : entity.variable->annotations;
}

std::string Browser::standard_name_of(const std::string& reference) {
  const Entity entity = find(reference);
  const tweakflow::Library* library = entity.variable != nullptr ? entity.variable->library : entity.library;
  if (library == nullptr || library->module->origin != tweakflow::Origin::Bundled) return {};
  // What std/spec exports by itself lies in libraries that are internal.
  const bool is_loose = library->module->path == "std/spec.tf" && library->name != "to";
  const std::string owner = is_loose ? "std/spec" : std::string(library->name);
  return entity.variable != nullptr ? owner + "." + std::string(entity.variable->name) : owner;
}

std::string Browser::contents_of(const std::string& space, bool shows_functions) {
  // Modules may export each other, so the walk has a depth.
  const auto expand = [&](const auto& again, const Entity& entity, const std::string& path,
                          int depth) -> std::string {
    if (const tweakflow::Variable* variable = entity.variable) {
      return shows_functions && variable->is_function() ? string_literal(source_of(variable->value->span))
                                                        : path;
    }
    if (entity.module != nullptr && depth > 1) return string_literal(entity.module->file.name);
    std::string text = "{";
    for (const auto& [name, member] : members_of(entity)) {
      text +=
          string_literal(name) + " " + again(again, member, path + "." + identifier(name), depth + 1) + ",";
    }
    return text + "}";
  };
  std::string text;
  if (space == "/") {
    for (const tweakflow::Module& module : loader_.modules()) text += string_literal(module.file.name) + ",";
    return "[" + text + "]";
  }
  if (space == "*") {
    for (const auto& [name, member] : members_of({.module = &main_})) text += string_literal(name) + ",";
    return "[" + text + "]";
  }
  if (space == "::") {
    for (const auto& [name, member] : follow(main_, main_.scope)) {
      text += string_literal(name) + " " + expand(expand, member, "::" + identifier(name), 1) + ",";
    }
    return "{" + text + "}";
  }
  if (space != "$") return expand(expand, find(space), space, 0);
  for (tweakflow::Module& module : loader_.modules()) {
    if (module.global_name.empty()) continue;
    text += string_literal(module.global_name) + " " +
            expand(expand, {.module = &module}, "$" + identifier(module.global_name), 0) + ",";
  }
  return "{" + text + "}";
}

}  // namespace kiln::cli
