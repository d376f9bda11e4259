#include "compiler/cli/lsp/navigation.h"

#include <algorithm>
#include <set>

#include "compiler/cli/lsp/chain.h"

namespace kiln::lsp {

const Symbol* Navigator::symbol_of(const Term* term) {
  if (term == nullptr || --steps_left_ < 0) return nullptr;
  switch (term->kind) {
    case Term::Kind::Name:
      if (const Symbol* symbol = term->index->visible(term->name, term->range.begin)) return symbol;
      return workspace_.stdlib(term->index->language).visible(term->name, 0);
    case Term::Kind::TopLevelName: return term->index->visible(term->name, 0);
    case Term::Kind::Import: return workspace_.find_module(*term->index, term->name);
    case Term::Kind::GlobalModule: return find_global_module(*term);
    case Term::Kind::Member: {
      const Term* record = value_of(term->subject);
      if (record == nullptr) return nullptr;
      const auto found = std::ranges::find(record->members, term->name, &Symbol::name);
      return found != record->members.end() ? *found : nullptr;
    }
    default: return nullptr;
  }
}

// A record or a function.
const Term* Navigator::value_of(const Term* term) {
  if (term == nullptr || --steps_left_ < 0) return nullptr;
  if (term->kind == Term::Kind::Record || term->kind == Term::Kind::Function) return term;
  if (term->kind != Term::Kind::Call) {
    const Symbol* symbol = symbol_of(term);
    return symbol != nullptr ? value_of(symbol->value) : nullptr;
  }
  const Term* callee = value_of(term->subject);
  if (const Term* result = callee != nullptr ? value_of(callee->subject) : nullptr) return result;
  // Modules often pass what they export through a wrapper, as in `export seal({...})`.
  return value_of(term->argument);
}

const Symbol* Navigator::find_global_module(const Term& term) {
  const auto [entry, is_new] = global_modules_.try_emplace(term.name);
  if (!is_new) return entry->second;
  for (const Index* index : workspace_.files_with("global", term.index)) {
    if (index->global_name == term.name) entry->second = &index->module;
  }
  return entry->second;
}

const Symbol& Navigator::follow(const Symbol& symbol, bool stops_at_variables) {
  steps_left_ = most_steps;
  const Symbol* last = &symbol;
  while (last->is_alias || (!stops_at_variables && last->kind != Symbol::Kind::Module)) {
    const Symbol* next = symbol_of(last->value);
    if (next == nullptr) break;
    last = next;
  }
  return *last;
}

const Symbol& Navigator::definition_of(const Symbol& symbol) { return follow(symbol, true); }
const Symbol& Navigator::origin_of(const Symbol& symbol) { return follow(symbol, false); }

std::vector<const Symbol*> Navigator::members_of(const Term& term) {
  steps_left_ = most_steps;
  const Term* record = value_of(&term);
  return record != nullptr ? record->members : std::vector<const Symbol*>();
}

std::optional<Mention> Navigator::mention_at(const Index& index, Offset offset) {
  steps_left_ = most_steps;
  for (const Symbol& symbol : index.symbols) {
    if (symbol.range.touches(offset)) return Mention{symbol.range, &symbol};
  }
  // The last, since `import("a")` ends where a member of it may start.
  const Term* found = nullptr;
  for (const Term& term : index.terms) {
    if (!term.name.empty() && term.range.touches(offset)) found = &term;
  }
  if (found != nullptr) return Mention{found->range, symbol_of(found)};

  // It may lie in a statement that did not parse.
  ChainReader reader(index);
  const Range name = reader.name_at(offset);
  if (name.begin == name.end || reader.open_literal(offset)) return std::nullopt;
  return Mention{name, symbol_of(reader.chain_before(name.end))};
}

std::vector<Location> Navigator::references_to(const Symbol& symbol, const Index& asker,
                                               bool includes_declaration) {
  const Symbol& target = definition_of(symbol);
  std::vector<const Index*> files = {target.index};
  if (target.kind != Symbol::Kind::Parameter) files = workspace_.files_with(target.name, &asker);
  for (const Index* known : {&asker, target.index}) {
    if (!known->path.empty() && std::ranges::count(files, known) == 0) files.push_back(known);
  }

  std::vector<Location> locations;
  for (const Index* index : files) {
    std::set<Range> ranges;
    std::set<std::string_view> names = {target.name};
    for (const Symbol& other : index->symbols) {
      if (&other == &target ? !includes_declaration : !other.is_alias || &definition_of(other) != &target)
        continue;
      ranges.insert(other.range);
      names.insert(other.name);
    }
    for (const Term& term : index->terms) {
      if (!names.contains(term.name) &&
          !(term.kind == Term::Kind::Import && target.kind == Symbol::Kind::Module))
        continue;
      steps_left_ = most_steps;
      const Symbol* meant = symbol_of(&term);
      if (meant != nullptr && &definition_of(*meant) == &target) ranges.insert(term.range);
    }
    for (const Range range : ranges) locations.push_back({index, range});
  }
  return locations;
}

}  // namespace kiln::lsp
