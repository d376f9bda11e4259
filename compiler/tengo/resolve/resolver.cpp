#include "compiler/tengo/resolve/resolver.h"

#include <algorithm>
#include <filesystem>
#include <map>
#include <unordered_map>

#include "compiler/source/diagnostic.h"
#include "compiler/source/spelling.h"
#include "compiler/tengo/advice/hints.h"
#include "compiler/tengo/parse/parser.h"
#include "compiler/tengo/resolve/builtins.h"
#include "compiler/tengo/resolve/imports.h"
#include "lib/tengo/modules.h"

namespace kiln::tengo {
namespace {

// C compilers take more than linear time over one function, so a main file is cut after this many nodes.
constexpr std::size_t nodes_per_part = 1500;
constexpr std::size_t most_reports = 10;

// What the files of a program share.
struct Resolution {
  Syntax& syntax;
  Sources& sources;
  const CompileOptions& options;
  std::unordered_map<std::string, Routine*> modules = {};  // null while a module is being resolved
  std::unordered_map<std::string_view, Variable*> host_modules = {};
  std::map<std::pair<std::string, std::string_view>, Node*> imports = {};  // by folder and name
  int depth = 0;                                                           // of nodes and imports together
  CompileError errors = {};
};

class FileResolver {
 public:
  FileResolver(Resolution& all, std::string path)
      : all_(all), path_(std::move(path)), home_(home_of(path_)) {}

  Routine& resolve_module(Node& root, const std::string& name) {
    start(root, name);
    open_scope();
    visit_children(root);
    return *routine_;
  }

  // The builtins share the top level's scope, so they cannot be redeclared there.
  Routine& resolve_main(Node& root) {
    start(root, "main").is_main = true;
    for (const std::string& name : all_.options.inputs) {
      Variable& input = declare(all_.syntax.input_names.emplace_back(name));
      input.is_input = input.is_exposed = input.is_reassigned = true;
      if (!name.starts_with(host_input_mark)) continue;
      input.is_captured = true;
      all_.host_modules[input.name.substr(1)] = &input;
    }
    if (all_.options.as_expression && (root.children.size() != 1 || root[0].kind >= NodeKind::Assign))
      complain(root.children.empty() ? root : root.last(), "expected one expression");
    for (std::size_t i = 0; i < root.children.size(); ++i) {
      if (nodes_in_part_ > nodes_per_part) {
        routine_->part_starts.push_back(i);
        nodes_in_part_ = 0;
      }
      visit(root.children[i]);
    }
    return *routine_;
  }

 private:
  struct Binding {
    Variable* variable = nullptr;
    std::size_t scope = 0;
  };

  // What a declaration hides, until its scope closes.
  struct Hidden {
    Binding* place;
    Binding binding;
  };

  Routine& start(const Node& root, const std::string& name) {
    file_ = routine_ = &all_.syntax.routines.emplace_back(Routine{.node = &root, .name = name});
    open_scope();
    return *routine_;
  }

  void open_scope() { scopes_.push_back(hidden_.size()); }

  void close_scope() {
    for (; hidden_.size() > scopes_.back(); hidden_.pop_back())
      *hidden_.back().place = hidden_.back().binding;
    scopes_.pop_back();
  }

  Variable& add_variable(Variable variable) {
    variable.number = all_.syntax.variables.size();
    return all_.syntax.variables.emplace_back(variable);
  }

  Variable& declare(std::string_view name) {
    Variable& variable = add_variable({.name = name, .owner = routine_, .innermost_user = routine_});
    variable.part = file_->part_starts.size();
    if (routine_->is_main && scopes_.size() == 1 && all_.options.exposure != Exposure::Nobody) {
      variable.is_exposed = true;
      variable.is_reassigned = all_.options.exposure == Exposure::LaterPrograms;
    }
    Binding& binding = bindings_[name];
    hidden_.push_back({&binding, std::exchange(binding, {&variable, scopes_.size()})});
    return variable;
  }

  const Binding* find(std::string_view name) {
    Binding& binding = bindings_[name];
    if (const Builtin* builtin = binding.variable == nullptr ? find_builtin(name) : nullptr)
      binding = {&add_variable({.name = name, .builtin = builtin->native}), 1};
    return binding.variable == nullptr ? nullptr : &binding;
  }

  void complain(const Node& node, std::string message, std::string hint = {}) {
    all_.errors.reports.push_back(make_report("Compile Error", std::move(message), node.span));
    all_.errors.reports.back().hint = std::move(hint);
    if (all_.errors.reports.size() == most_reports) throw std::move(all_.errors);
  }

