// What the server answers, apart from how the protocol spells it.
#pragma once

#include "compiler/cli/lsp/navigation.h"

namespace kiln::lsp {

// ---- diagnostics.cpp ----

struct Diagnostic {
  Range range;
  bool is_error;
  std::string code;
  std::string message;

  bool operator==(const Diagnostic&) const = default;
};

// What `kiln check` would say of the text in the editor.
std::vector<Diagnostic> diagnose(Workspace& workspace, const Index& index);

// ---- completion.cpp ----

struct Suggestion {
  std::string name;
  const Symbol* symbol = nullptr;  // null for a keyword
};

std::vector<Suggestion> complete(Workspace& workspace, const Index& index, Offset cursor);

// ---- hover.cpp ----

// The symbol's own, or those of what it merely holds.
std::string signature_of(Navigator& navigator, const Symbol& symbol);
std::string doc_of(Navigator& navigator, const Symbol& symbol);

// As Markdown. `type` is what was inferred for the mention, and may be empty.
std::string describe(Navigator& navigator, const Index& index, const Mention& mention,
                     const std::string& type);

}  // namespace kiln::lsp
