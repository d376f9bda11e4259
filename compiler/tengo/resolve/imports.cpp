#include "compiler/tengo/resolve/imports.h"

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "compiler/source/diagnostic.h"
#include "compiler/source/embedded.h"
#include "compiler/tengo/advice/hints.h"
#include "compiler/tengo/front_end.h"
#include "lib/tengo/modules.h"
#include "runtime/system/system_text.h"

namespace kiln::tengo {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const Node& import, std::string message, std::string hint = {}) {
  Report report = make_report("Compile Error", std::move(message), import.span);
  report.hint = std::move(hint);
  reject(std::move(report));
}

std::optional<FoundModule> find_standard(const std::string& name) {
  for (const NativeModule* module : native_modules()) {
    if (module->name == name) return FoundModule{.native = module};
  }
  if (std::ranges::find(source_modules, name) == std::end(source_modules)) return std::nullopt;
  return FoundModule{.name = name, .bytes = std::string(embedded_file("lib/tengo/" + name + ".tengo"))};
}

FoundModule find_file(const Node& import, const std::string& importer) {
  const std::string name(import.text);
  const std::string file = name.ends_with(".tengo") ? name : name + ".tengo";
  std::error_code error;
  const auto absolute = [&](const fs::path& path) {
    return fs::absolute(path, error).lexically_normal().string();
  };
  const auto exists = [&](const std::string& path) {
    return file.find('\0') == std::string::npos && fs::exists(path, error);
  };
  const std::string beside = absolute(fs::path(importer).parent_path() / file);
  if (exists(beside)) return {.name = beside, .path = beside};
  for (const std::string& path : {absolute(beside_real_file(importer, file)), absolute(file)}) {
    if (exists(path)) return {.name = path, .path = path};
  }
  fail(import, "module file path error: module '" + name + "' not found at: " + beside,
       hint_for_module(name));
}

}  // namespace

std::vector<std::string_view> standard_modules() {
  std::vector<std::string_view> names;
  for (const NativeModule* module : native_modules()) names.push_back(module->name);
  names.insert(names.end(), std::begin(source_modules), std::end(source_modules));
  return names;
}

std::string home_of(const std::string& importer) {
  std::error_code error;
  return fs::is_symlink(importer, error) ? importer : fs::path(importer).parent_path().string();
}

FoundModule find_module(const Node& import, const std::string& importer, const CompileOptions& options) {
  const std::string name(import.text);
  if (name.empty()) fail(import, "empty module name");
  if (std::optional<std::string> bytes =
          options.resolve_import ? options.resolve_import(name) : std::nullopt) {
    return {.name = name, .path = importer, .bytes = std::move(bytes)};
  }
  if (std::optional<FoundModule> standard = find_standard(name)) {
    if (!options.modules || std::ranges::count(*options.modules, name) > 0) return std::move(*standard);
    fail(import, "module '" + name + "' not found",
         "it is not among the modules that this script may import");
  }
  if (!options.file_imports) fail(import, "module '" + name + "' not found", hint_for_module(name));
  FoundModule file = find_file(import, importer);
  if (options.unsaved_text) file.bytes = options.unsaved_text(file.name);
  return file;
}

std::string read_module(const Node& import, FoundModule& module) {
  if (!module.bytes) module.bytes = read_source_bytes(module.name);
  if (!module.bytes) fail(import, "module file read error: " + module.name + ": " + system_text(errno));
  return std::move(*module.bytes);
}

}  // namespace kiln::tengo
