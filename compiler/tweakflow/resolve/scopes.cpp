// The constructs that declare names, and the references to them.
#include <algorithm>
#include <unordered_set>
#include <utility>

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/parser.h"
#include "compiler/tweakflow/resolve/defaults.h"
#include "compiler/tweakflow/resolve/java_classes.h"
#include "compiler/tweakflow/resolve/ordering.h"
#include "compiler/tweakflow/resolve/resolver.h"

namespace kiln::tweakflow {

// The names that it declares hide outer ones for as long as it exists.
class Resolver::Scope {
 public:
  explicit Scope(Resolver& resolver) : resolver_(resolver) {}
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    for (const std::string_view name : names_) resolver_.locals_[name].pop_back();
  }

  Variable& declare(Node& node, const Group* group = nullptr) {
    if (!names_.insert(node.text).second) reject_duplicate(node.text, node.span);
    node.variable = &resolver_.local_variables_.emplace_back(
        Variable{.name = node.text,
                 .span = node.span,
                 .type = node.type,
                 .value = node.kind == Kind::Definition ? &node.first() : nullptr});
    resolver_.locals_[node.text].push_back({node.variable, group, resolver_.function_depth_});
    return *node.variable;
  }

 private:
  Resolver& resolver_;
  std::unordered_set<std::string_view> names_;
};

void Resolver::resolve_module(Module& module) {
  module_ = &module;
  visit_annotations(module.annotations);
  for (Library& library : module.libraries) {
    visit_annotations(library.annotations);
    for (Variable& variable : library.variables) {
      visit_annotations(variable.annotations);
      reach(variable);
    }
  }
}

void Resolver::resolve_expression(Node& expression, Module& module) {
  module_ = &module;
  visit(expression);
}

void Resolver::reach(Variable& variable) {
  if (!std::exchange(variable.is_reached, true)) reached_.push_back(&variable);
}

std::vector<Variable*> Resolver::finish() {
  constexpr std::size_t most_reports = 10;
  CompileError errors;
  // The list grows on the way.
  for (std::size_t i = 0; i < reached_.size() && errors.reports.size() < most_reports; ++i) {
    try {
      resolve_variable(*reached_[i]);
    } catch (CompileError& error) {
      errors.reports.push_back(std::move(error.reports.front()));
      function_depth_ = 0;
      constant_depth_.reset();
    }
  }
  if (!errors.reports.empty()) throw std::move(errors);
  return order_by_use(reached_);
}

void Resolver::resolve_variable(Variable& variable) {
  module_ = variable.library->module;
  if (variable.unread_value != 0) module_->parser->parse_unread_value(variable);
  library_variable_ = &variable;
  if (variable.value != nullptr) visit_as(*variable.value, variable.type);
  library_variable_ = nullptr;
}

void Resolver::visit_reference(Node& node) {
  // `$native.name` is left to lowering.
  if (node.op == TokenKind::GlobalAnchor && module_->origin == Origin::Bundled) return;

  const auto local = node.op == TokenKind::End ? locals_.find(node.first().text) : locals_.end();
  const bool is_local = local != locals_.end() && !local->second.empty();
  if (constant_depth_ && (!is_local || local->second.back().function_depth <= *constant_depth_)) {
    reject(code::literal_value_required, "only a constant can stand here, not a variable", node.span);
  }
  Variable* user = library_variable_;
  if (is_local) {
    if (node.parts.size() > 1) reject_member_of_variable(*node.parts[1]);
    const Local& found = local->second.back();
    node.variable = found.variable;
    user = found.group != nullptr ? found.group->current : nullptr;
  } else {
    const Entity entity = loader_.find(node, *module_, user != nullptr ? user->library : nullptr);
    if (entity.variable == nullptr) {
      reject(code::invalid_reference_target,
             std::string(node.last().text) + " is a " + (entity.module != nullptr ? "module" : "library") +
                 ", not a value",
             node.span);
    }
    node.variable = entity.variable;
    reach(*node.variable);
  }
  ++node.variable->reference_count;
  if (user != nullptr) user->uses.push_back(node.variable);
}

void Resolver::visit_function(Node& node) {
  for (const Node* parameter : node.leading()) {
    if (parameter->parts.empty()) continue;
    visit_constant(parameter->first());
    if (module_->origin != Origin::Bundled) check_default(*parameter);
  }
  ++function_depth_;
  Scope scope(*this);
  for (Node* parameter : node.leading()) scope.declare(*parameter);
  node.last().kind == Kind::Via ? visit_via(node.last()) : visit_as(node.last(), node.type);
  --function_depth_;
}

void Resolver::visit_constant(Node& value) {
  const std::optional<int> outer = std::exchange(constant_depth_, function_depth_);
  visit(value);
  constant_depth_ = outer;
}

