// The protocol's structures as JSON. What reads them throws Json::exception if they are malformed.
#pragma once

#include <nlohmann/json.hpp>

#include "compiler/cli/lsp/features.h"

namespace kiln::lsp {

using Json = nlohmann::json;

// Gives a discarded value if it is not JSON.
Json parse_message(const std::string& text);
std::string spell_message(const Json& message);

Position read_position(const Json& position);
// Applies one of the `contentChanges` of didChange.
Text with_change(const Text& text, const Json& change);

Json capabilities();
Json write_range(const Text& text, Range range);
Json write_location(const Workspace& workspace, const Location& location);
Json write_diagnostic(const Text& text, const Diagnostic& diagnostic);
Json write_suggestion(Navigator& navigator, const Suggestion& suggestion);
// As a tree of DocumentSymbols.
Json write_outline(const Index& index);
// As a SymbolInformation.
Json write_symbol(const Workspace& workspace, const Symbol& symbol);

}  // namespace kiln::lsp
