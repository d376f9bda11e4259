#include "compiler/tweakflow/resolve/loader.h"

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "compiler/source/embedded.h"
#include "compiler/source/spelling.h"
#include "compiler/tweakflow/advice/hints.h"
#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/front_end.h"
#include "compiler/tweakflow/parse/parser.h"
#include "runtime/system/system_text.h"

namespace kiln::tweakflow {
namespace {

namespace fs = std::filesystem;

std::string with_suffix(std::string_view path) {
  return std::string(path) + (path.ends_with(".tf") ? "" : ".tf");
}

std::string absolute_name(const fs::path& path) {
  std::error_code error;
  return fs::absolute(path, error).lexically_normal();
}

// With links followed, so that one file is one module.
std::string identity_of(const fs::path& path) {
  std::error_code error;
  return fs::weakly_canonical(absolute_name(path), error);
}

bool lies_within(const std::string& path, const std::string& directory) {
  return identity_of(path).starts_with((fs::path(identity_of(directory)) / "").native());
}

template <class... Maps>
[[noreturn]] void reject_unknown(std::string_view code, std::string message, std::string_view name,
                                 const Span& span, const Maps&... candidates) {
  std::vector<std::string_view> names;
  (std::transform(candidates.begin(), candidates.end(), std::back_inserter(names),
                  [](const auto& entry) { return entry.first; }),
   ...);
  std::sort(names.begin(), names.end());
  SpellingGuess guess(name);
  for (const std::string_view candidate : names) guess.consider(candidate);
  reject(code, std::move(message), span, guess.hint());
}

}  // namespace

void reject_member_of_variable(const Node& name) {
  const std::string text(name.text);
  reject(code::unresolved_reference, "a variable has no member " + text, name.span,
         "a dict's entry is read with [:" + text + "]");
}

const SourceFile& Loader::add_source(std::string name, std::string bytes) {
  try {
    return sources_.add(std::move(name), std::move(bytes));
  } catch (CompileError& error) {
    for (Report& report : error.reports) report.code = code::parse_error;
    throw;
  }
}

Module& Loader::add(const std::string& key, std::string name, std::string bytes, Origin origin,
                    std::string path) {
  Module& module =
      modules_.emplace_back(add_source(std::move(name), std::move(bytes)), origin, std::move(path));
  by_key_[key] = &module;
  module.parser->parse_module(module);
  if (!module.global_name.empty() && !global_modules_.emplace(module.global_name, &module).second) {
    reject_duplicate(module.global_name, module.global_span);
  }
  return module;
}

Module& Loader::load_program(const Input& input) {
  Module& main = input.path.empty() ? add("host:" + with_suffix(input.name), input.name, input.bytes,
                                          Origin::Host, input.name)
                                    : add(identity_of(input.path), absolute_name(input.path), input.bytes,
                                          Origin::File, absolute_name(input.path));
  if (main.origin == Origin::File) {
    const std::vector<std::string>& load_path = options_.tweakflow.load_path;
    const auto home = std::ranges::find_if(
        load_path, [&](const std::string& directory) { return lies_within(input.path, directory); });
    if (home != load_path.end()) main.directory = *home;
    if (home == load_path.end() && !load_path.empty()) {
      reject(code::cannot_find_module, input.path + " is not on the load path", {},
             "-I replaces the working directory; add -I . to keep it");
    }
  }
  for (const std::string& path : options_.tweakflow.modules) load(path, nullptr, {});
  // The list grows on the way.
  for (std::size_t i = 0; i < modules_.size(); ++i) {  // NOLINT(modernize-loop-convert)
    if (modules_[i].origin == Origin::Bundled) continue;
    for (Import& import : modules_[i].imports) {
      import.module = &load(import.path, &modules_[i], import.span);
      sources_.imports.push_back(import.module->file.name);
    }
  }
  for (std::size_t i = 0, count = modules_.size(); i < count; ++i) {
    if (modules_[i].origin == Origin::Bundled) continue;
    for (Binding& binding : modules_[i].bindings) follow(modules_[i], binding);
  }
  return main;
}

Module* Loader::load_bundled(const std::string& path) {
  const std::string file = with_suffix(path);
  if (const auto known = by_key_.find("bundled:" + file); known != by_key_.end()) return known->second;
  const std::string_view text = embedded_file("lib/tweakflow/" + file);
  return text.empty() ? nullptr : &add("bundled:" + file, file, std::string(text), Origin::Bundled, file);
}

Module* Loader::load_from_host(const std::string& path) {
  if (const auto known = by_key_.find("host:" + path); known != by_key_.end()) return known->second;
  std::optional<std::string> bytes = options_.resolve_import ? options_.resolve_import(path) : std::nullopt;
  return bytes ? &add("host:" + path, path, std::move(*bytes), Origin::Host, path) : nullptr;
}

// Unless `directory` is empty, the file must lie within it.
Module* Loader::load_file(const std::string& path, const std::string& directory, const Span& span) {
  std::error_code error;
  if (!options_.file_imports || !fs::exists(path, error)) return nullptr;
  if (!directory.empty() && !lies_within(path, directory)) return nullptr;
  const std::string key = identity_of(path);
  if (const auto known = by_key_.find(key); known != by_key_.end()) return known->second;
  std::optional<std::string> bytes =
      options_.unsaved_text ? options_.unsaved_text(absolute_name(path)) : std::nullopt;
  if (!bytes) bytes = read_source_bytes(path);
  if (!bytes) reject(code::io_error, "cannot read " + path + ": " + system_text(errno), span);
  Module& module = add(key, absolute_name(path), std::move(*bytes), Origin::File, absolute_name(path));
  module.directory = directory;
  return &module;
}

Module& Loader::load(std::string_view path, const Module* importer, const Span& span) {
  if (path.find('\0') != std::string_view::npos)
    reject(code::invalid_import_path, "a path cannot hold a NUL", span);
  const bool is_relative = importer != nullptr && path.starts_with('.');
  const std::string file =
      ((is_relative ? fs::path(importer->path).parent_path() : "") / with_suffix(path)).lexically_normal();
  if (importer != nullptr && importer->origin == Origin::Bundled) {
    if (Module* module = load_bundled(file)) return *module;
  }

  std::string hint;
  const std::string name = file.substr(0, file.size() - 3);
  if (!is_relative && std::ranges::count(standard_modules, name) > 0) {
    if (!options_.modules || std::ranges::count(*options_.modules, name) > 0) {
      if (Module* module = load_bundled(file)) return *module;
    }
    hint = "it is not among the standard modules that may be imported";
  }

  Module* module = is_relative && importer->origin == Origin::File
                       ? load_file(file, importer->directory, span)
                       : load_from_host(file);
  if (module == nullptr && is_relative && importer->origin == Origin::File)
    module = load_file(beside_real_file(importer->path, with_suffix(path)), importer->directory, span);
  const bool is_searched = !is_relative || importer->origin == Origin::Host;
  const std::vector<std::string>& load_path = options_.tweakflow.load_path;
  for (const std::string& directory : load_path) {
    if (module == nullptr && is_searched) module = load_file(fs::path(directory) / file, directory, span);
  }
  if (load_path.empty() && is_searched) {
    if (module == nullptr) module = load_file(file, "", span);
    if (module == nullptr) module = load_file(fs::path(modules_.front().path).parent_path() / file, "", span);
    if (module == nullptr) module = load_file(beside_real_file(modules_.front().path, file), "", span);
  }
  if (module == nullptr)
    reject(code::cannot_find_module, "cannot find module " + std::string(path), span, hint);
  return *module;
}

Entity Loader::follow(Module& module, Binding& binding) {
  if (binding.target) return binding.target;
  if (binding.is_being_followed) {
    reject(code::cyclic_reference, std::string(binding.name) + " leads back to itself", binding.span);
  }
  if (++following_depth_ > max_source_nesting) reject_nesting(binding.span);
  binding.is_being_followed = true;
  if (binding.reference != nullptr) {
    binding.target = find(*binding.reference, module, nullptr);
  } else {
    Import& import = *binding.import;
    if (import.module == nullptr) import.module = &load(import.path, &module, import.span);
    const auto exported = import.module->exports.find(binding.imported_name);
    if (exported == import.module->exports.end() && !binding.imported_name.empty()) {
      reject_unknown(
          code::cannot_find_export,
          "module " + std::string(import.path) + " does not export " + std::string(binding.imported_name),
          binding.imported_name, binding.span, import.module->exports);
    }
    binding.target = binding.imported_name.empty() ? Entity{.module = import.module}
                                                   : follow(*import.module, *exported->second);
  }
  --following_depth_;
  return binding.target;
}

Entity Loader::member_of(const Entity& owner, const Node& name) {
  const std::string text(name.text);
  if (owner.module != nullptr) {
    const auto found = owner.module->exports.find(name.text);
    if (found != owner.module->exports.end()) return follow(*owner.module, *found->second);
    reject_unknown(code::unresolved_reference, "the module does not export " + text, text, name.span,
                   owner.module->exports);
  }
  if (owner.library == nullptr) reject_member_of_variable(name);
  const auto found = owner.library->by_name.find(name.text);
  if (found != owner.library->by_name.end()) return {.variable = found->second};
  reject_unknown(code::unresolved_reference,
                 "library " + std::string(owner.library->name) + " has no variable " + text, text, name.span,
                 owner.library->by_name);
}

Entity Loader::find_first(const Node& reference, Module& module, Library* library) {
  const Node& name = reference.first();
  if (reference.op == TokenKind::GlobalAnchor) {
    if (const auto found = global_modules_.find(name.text); found != global_modules_.end())
      return {.module = found->second};
    reject(code::unresolved_reference, "no global module " + std::string(name.text) + " is loaded", name.span,
           "name its file after the main one on the command line");
  }
  if (reference.op == TokenKind::LibraryAnchor && library == nullptr) {
    reject(code::unresolved_reference, "library:: stands outside any library", reference.span);
  }
  if (reference.op == TokenKind::LibraryAnchor ||
      (reference.op != TokenKind::ModuleAnchor && library != nullptr &&
       library->by_name.contains(name.text))) {
    return member_of({.library = library}, name);
  }
  if (const auto found = module.scope.find(name.text); found != module.scope.end())
    return follow(module, *found->second);

  const std::string text(name.text);
  if (reference.parts.size() > 1 && load_bundled("std")->exports.contains(name.text)) {
    reject(code::unresolved_reference, text + " is not defined", name.span,
           "import " + text + " from \"std\";");
  }
  if (std::string hint = hint_for_foreign_name(text); !hint.empty())
    reject(code::unresolved_reference, text + " is not defined", name.span, std::move(hint));
  reject_unknown(code::unresolved_reference, text + " is not defined", text, name.span, module.scope,
                 library != nullptr ? library->by_name : decltype(library->by_name)());
}

Entity Loader::find(const Node& reference, Module& module, Library* library) {
  Entity entity = find_first(reference, module, library);
  for (const Node* name : reference.rest()) entity = member_of(entity, *name);
  return entity;
}

}  // namespace kiln::tweakflow
