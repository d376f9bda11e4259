// A program's modules, loaded, resolved and checked: all that can be known without lowering it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "compiler/tweakflow/resolve/resolver.h"

namespace kiln::tweakflow {

// It refers to the sources and the options, which must outlive it.
class Analysis {
  Loader loader_;
  Resolver resolver_;
  std::deque<Module> expression_sources_;

 public:
  // Throws CompileError.
  Analysis(Sources& sources, const Input& input, const CompileOptions& options);

  std::deque<Module>& modules() { return loader_.modules(); }

  // "library.variable" of the main module, or null.
  Variable* find_variable(std::string_view name) const;

  const CompileOptions& options;
  Module& main;
  // All variables of the modules, and those of std that they reach, in the order of evaluation.
  std::vector<Variable*> variables;
  Variable* entry_variable = nullptr;
  // The entry's expression, or those of its arguments.
  std::vector<Node*> expressions;

 private:
  void add_expression(const std::string& text, Module* scope);
};

// The text of a PackedLiteral, for a node that is_literal: doc and meta, for one.
std::string pack_literal(const Node& literal);

}  // namespace kiln::tweakflow
