// Binds names to variables, orders the variables, and reports every error that needs no running program.
#pragma once

#include <deque>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "compiler/tweakflow/resolve/loader.h"

namespace kiln::tweakflow {

class Resolver {
 public:
  Resolver(Loader& loader, const CompileOptions& options) : loader_(loader), options_(options) {}

  // Every variable of a module that is not bundled.
  void resolve_module(Module& module);
  // An expression in a module's scope.
  void resolve_expression(Node& expression, Module& module);
  // Resolves the bundled variables that have been reached. Gives all, in the order of evaluation.
  std::vector<Variable*> finish();

 private:
  // The variables of a `let`, or of the like, while their values are being resolved.
  struct Group {
    Variable* current = nullptr;
  };
  struct Local {
    Variable* variable;
    const Group* group;
    int function_depth;
  };
  class Scope;
  // Held while inside a construct. Bounds the recursion here, and so that of lowering.
  class Level {
   public:
    Level(Resolver& resolver, const Node& construct);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --resolver_.nesting_; }

   private:
    Resolver& resolver_;
  };

  // resolver.cpp. Each `visit` gives the type that the node is known to have, as the language defines that.
  DataType visit(Node& node);
  DataType visit_primary(Node& node);
  DataType visit_construct(Node& node);
  DataType visit_link(Node& link, DataType first_type);
  DataType visit_binary(Node& node, DataType left);
  DataType visit_if(Node& node);
  DataType visit_container(Node& node);
  void visit_as(Node& node, DataType type);
  void visit_annotations(const Annotations& annotations);

  // scopes.cpp
  void reach(Variable& variable);
  void resolve_variable(Variable& variable);
  void visit_reference(Node& node);
  void visit_function(Node& node);
  void visit_constant(Node& value);
  void visit_via(Node& via);
  DataType visit_let(Node& node);
  void visit_for(Node& node);
  void visit_definition(Node& definition, Group& group);
  DataType visit_match(Node& node);
  void visit_pattern(Node& pattern, std::vector<Node*>& captures);
  void visit_try(Node& node);

  Loader& loader_;
  const CompileOptions& options_;
  std::vector<Variable*> reached_;
  std::deque<Variable> local_variables_;

  Module* module_ = nullptr;
  Variable* library_variable_ = nullptr;
  std::unordered_map<std::string_view, std::vector<Local>> locals_;
  int nesting_ = 0;
  int function_depth_ = 0;
  // Within what must be a constant, such as a parameter's default: the depth of functions at which it stands.
  std::optional<int> constant_depth_;
};

}  // namespace kiln::tweakflow
