// A compiled program, with the host's functions and the names that it can ask for.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/backend/shared_object.h"
#include "compiler/embed/additions.h"
#include "compiler/tiers/engine.h"
#include "kiln/kiln.h"
#include "runtime/host/host_context.h"

struct kiln_variable {
  std::string name;
  std::uint32_t global;
  bool is_input;
  std::optional<unsigned> member = {};

  bool can_be_set() const { return is_input || !member; }
};

namespace kiln::embed {

using Variable = kiln_variable;

// Is shared by the host's handle and the contexts.
class Program {
 public:
  Program(Compilation analyzed, const CompileOptions& options, std::vector<Addition> additions,
          bool uses_system_compiler);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  // Null if there is none.
  const Variable* find_variable(std::string_view name) const;
  const ir::Member* find_member(std::string_view name) const;

  const std::unique_ptr<const backend::SharedObject>
      shared_object;  // if there is one, it runs instead of the engine
  tiers::Engine code;
  const ir::Interface& interface;
  const Additions additions;
  const std::vector<std::string> standard_modules;  // those that it may import
  std::vector<Variable> variables;
  kl_module module{};

 private:
  std::vector<kl_member> members_;
  std::map<std::string_view, const Variable*> variables_by_name_;
};

}  // namespace kiln::embed

struct kiln_program {
  std::shared_ptr<const kiln::embed::Program> shared;
};
