// Places the front ends' reports in the text that the editor has.
#include "compiler/cli/findings.h"
#include "compiler/cli/lsp/features.h"
#include "compiler/source/habits.h"

namespace kiln::lsp {
namespace {

// A report has only a start. The word there is marked, or else one character.
Range range_from(const Index& index, Offset begin) {
  for (const Term& term : index.terms) {
    if (term.kind == Term::Kind::Import && term.range.begin == begin) return term.range;
  }
  const std::string& text = index.text.bytes();
  Offset end = begin;
  while (end < text.size() && is_name_byte(text[end])) ++end;
  if (end == begin && end < text.size() && text[end] != '\n' && text[end] != '\r') ++end;
  return {begin, end};
}

// An error in another file is shown at the import of that file, or at the first import of any file.
Range blame_import(Workspace& workspace, const Index& index, const std::string& path) {
  std::optional<Range> first;
  for (const Term& term : index.terms) {
    const Symbol* module =
        term.kind == Term::Kind::Import ? workspace.find_module(index, term.name) : nullptr;
    if (module == nullptr || module->index->path.empty()) continue;
    if (module->index->path == path) return term.range;
    if (!first) first = term.range;
  }
  return first.value_or(Range());
}

}  // namespace

std::vector<Diagnostic> diagnose(Workspace& workspace, const Index& index) {
  const cli::Findings findings = cli::examine(workspace.input_for(index), workspace.options_for(index));
  std::vector<Diagnostic> diagnostics;
  for (const bool is_error : {true, false}) {
    for (const Report& report : is_error ? findings.errors : findings.warnings) {
      Diagnostic diagnostic{{}, is_error, report.code, report.message};
      if (!report.hint.empty()) diagnostic.message += "\nhint: " + report.hint;
      const Place* place = report.trace.empty() ? nullptr : &report.trace.front();
      if (place != nullptr && place->file == index.path) {
        diagnostic.range = range_from(index, offset_of(*place, index.text.bytes()));
      } else if (place != nullptr) {
        if (!is_error) continue;
        diagnostic.range = blame_import(workspace, index, place->file);
        diagnostic.message.insert(0, "in " + place->file + ":" + std::to_string(place->line) + ": ");
      }
      diagnostics.push_back(std::move(diagnostic));
    }
  }
  return diagnostics;
}

}  // namespace kiln::lsp
