#include "compiler/cli/repl/tweakflow_input.h"

#include <algorithm>

#include "compiler/source/diagnostic.h"
#include "compiler/tweakflow/parse/parser.h"
#include "runtime/system/process.h"

namespace kiln::cli {
namespace {

using tweakflow::TokenKind;

std::size_t line_count(const std::string& text) { return std::ranges::count(text, '\n') + 1; }

// Parses bytes `begin` to `end`. What precedes them is blanked, so that errors keep their positions.
void require_expression(const SourceFile& file, std::size_t begin, std::size_t end) {
  SourceFile part = {file.name, file.text.substr(0, end)};
  std::replace_if(
      part.text.begin(), part.text.begin() + static_cast<std::ptrdiff_t>(begin),
      [](char c) { return c != '\n'; }, ' ');
  try {
    on_large_stack([&](kl_bits) { tweakflow::Parser(part).parse_expression(); });
  } catch (CompileError& error) {
    for (Place& place : error.reports.front().trace) {
      std::size_t line_start = 0;
      for (std::uint32_t line = 1; line < place.line; ++line)
        line_start = file.text.find('\n', line_start) + 1;
      place = locate(file.name, file.text, line_start + place.column - 1);
    }
    throw;
  }
}

}  // namespace

Phrase read_phrase(const std::string& text) {
  Sources sources;
  const SourceFile& file = sources.add("repl", text);
  const tweakflow::Tokens tokens = tweakflow::tokenize(file);
  const std::vector<tweakflow::Token>& all = tokens.all;
  if (all.size() == 1) return {};
  const std::size_t name = all[0].kind == TokenKind::Type ? 1 : 0;
  const bool defines = all[name].kind == TokenKind::Identifier && all[name + 1].kind == TokenKind::Colon;
  const tweakflow::Token& last = all[all.size() - 2];
  const std::size_t end = last.kind == TokenKind::Semicolon ? last.begin : last.end;
  require_expression(file, defines ? all[name + 1].end : 0,
                     last.kind == TokenKind::Semicolon && !defines ? last.end : end);
  return {std::string(defines ? all[name].text : ""), file.text.substr(0, end)};
}

bool wants_more(const Report& parse_error) {
  return parse_error.message.starts_with("unexpected end of input") ||
         (parse_error.message.ends_with("is never closed") &&
          parse_error.hint.find("comes first") == std::string::npos);
}

// Each phrase has its lines to itself, and one more line follows it.
std::string join_phrases(const std::vector<Phrase>& definitions, const std::string& expression) {
  std::string text = "let {\n";
  for (const Phrase& definition : definitions) text += definition.text + "\n;\n";
  return text + "} (\n" + expression + "\n)";
}

void restore_places(Report& report, const std::vector<Phrase>& definitions) {
  for (Place& place : report.trace) {
    if (place.file != "expression") continue;
    place.file = "repl";
    --place.line;
    auto definition = definitions.begin();
    for (; definition != definitions.end() && place.line > line_count(definition->text) + 1; ++definition) {
      place.line -= line_count(definition->text) + 1;
    }
    if (definition == definitions.end() && place.line > 1) --place.line;
  }
}

}  // namespace kiln::cli
