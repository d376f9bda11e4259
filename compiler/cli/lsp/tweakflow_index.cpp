// The symbols and terms of a Tweakflow file.
#include "compiler/cli/lsp/index.h"
#include "compiler/cli/lsp/repair.h"
#include "compiler/tweakflow/advice/descriptions.h"

namespace kiln::lsp {
namespace {

class TweakflowIndexer {
  using Node = tweakflow::Node;
  using Kind = tweakflow::Kind;

 public:
  TweakflowIndexer(Index& index, const RepairedModule& source)
      : index_(index), source_(source), whole_{0, static_cast<Offset>(index.text.bytes().size())} {}

  void visit_module(const tweakflow::Module& module) {
    index_.module.value = &index_.add(Term::Kind::Record);
    index_.module.doc = doc_of(module.annotations.doc);
    index_.global_name = module.global_name;
    for (const tweakflow::Binding& binding : module.bindings) {
      const auto exported = module.exports.find(binding.name);
      if (binding.target.library == nullptr)
        visit_binding(binding, exported != module.exports.end() && exported->second == &binding);
    }
    for (const tweakflow::Library& library : module.libraries) visit_library(library);
  }

 private:
  Range range_of(const Span& span) const {
    return {source_.original(span.begin), source_.original(span.end)};
  }

  // Names are views into the source.
  Range range_of(std::string_view name) const {
    const std::size_t begin = name.data() - source_.file.text.data();
    if (name.empty() || begin > source_.file.text.size()) return {};
    return {source_.original(begin), source_.original(begin + name.size())};
  }

  static std::string doc_of(const Node* doc) {
    return doc != nullptr && doc->is_string() ? std::string(doc->text) : "";
  }

  void visit_binding(const tweakflow::Binding& binding, bool is_export) {
    Symbol symbol{.kind = Symbol::Kind::Variable,
                  .name = std::string(binding.name),
                  .range = range_of(binding.name),
                  .is_alias = true};
    if (binding.reference != nullptr) {
      symbol.value = visit_reference(*binding.reference);
    } else {
      symbol.value = &index_.add(Term::Kind::Import, binding.import->path, range_of(binding.import->span));
      if (!binding.imported_name.empty())
        symbol.value = &index_.add(Term::Kind::Member, binding.imported_name, range_of(binding.imported_name),
                                   symbol.value);
    }
    if (is_export) return index_.module.value->members.push_back(&index_.add(std::move(symbol)));
    index_.declare(std::move(symbol), whole_);
  }

  void visit_library(const tweakflow::Library& library) {
    if (library.name.empty()) return;
    const Range name = range_of(library.name);
    // The parser may have stopped inside it.
    const Range extent =
        library.span.file != nullptr ? range_of(library.span) : Range{name.begin, whole_.end};
    members_ = &index_.add(Term::Kind::Record);
    const Symbol& owner = index_.declare({.kind = Symbol::Kind::Library,
                                          .name = std::string(library.name),
                                          .range = name,
                                          .extent = extent,
                                          .value = members_,
                                          .doc = doc_of(library.annotations.doc),
                                          .is_in_outline = true},
                                         whole_);
    if (library.is_exported) index_.module.value->members.push_back(&owner);
    for (const tweakflow::Variable& variable : library.variables) {
      Symbol& symbol = declare(Symbol::Kind::Variable, variable.name, variable.type, variable.value,
                               {name.end + 1, extent.end});
      symbol.extent.end = std::max(symbol.extent.end, range_of(variable.span).end);
      symbol.doc = doc_of(variable.annotations.doc);
      symbol.parent = &owner;
      symbol.is_in_outline = true;
      members_->members.push_back(&symbol);
      visit_value(symbol, variable.value);
    }
    // A chain of operators is as deep as it is long, so this goes by a list.
    while (!unvisited_.empty()) {
      const Node& node = *unvisited_.back();
      unvisited_.pop_back();
      visit(node);
    }
  }

  Symbol& declare(Symbol::Kind kind, std::string_view name, tweakflow::DataType type, const Node* value,
                  Range scope) {
    const Description declared = tweakflow::describe_declaration(name, type, value);
    return index_.declare({.kind = declared.parameters.empty() ? kind : Symbol::Kind::Function,
                           .name = std::string(name),
                           .range = range_of(name),
                           .signature = signature_of(declared).substr(name.size())},
                          scope);
  }

  void visit_value(Symbol& symbol, const Node* value) {
    if (value == nullptr) return;
    if (value->kind == Kind::Reference) {
      symbol.value = visit_reference(*value);
    } else {
      unvisited_.push_back(value);
    }
  }

  Term* visit_reference(const Node& reference) {
    const std::string_view first = reference.first().text;
    Term* term = nullptr;
    if (reference.op == tweakflow::TokenKind::GlobalAnchor) {
      term = &index_.add(Term::Kind::GlobalModule, first, range_of(first));
    } else if (reference.op == tweakflow::TokenKind::LibraryAnchor) {
      term = &index_.add(Term::Kind::Member, first, range_of(first), members_);
    } else {
      const bool is_anchored = reference.op == tweakflow::TokenKind::ModuleAnchor;
      term = &index_.add(is_anchored ? Term::Kind::TopLevelName : Term::Kind::Name, first, range_of(first));
    }
    for (const Node* name : reference.rest())
      term = &index_.add(Term::Kind::Member, name->text, range_of(name->text), term);
    return term;
  }

  void visit(const Node& node) {
    if (node.kind == Kind::Reference) return void(visit_reference(node));
    const Range whole = range_of(node.span);
    for (std::size_t i = 0; i < node.parts.size(); ++i) {
      const Node& part = *node.parts[i];
      if (part.kind == Kind::Definition) {
        const Offset start = node.kind == Kind::Let ? whole.begin : range_of(part.span).begin;
        Symbol& symbol =
            declare(Symbol::Kind::Variable, part.text, part.type, &part.first(), {start, whole.end});
        if (part.parts.size() > 1) symbol.doc = doc_of(part.parts[1]);
        visit_value(symbol, &part.first());
        continue;
      }
      if (part.kind == Kind::Parameter || part.kind == Kind::Generator || part.kind == Kind::Name)
        declare(Symbol::Kind::Parameter, part.text, part.type, nullptr,
                {range_of(part.text).begin, whole.end});
      if (node.kind == Kind::Match && i % 2 == 1)
        declare_captures(part, {range_of(part.span).begin, range_of(node.parts[i + 1]->span).end});
      unvisited_.push_back(&part);
    }
  }

  void declare_captures(const Node& pattern, Range scope) {
    if (pattern.kind == Kind::ValuePattern) return;
    if (pattern.kind == Kind::Guard) return declare_captures(pattern.first(), scope);
    if (pattern.kind == Kind::Entry) return declare_captures(pattern.last(), scope);
    if (!pattern.text.empty())
      declare(Symbol::Kind::Parameter, pattern.text, tweakflow::DataType::Any, nullptr, scope);
    for (const Node* part : pattern.parts) declare_captures(*part, scope);
  }

  Index& index_;
  const RepairedModule& source_;
  const Range whole_;
  Term* members_ = nullptr;  // of the current library
  std::vector<const Node*> unvisited_;
};

}  // namespace

void index_tweakflow(Index& index) {
  const std::unique_ptr<RepairedModule> source = parse_repaired(without_byte_order_mark(index.text.bytes()));
  if (source->module != nullptr) TweakflowIndexer(index, *source).visit_module(*source->module);
}

}  // namespace kiln::lsp
