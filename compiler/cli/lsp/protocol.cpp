#include "compiler/cli/lsp/protocol.h"

#include <re2/re2.h>

#include "runtime/text/utf8.h"

namespace kiln::lsp {
namespace {

// A buffer may hold bytes that are no UTF-8, or half of a surrogate pair, and editors pass those on. Each
// becomes U+FFFD, which is one unit of UTF-16 too.
std::string as_valid_unicode(const std::string& text) {
  std::string valid;
  const RE2 pair(R"((?i)\\ud[89ab]..\\ud[c-f]..)");
  const RE2 half(R"((?i)\\ud[89a-f]..)");
  for (std::size_t offset = 0; offset < text.size();) {
    const bool is_escape = text[offset] == '\\';
    if (is_escape && RE2::FullMatch(text.substr(offset, 12), pair)) {
      valid.append(text, std::exchange(offset, offset + 12), 12);
    } else if (is_escape && RE2::FullMatch(text.substr(offset, 6), half)) {
      utf8::append(valid, utf8::replacement);
      offset += 6;
    } else if (is_escape) {
      valid.append(text, std::exchange(offset, offset + 2), 2);
    } else {
      const auto [code_point, width] = utf8::decode(text, offset);
      utf8::append(valid, code_point);
      offset += width;
    }
  }
  return valid;
}

struct KindNumbers {
  int of_symbol;
  int of_completion;
};

KindNumbers numbers_of(Symbol::Kind kind) {
  switch (kind) {
    case Symbol::Kind::Module: return {2, 9};
    case Symbol::Kind::Library: return {3, 9};
    case Symbol::Kind::Function: return {12, 3};
    case Symbol::Kind::Field: return {8, 5};
    case Symbol::Kind::Constant: return {14, 21};
    default: return {13, 6};
  }
}

Json write_position(Position position) {
  return {{"line", position.line}, {"character", position.character}};
}

const Symbol* parent_in_outline(const Symbol& symbol) {
  const Symbol* parent = symbol.parent;
  while (parent != nullptr && !parent->is_in_outline) parent = parent->parent;
  return parent;
}

using Children = std::unordered_map<const Symbol*, std::vector<const Symbol*>>;

Json write_children(const Symbol* parent, Children& children) {
  Json list = Json::array();
  for (const Symbol* symbol : children[parent]) {
    const Text& text = symbol->index->text;
    Json& item = list.emplace_back();
    item["name"] = symbol->name.empty() ? "\"\"" : symbol->name;
    item["detail"] = symbol->signature;
    item["kind"] = numbers_of(symbol->kind).of_symbol;
    item["range"] = write_range(text, symbol->extent);
    item["selectionRange"] = write_range(text, symbol->range);
    if (children.contains(symbol)) item["children"] = write_children(symbol, children);
  }
  return list;
}

}  // namespace

Json parse_message(const std::string& text) {
  Json message = Json::parse(text, nullptr, false);
  return message.is_discarded() ? Json::parse(as_valid_unicode(text), nullptr, false) : std::move(message);
}

std::string spell_message(const Json& message) {
  return message.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Position read_position(const Json& position) {
  const auto bounded = [](const Json& number) {
    return static_cast<std::int64_t>(std::clamp(number.get<double>(), -1.0, 1e15));
  };
  return {bounded(position.at("line")), bounded(position.at("character"))};
}

Text with_change(const Text& text, const Json& change) {
  const auto& inserted = change.at("text").get_ref<const std::string&>();
  if (!change.contains("range") || change["range"].is_null()) return Text(inserted);
  const Offset begin = text.offset_at(read_position(change["range"].at("start")));
  const Offset end = std::max(begin, text.offset_at(read_position(change["range"].at("end"))));
  return Text(std::string(text.bytes()).replace(begin, end - begin, inserted));
}

Json capabilities() {
  return Json::parse(R"({
    "positionEncoding": "utf-16",
    "textDocumentSync": {"openClose": true, "change": 2, "save": true},
    "completionProvider": {"triggerCharacters": ["."]},
    "hoverProvider": true,
    "definitionProvider": true,
    "referencesProvider": true,
    "documentSymbolProvider": true,
    "workspaceSymbolProvider": true
  })");
}

Json write_range(const Text& text, Range range) {
  Json written;
  written["start"] = write_position(text.position_at(range.begin));
  written["end"] = write_position(text.position_at(range.end));
  return written;
}

Json write_location(const Workspace& workspace, const Location& location) {
  Json written;
  written["uri"] = workspace.uri_of(*location.index);
  written["range"] = write_range(location.index->text, location.range);
  return written;
}

Json write_diagnostic(const Text& text, const Diagnostic& diagnostic) {
  Json written = {{"range", write_range(text, diagnostic.range)},
                  {"severity", diagnostic.is_error ? 1 : 2},
                  {"source", "kiln"},
                  {"message", diagnostic.message}};
  if (!diagnostic.code.empty()) written["code"] = diagnostic.code;
  return written;
}

Json write_suggestion(Navigator& navigator, const Suggestion& suggestion) {
  constexpr int keyword = 14;
  Json item;
  item["label"] = suggestion.name;
  item["kind"] = keyword;
  if (suggestion.symbol == nullptr) return item;
  item["kind"] = numbers_of(navigator.origin_of(*suggestion.symbol).kind).of_completion;
  item["detail"] = signature_of(navigator, *suggestion.symbol);
  if (const std::string doc = doc_of(navigator, *suggestion.symbol); !doc.empty())
    item["documentation"] = {{"kind", "markdown"}, {"value", doc}};
  return item;
}

Json write_outline(const Index& index) {
  Children children;
  for (const Symbol& symbol : index.symbols) {
    if (symbol.is_in_outline) children[parent_in_outline(symbol)].push_back(&symbol);
  }
  return write_children(nullptr, children);
}

Json write_symbol(const Workspace& workspace, const Symbol& symbol) {
  Json written = {{"name", symbol.name},
                  {"kind", numbers_of(symbol.kind).of_symbol},
                  {"location", write_location(workspace, {symbol.index, symbol.range})}};
  if (const Symbol* parent = parent_in_outline(symbol)) written["containerName"] = parent->name;
  return written;
}

}  // namespace kiln::lsp
