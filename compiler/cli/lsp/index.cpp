#include "compiler/cli/lsp/index.h"

#include <algorithm>
#include <filesystem>

namespace kiln::lsp {
namespace {

const Symbol* innermost(const std::vector<const Symbol*>& candidates, Offset offset) {
  const Symbol* found = nullptr;
  for (const Symbol* candidate : candidates) {
    if (candidate->scope.touches(offset) &&
        (found == nullptr || candidate->scope.begin >= found->scope.begin))
      found = candidate;
  }
  return found;
}

}  // namespace

Index::Index(SourceLanguage language, std::string path, Text text)
    : language(language),
      path(std::move(path)),
      text(std::move(text)),
      module{.kind = Symbol::Kind::Module, .name = std::filesystem::path(this->path).stem(), .index = this} {}

Symbol& Index::add(Symbol symbol) {
  symbol.index = this;
  symbol.extent = {
      std::min(symbol.extent.end == 0 ? symbol.range.begin : symbol.extent.begin, symbol.range.begin),
      std::max(symbol.extent.end, symbol.range.end)};
  return symbols.emplace_back(std::move(symbol));
}

Symbol& Index::declare(Symbol symbol, Range scope) {
  Symbol& added = add(std::move(symbol));
  added.scope = scope;
  declared_[added.name].push_back(&added);
  return added;
}

Term& Index::add(Term::Kind kind, std::string_view name, Range range, const Term* subject) {
  return terms.emplace_back(Term{kind, this, std::string(name), range, subject});
}

const Symbol* Index::visible(const std::string& name, Offset offset) const {
  const auto candidates = declared_.find(name);
  return candidates != declared_.end() ? innermost(candidates->second, offset) : nullptr;
}

std::vector<const Symbol*> Index::all_visible(Offset offset) const {
  std::vector<const Symbol*> found;
  for (const auto& [name, candidates] : declared_) {
    if (const Symbol* symbol = innermost(candidates, offset)) found.push_back(symbol);
  }
  std::ranges::sort(found, {}, &Symbol::name);
  return found;
}

}  // namespace kiln::lsp
