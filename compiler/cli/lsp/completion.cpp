// Suggests names.
#include <algorithm>

#include "compiler/cli/lsp/chain.h"
#include "compiler/cli/lsp/features.h"
#include "compiler/tengo/parse/token.h"

namespace kiln::lsp {
namespace {

void add_keywords(std::vector<Suggestion>& suggestions, SourceLanguage language) {
  if (language == SourceLanguage::Tengo) {
    for (const std::string_view keyword : tengo::keywords()) suggestions.push_back({std::string(keyword)});
    return;
  }
  for (const char* keyword :
       {"alias",   "as",     "catch",    "debug",  "default", "doc",      "else",     "export",
        "false",   "for",    "from",     "global", "if",      "import",   "is",       "let",
        "library", "match",  "meta",     "module", "nil",     "provided", "then",     "throw",
        "true",    "try",    "typeof",   "any",    "binary",  "boolean",  "datetime", "decimal",
        "dict",    "double", "function", "list",   "long",    "string",   "void"}) {
    suggestions.push_back({keyword});
  }
}

}  // namespace

std::vector<Suggestion> complete(Workspace& workspace, const Index& index, Offset cursor) {
  std::vector<Suggestion> suggestions;
  const auto suggest = [&](const std::vector<const Symbol*>& symbols) {
    for (const Symbol* symbol : symbols) suggestions.push_back({symbol->name, symbol});
  };
  const Index& stdlib = workspace.stdlib(index.language);
  const std::string_view text = index.text.bytes();
  ChainReader reader(index);
  if (const std::optional<Offset> literal = reader.open_literal(cursor)) {
    const std::string_view opening = text.substr(0, *literal);
    if (opening.ends_with("import(") || opening.ends_with(" from ")) suggest(stdlib.module.value->members);
    return suggestions;
  }

  const Offset start = reader.name_at(cursor).begin;
  if (reader.follows_dot(start)) {
    if (const Term* subject = reader.chain_before(start - 1))
      suggest(Navigator(workspace).members_of(*subject));
    return suggestions;
  }
  // A Tweakflow expression has no closer, so one that is unfinished ends with its last word.
  const bool may_continue = index.language == SourceLanguage::Tweakflow && start == cursor;
  suggest(index.all_visible(may_continue ? text.substr(0, start).find_last_not_of(" \t\r\n") + 1 : start));
  for (const Symbol* builtin : stdlib.all_visible(0)) {
    if (index.visible(builtin->name, start) == nullptr) suggest({builtin});
  }
  add_keywords(suggestions, index.language);
  return suggestions;
}

}  // namespace kiln::lsp
