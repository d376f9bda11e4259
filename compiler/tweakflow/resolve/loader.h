// Finds and parses the modules of a program, and follows names from one to another.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>

#include "compiler/options.h"
#include "compiler/tweakflow/resolve/modules.h"

namespace kiln::tweakflow {

[[noreturn]] void reject_member_of_variable(const Node& name);

class Loader {
 public:
  Loader(Sources& sources, const CompileOptions& options) : sources_(sources), options_(options) {}

  // Loads the main module, the further ones of the options, and all that they import. What bundled modules
  // import is loaded only once a name leads there.
  Module& load_program(const Input& input);

  // `path` is such as "std". Null if there is none.
  Module* load_bundled(const std::string& path);

  // What a reference stands for in a module. `library` is the one that it stands in, if any.
  Entity find(const Node& reference, Module& module, Library* library);
  Entity follow(Module& module, Binding& binding);

  // Source that is not a module's.
  const SourceFile& add_source(std::string name, std::string bytes);

  std::deque<Module>& modules() { return modules_; }

 private:
  Module& add(const std::string& key, std::string name, std::string bytes, Origin origin, std::string path);
  Module& load(std::string_view path, const Module* importer, const Span& span);
  Module* load_from_host(const std::string& path);
  Module* load_file(const std::string& path, const std::string& directory, const Span& span);
  Entity member_of(const Entity& owner, const Node& name);
  Entity find_first(const Node& reference, Module& module, Library* library);

  Sources& sources_;
  const CompileOptions& options_;
  std::deque<Module> modules_;
  std::map<std::string, Module*> by_key_;
  std::map<std::string_view, Module*> global_modules_;
  int following_depth_ = 0;
};

}  // namespace kiln::tweakflow
