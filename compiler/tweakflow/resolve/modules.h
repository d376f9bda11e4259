// Modules, their libraries, and the names that they import, alias and export.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>

#include "compiler/tweakflow/parse/syntax.h"

namespace kiln::tweakflow {

class Parser;
struct Module;

struct Library {
  std::string_view name;
  Span span;
  Annotations annotations;
  Module* module = nullptr;
  bool is_exported = false;
  std::deque<Variable> variables;
  std::unordered_map<std::string_view, Variable*> by_name;
};

// With its library, if it has one.
inline std::string full_name(const Variable& variable) {
  return (variable.library != nullptr ? std::string(variable.library->name) + "." : "") +
         std::string(variable.name);
}

// What a name can stand for. At most one is set.
struct Entity {
  Module* module = nullptr;
  Library* library = nullptr;
  Variable* variable = nullptr;

  explicit operator bool() const { return module != nullptr || library != nullptr || variable != nullptr; }
};

struct Import {
  std::string_view path;
  Span span;
  Module* module = nullptr;  // once it is loaded
};

// A name in a module's scope, or among its exports.
struct Binding {
  std::string_view name;
  Span span;
  Import* import = nullptr;
  std::string_view imported_name;   // empty for the whole module
  const Node* reference = nullptr;  // of an alias or an export
  Entity target;                    // once it is known
  bool is_being_followed = false;
};

enum class Origin { File, Host, Bundled };

struct Module {
  Module(const SourceFile& file, Origin origin, std::string path);
  ~Module();

  const SourceFile& file;
  Origin origin;
  std::string path;       // what its relative imports start from
  std::string directory;  // of the load path, if its imports may not leave that
  std::unique_ptr<Parser> parser;

  Annotations annotations;
  std::string_view global_name;
  Span global_span;
  std::deque<Import> imports;
  std::deque<Library> libraries;
  std::deque<Binding> bindings;  // in the order of the source
  std::unordered_map<std::string_view, Binding*> scope;
  std::unordered_map<std::string_view, Binding*> exports;
};

}  // namespace kiln::tweakflow
