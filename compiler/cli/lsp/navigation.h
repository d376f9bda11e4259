// Follows terms to the symbols that they stand for, from file to file.
#pragma once

#include "compiler/cli/lsp/workspace.h"

namespace kiln::lsp {

struct Location {
  const Index* index;
  Range range;

  bool operator==(const Location&) const = default;
};

// The name under a cursor.
struct Mention {
  Range range;
  const Symbol* symbol = nullptr;  // null if it cannot be told
};

class Navigator {
 public:
  explicit Navigator(Workspace& workspace) : workspace_(workspace) {}

  std::optional<Mention> mention_at(const Index& index, Offset offset);

  // Past imports and exports that only hand it on.
  const Symbol& definition_of(const Symbol& symbol);
  // The same, and past variables that merely hold another, as after `split := text.split`.
  const Symbol& origin_of(const Symbol& symbol);

  std::vector<Location> references_to(const Symbol& symbol, const Index& asker, bool includes_declaration);
  std::vector<const Symbol*> members_of(const Term& term);

 private:
  // Null where the trail ends.
  const Symbol* symbol_of(const Term* term);
  const Term* value_of(const Term* term);
  const Symbol* find_global_module(const Term& term);
  const Symbol& follow(const Symbol& symbol, bool stops_at_variables);

  // Terms can form cycles, so each question gets this many steps.
  static constexpr int most_steps = 256;
  Workspace& workspace_;
  int steps_left_ = most_steps;
  std::unordered_map<std::string, const Symbol*> global_modules_;
};

}  // namespace kiln::lsp