  void visit_children(Node& node) {
    for (Node* child : node.children) visit(child);
  }

  void visit(Node* node) {
    if (node == nullptr) return;
    if (routine_->is_main) ++nodes_in_part_;
    ++all_.depth;
    visit_by_kind(node);
    --all_.depth;
  }

  void visit_by_kind(Node* node) {
    switch (node->kind) {
      case NodeKind::Name: return visit_name(*node, *node);
      case NodeKind::Function: return visit_function(*node, nullptr);
      case NodeKind::Import: return visit_import(*node);
      case NodeKind::Assign:
        return node->op == TokenKind::Define ? visit_definition(*node) : visit_assignment(*node);
      case NodeKind::Tuple:
        return complain(
            *node, "tuple assignment not allowed",
            "assign one variable at a time; a function returns several values in an array or a map");
      case NodeKind::If: return visit_if(*node);
      case NodeKind::For:
      case NodeKind::ForIn: return visit_loop(*node);
      case NodeKind::Block:
        open_scope();
        visit_children(*node);
        return close_scope();
      case NodeKind::Break:
      case NodeKind::Continue:
        if (loop_depth_ > 0) return;
        return complain(*node, std::string(node->kind == NodeKind::Break ? "break" : "continue") +
                                   " not allowed outside loop");
      case NodeKind::Return:
        if (routine_->is_main) return complain(*node, "return not allowed outside function");
        return visit_children(*node);
      case NodeKind::Export:
        if (routine_ != file_) return complain(*node, "export not allowed inside function");
        if (!routine_->is_main) visit_children(*node);
        return;
      default: return visit_children(*node);
    }
  }

  void visit_name(Node& name, const Node& blamed) {
    const Binding* binding = find(name.text);
    if (binding == nullptr)
      return complain(blamed, "unresolved reference '" + std::string(name.text) + "'",
                      hint_for_unresolved(name.text, name.span, guess_name(name.text)));
    Variable& variable = *(name.variable = binding->variable);
    if (variable.builtin != nullptr) return;
    if (variable.owner != routine_ || variable.part != file_->part_starts.size()) variable.is_captured = true;
    if (variable.owner->is_main) return;
    for (Routine* user = routine_; user != variable.innermost_user; user = user->parent)
      user->free_variables.push_back(&variable);
    variable.innermost_user = routine_;
  }

  std::string guess_name(std::string_view written) const {
    SpellingGuess guess(written);
    for (const auto& [name, binding] : bindings_) {
      if (binding.variable != nullptr && !name.starts_with(host_input_mark)) guess.consider(name);
    }
    for (const Builtin& builtin : all_builtins()) guess.consider(builtin.native->name());
    return guess.hint();
  }

  void visit_function(Node& node, const Variable* own_name) {
    node.routine = &all_.syntax.routines.emplace_back(
        Routine{.parent = routine_, .node = &node, .name = std::string(node.text), .own_name = own_name});
    routine_ = node.routine;
    const int outer_loop_depth = std::exchange(loop_depth_, 0);
    open_scope();
    for (Node* parameter : std::span(node.children).first(node.children.size() - 1)) {
      parameter->variable = &declare(parameter->text);
    }
    visit(node.children.back());
    close_scope();
    loop_depth_ = outer_loop_depth;
    routine_ = routine_->parent;
    for (Variable* variable : node.routine->free_variables) variable->innermost_user = routine_;
  }

  // Only a function literal sees the variable that it initialises.
  void visit_definition(Node& node) {
    Node& target = *node.children[0];
    Node& value = *node.children[1];
    if (target.kind == NodeKind::Postfix) return complain(node, "operator ':=' not allowed with selector");
    if (target.kind != NodeKind::Name) return complain(node, "operator ':=' needs a name on its left");
    if (const Binding* earlier = find(target.text); earlier != nullptr && earlier->scope == scopes_.size()) {
      // A REPL takes it as an assignment, so that the functions of earlier inputs see the new value.
      if (earlier->variable->is_input && all_.options.exposure == Exposure::LaterPrograms) {
        node.op = TokenKind::Assign;
        return visit_assignment(node);
      }
      complain(node, "'" + std::string(target.text) + "' redeclared in this block",
               earlier->variable->builtin != nullptr ? "it is the name of a builtin function"
                                                     : "assign to it with '='");
    }
    if (value.kind != NodeKind::Function) visit(&value);
    target.variable = &declare(target.text);
    target.variable->initializer = &value;
    if (value.kind == NodeKind::Function) visit_function(value, target.variable);
  }

