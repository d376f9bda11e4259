// Puts a symbol into words.
#include "compiler/cli/lsp/features.h"
#include "compiler/source/comments.h"

namespace kiln::lsp {
namespace {

std::string own_doc(const Symbol& symbol) {
  if (!symbol.doc.empty() || symbol.index->path.empty()) return symbol.doc;
  if (symbol.kind == Symbol::Kind::Parameter || symbol.kind == Symbol::Kind::Module) return {};
  // The comment above a line is about the first thing that the line declares.
  const std::string_view before = std::string_view(symbol.index->text.bytes()).substr(0, symbol.range.begin);
  const std::size_t last_mark = before.find_last_of("({[,;:\n");
  if (last_mark == std::string_view::npos || before[last_mark] != '\n') return {};
  return comment_above(before, symbol.index->language == SourceLanguage::Tengo ? "//" : "#");
}

std::string qualified_name(const Symbol& symbol) {
  const Symbol* owner = symbol.parent;
  if (owner == nullptr || (owner->kind != Symbol::Kind::Module && owner->kind != Symbol::Kind::Library) ||
      owner->name == "std/spec") {
    return symbol.name;
  }
  return owner->name.substr(owner->name.rfind('/') + 1) + "." + symbol.name;
}

}  // namespace

std::string signature_of(Navigator& navigator, const Symbol& symbol) {
  const Symbol& origin = navigator.origin_of(symbol);
  if (origin.kind == Symbol::Kind::Module) return "module " + origin.name;
  if (origin.kind == Symbol::Kind::Library) return "library " + origin.name;
  const Symbol& definition = navigator.definition_of(symbol);
  return qualified_name(definition) + (origin.kind == Symbol::Kind::Function ? origin : definition).signature;
}

std::string doc_of(Navigator& navigator, const Symbol& symbol) {
  for (const Symbol* candidate : {&symbol, &navigator.definition_of(symbol)}) {
    // What stands above an import is seldom about the name.
    const bool is_import = candidate->is_alias && candidate->index->language == SourceLanguage::Tweakflow;
    if (std::string doc = is_import ? "" : own_doc(*candidate); !doc.empty()) return doc;
  }
  const Symbol& origin = navigator.origin_of(symbol);
  return origin.kind == Symbol::Kind::Variable || origin.kind == Symbol::Kind::Field ? "" : own_doc(origin);
}

std::string describe(Navigator& navigator, const Index& index, const Mention& mention,
                     const std::string& type) {
  const Symbol* symbol = mention.symbol;
  std::string heading = symbol != nullptr ? signature_of(navigator, *symbol)
                                          : index.text.bytes().substr(
                                                mention.range.begin, mention.range.end - mention.range.begin);
  const Symbol* origin = symbol != nullptr ? &navigator.origin_of(*symbol) : nullptr;
  // The library's signatures have their types, and a module's would list all its members.
  const bool needs_type = !type.empty() && (origin == nullptr || (origin->kind != Symbol::Kind::Module &&
                                                                  origin->kind != Symbol::Kind::Library &&
                                                                  !origin->index->path.empty()));
  const bool is_bare = heading.find_first_of("(:") == std::string::npos;
  if (needs_type && is_bare) heading += ": " + type;
  std::string text = std::string("```") + (index.language == SourceLanguage::Tengo ? "tengo" : "tweakflow") +
                     "\n" + heading + "\n```";
  if (const std::string doc = symbol != nullptr ? doc_of(navigator, *symbol) : ""; !doc.empty())
    text += "\n\n" + doc;
  if (needs_type && !is_bare && !heading.ends_with(": " + type) && type != "any" && type != "function")
    text += "\n\nInferred: `" + type + "`";
  return text;
}

}  // namespace kiln::lsp
