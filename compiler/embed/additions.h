// The functions and constants that a host adds to a program. The functions and the shapes of the modules are
// made once, so a context only copies words to get them.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "compiler/embed/functions.h"
#include "runtime/host/host_context.h"
#include "runtime/string/string.h"

namespace kiln::embed {

struct Addition {
  std::string module;  // empty for a global
  std::string name;
  FunctionBody body = {};
  std::string json = {};     // of a constant
  std::uint32_t global = 0;  // its own, or its module's
};

class Additions {
 public:
  explicit Additions(std::vector<Addition> additions);
  Additions(const Additions&) = delete;
  Additions& operator=(const Additions&) = delete;

  void install_globals(host::HostContext& k) const;
  void install_modules(host::HostContext& k) const;

  std::optional<std::uint32_t> global_of_module(std::string_view name) const;

 private:
  struct Module {
    std::string_view name;
    std::uint32_t global;
    std::vector<const Addition*> members = {};
    std::vector<Value> values = {};  // undefined for constants
    bool has_constants = false;
    // Absent if a name spells an int, which no shape may have.
    std::optional<Type> shape = {};
    std::vector<kl_string*> keys = {};
    std::string key_index = {};
  };

  Module& module_of(const Addition& addition);
  void make_shape(Module& module);

  const std::vector<Addition> all_;
  std::deque<HostFunction> functions_;
  std::deque<String> keys_;
  std::vector<Value> first_globals_;  // up to the last one that is a function
  std::vector<const Addition*> global_constants_;
  std::deque<Module> modules_;
};

}  // namespace kiln::embed