  void visit_assignment(Node& node) {
    Node& target = *node.children[0];
    Node& root = target.kind == NodeKind::Postfix ? *target.children[0] : target;
    const std::span<Node*> path =
        std::span(target.children).subspan(&root == &target ? target.children.size() : 1);
    if (root.kind != NodeKind::Name ||
        !std::ranges::all_of(path, [](Node* step) { return step->kind == NodeKind::Index; })) {
      return complain(node, "unresolved reference ''",
                      "the target of an assignment is a name, or an item or field of one");
    }
    visit_name(root, node);
    if (root.variable != nullptr && root.variable->builtin != nullptr) {
      complain(node, "cannot assign to builtin function '" + std::string(root.text) + "'");
    }
    if (root.variable != nullptr && path.empty()) root.variable->is_reassigned = true;
    visit(node.children[1]);
    for (Node* step : path) visit(step);
  }

  // What an arm's header declares is visible in the arms that follow.
  void visit_if(Node& node) {
    for (Node* arm : node.children) {
      open_scope();
      visit(arm);
    }
    for (std::size_t i = 0; i < node.children.size(); ++i) close_scope();
  }

  void visit_loop(Node& node) {
    open_scope();
    if (node.kind == NodeKind::ForIn) visit(node.children[2]);
    for (Node* head : {node.children[0], node.children[1]}) {
      if (node.kind == NodeKind::For) visit(head);
      if (node.kind == NodeKind::ForIn && head != nullptr) head->variable = &declare(head->text);
    }
    ++loop_depth_;
    visit(node.children[3]);
    --loop_depth_;
    if (node.kind == NodeKind::For) visit(node.children[2]);
    close_scope();
  }

  void visit_import(Node& node) {
    if (const auto added = all_.host_modules.find(node.text); added != all_.host_modules.end()) {
      node.variable = added->second;
      return;
    }
    // Large programs import a module many times, and looking for a file is slow.
    Node*& earlier = all_.imports[{home_, node.text}];
    if (earlier != nullptr) {
      node.module = earlier->module;
      node.routine = earlier->routine;
      return;
    }
    import_module(node);
    if (node.module != nullptr || node.routine != nullptr) earlier = &node;
  }

  void import_module(Node& node) {
    FoundModule found = find_module(node, path_, all_.options);
    node.module = found.native;
    if (found.native == &io_module) all_.syntax.imports_io = true;
    if (found.native != nullptr) return;
    all_.sources.imports.push_back(found.name);
    if (const auto known = all_.modules.find(found.name); known != all_.modules.end()) {
      node.routine = known->second;
      if (node.routine == nullptr) complain(node, "cyclic module import: " + found.name);
      return;
    }
    // Each module on the way here has its own nesting, and all of it is on the stack.
    if (all_.depth > 4 * max_source_nesting) return complain(node, "nesting of imports is too deep");
    all_.modules[found.name] = nullptr;
    const std::size_t earlier_nodes = all_.syntax.nodes.size();
    Node& root = parse(all_.syntax, all_.sources.add(found.name, read_module(node, found), true), false);
    node.routine =
        &FileResolver(all_, found.path).resolve_module(root, std::filesystem::path(found.name).stem());
    node.routine->total_size = all_.syntax.nodes.size() - earlier_nodes;
    all_.modules[found.name] = node.routine;
    all_.syntax.modules.push_back(node.routine);
  }

  Resolution& all_;
  std::string path_;
  std::string home_;
  Routine* file_ = nullptr;
  Routine* routine_ = nullptr;
  std::pmr::unordered_map<std::string_view, Binding> bindings_{&all_.syntax.arena};
  std::vector<Hidden> hidden_;
  std::vector<std::size_t> scopes_;  // where each starts in hidden_
  int loop_depth_ = 0;
  std::size_t nodes_in_part_ = 0;
};

}  // namespace

const Routine& resolve(Syntax& syntax, Sources& sources, const Input& input, const CompileOptions& options) {
  Resolution all{syntax, sources, options};
  Routine* main = nullptr;
  try {
    Node& root = parse(syntax, sources.add(input.name, input.bytes, true), true);
    FileResolver resolver(all, input.path);
    main = options.as_module ? &resolver.resolve_module(root, "main") : &resolver.resolve_main(root);
    main->total_size = syntax.nodes.size();
  } catch (CompileError& fatal) {
    std::ranges::move(fatal.reports, std::back_inserter(all.errors.reports));
  }
  if (!all.errors.reports.empty()) throw std::move(all.errors);
  return *main;
}

}  // namespace kiln::tengo