// The natives of bundled modules trust their arguments, so other modules get at them only through std.
void Resolver::visit_via(Node& via) {
  visit_constant(via.first());
  if (via.first().kind == Kind::Dict && via.first().is_literal) {
    for (const Node* entry : via.first().parts) {
      if (entry->first().text == "class" && entry->last().is_string()) via.text = entry->last().text;
    }
  }
  if (via.text.empty()) reject(code::user_class_spec_missing, "via needs a dict with a :class", via.span);
  if (module_->origin == Origin::Bundled) return;

  const std::vector<std::string>& inputs = options_.inputs;
  if (const auto bound = std::ranges::find(inputs, host_input_mark + std::string(via.text));
      bound != inputs.end()) {
    via.input = bound - inputs.begin();
    return;
  }
  const Options& options = options_.tweakflow;
  if (options.allows_via && !options.allows_via(module_->file.name)) {
    reject(code::native_code_restricted, "this module may not have native functions", via.span);
  }

  const bool has_std = !options_.modules || std::ranges::count(*options_.modules, "std") > 0;
  if (has_std) via.variable = standard_function_of_class(loader_, via.text);
  if (via.variable == nullptr) {
    reject(code::user_class_incompatible, "no native function is known as " + std::string(via.text), via.span,
           "kiln runs no Java classes; a host program can supply the function");
  }
  reach(*via.variable);
  ++via.variable->reference_count;
  if (library_variable_ != nullptr) library_variable_->uses.push_back(via.variable);
}

void Resolver::visit_definition(Node& definition, Group& group) {
  for (Node* annotation : definition.rest()) visit_annotations({annotation});
  group.current = definition.variable;
  visit_as(definition.first(), definition.kind == Kind::Generator ? DataType::Any : definition.type);
  group.current = nullptr;
}

DataType Resolver::visit_let(Node& node) {
  Scope scope(*this);
  Group group;
  for (Node* definition : node.leading()) node.order.push_back(&scope.declare(*definition, &group));
  for (Node* definition : node.leading()) visit_definition(*definition, group);
  node.order = order_by_use(node.order);
  return visit(node.last());
}

// Each clause sees the names before it, and its own. Each generator after the first is a loop within a loop.
void Resolver::visit_for(Node& node) {
  Scope scope(*this);
  std::deque<Group> groups;
  std::deque<Level> loops;
  for (Node* clause : node.parts) {
    if (clause->kind != Kind::Generator && clause->kind != Kind::Definition) {
      visit(*clause);
      continue;
    }
    if (clause->kind == Kind::Generator && clause != &node.first()) loops.emplace_back(*this, *clause);
    Variable& variable = scope.declare(*clause, &groups.emplace_back());
    visit_definition(*clause, groups.back());
    order_by_use({&variable});
  }
}

DataType Resolver::visit_match(Node& node) {
  visit(node.first());
  std::optional<DataType> common;
  for (std::size_t i = 1; i < node.parts.size(); i += 2) {
    Node& line = *node.parts[i];
    if (line.kind == Kind::DefaultPattern && i + 2 < node.parts.size()) {
      reject(code::default_pattern_not_last, "the default line of a match must be its last", line.span);
    }
    // A pattern's own expressions do not see what it captures.
    std::vector<Node*> captures;
    visit_pattern(line.kind == Kind::Guard ? line.first() : line, captures);
    Scope scope(*this);
    for (Node* capture : captures) scope.declare(*capture);
    if (line.kind == Kind::Guard) visit(line.last());
    const DataType type = visit(*node.parts[i + 1]);
    common = common.value_or(type) == type ? type : DataType::Any;
  }
  return common.value_or(DataType::Any);
}

void Resolver::visit_pattern(Node& pattern, std::vector<Node*>& captures) {
  if (pattern.kind == Kind::ValuePattern) return void(visit(pattern.first()));
  if (!pattern.text.empty()) captures.push_back(&pattern);
  if (pattern.kind == Kind::Capture) return visit_pattern(pattern.first(), captures);
  if (pattern.parts.empty()) return;
  const Level level(*this, pattern);
  std::unordered_set<std::string_view> keys;
  bool has_rest = false;
  for (Node* part : pattern.parts) {
    if (part->kind == Kind::RestPattern && std::exchange(has_rest, true))
      reject_duplicate("@...", part->span);
    const bool is_entry = part->kind == Kind::Entry;
    if (is_entry && !keys.insert(part->first().text).second) reject_duplicate(part->first().text, part->span);
    visit_pattern(is_entry ? part->last() : *part, captures);
  }
}

void Resolver::visit_try(Node& node) {
  visit(node.first());
  // The two names may be the same, and then mean the trace.
  Scope error_scope(*this);
  Scope trace_scope(*this);
  if (node.parts.size() > 2) error_scope.declare(*node.parts[1]);
  if (node.parts.size() > 3) trace_scope.declare(*node.parts[2]);
  visit(node.last());
}

}  // namespace kiln::tweakflow
