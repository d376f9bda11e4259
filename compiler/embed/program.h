// A compiled program, with the host's functions and the names that it can ask for.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/tiers/engine.h"
#include "kiln/kiln.h"
#include "runtime/host/session.h"

namespace kiln::embed {

// A function or a constant that the host has added.
struct Addition {
  std::string module;  // empty for a global
  std::string name;
  kiln_function* function = nullptr;
  void* data = nullptr;
  std::string json = {};
  std::uint32_t global = 0;  // its own, or its module's
};

struct Variable {
  std::string name;
  std::uint32_t global;
  bool is_input;
  std::optional<unsigned> member = {};
};

// Is shared by the host's handle and the contexts.
class Program {
 public:
  Program(Compilation analyzed, const CompileOptions& options, std::vector<Addition> additions);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  // Null if there is none.
  const Variable* find_variable(std::string_view name) const;
  const ir::Member* find_member(std::string_view name) const;

  tiers::Engine code;
  const ir::Interface& interface;
  const std::vector<Addition> additions;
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
