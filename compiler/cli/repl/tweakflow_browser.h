// Looks names up in the modules that a REPL has loaded, for completion and the backslash commands.
#pragma once

#include <map>

#include "compiler/tweakflow/resolve/loader.h"

namespace kiln::cli {

class Browser {
 public:
  // Throws CompileError, as does all that takes a reference.
  Browser(const Input& main, CompileOptions options);

  // What may follow the reference and a dot. An empty reference stands for the main module's scope.
  std::vector<std::string> names_in(const std::string& reference);

  // Null members where there is none. An empty reference stands for the main module.
  tweakflow::Annotations annotations_of(const std::string& reference);

  // Such as "data.map", if the reference leads into the standard library. Otherwise empty.
  std::string standard_name_of(const std::string& reference);

  // An expression for all that a reference, or one of the spaces `::`, `$`, `*` and `/`, holds.
  std::string contents_of(const std::string& space, bool shows_functions);

 private:
  using Members = std::map<std::string, tweakflow::Entity>;

  tweakflow::Entity find(const std::string& reference);
  Members members_of(const tweakflow::Entity& entity);
  Members follow(tweakflow::Module& module,
                 const std::unordered_map<std::string_view, tweakflow::Binding*>& names);

  Sources sources_;
  CompileOptions options_;
  tweakflow::Loader loader_{sources_, options_};
  tweakflow::Module& main_;
};

}  // namespace kiln::cli
