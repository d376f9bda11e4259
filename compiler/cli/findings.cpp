#include "compiler/cli/findings.h"

#include <algorithm>

#include "compiler/backend/compiler_stack.h"
#include "compiler/source/diagnostic.h"
#include "compiler/tengo/advice/call_warnings.h"
#include "compiler/tengo/advice/warnings.h"
#include "compiler/tengo/resolve/resolver.h"
#include "compiler/tweakflow/advice/call_warnings.h"
#include "compiler/tweakflow/front_end.h"

namespace kiln::cli {
namespace {

std::vector<Report> warnings_of_tengo(const Input& input, CompileOptions options) {
  Sources sources;
  sources.budget().start(options.limits);
  tengo::Syntax syntax;
  const tengo::Routine& main = tengo::resolve(syntax, sources, input, options);
  // A main file's export is never looked at, so what is wrong in there shows only if the file is imported.
  const bool exports =
      std::ranges::count(main.node->children, tengo::NodeKind::Export, &tengo::Node::kind) > 0;
  if (exports && !options.as_module && options.inputs.empty()) {
    options.as_module = true;
    try {
      return warnings_of_tengo(input, options);
    } catch (CompileError& error) {
      for (Report& report : error.reports) report.kind = "Warning";
      return std::move(error.reports);
    }
  }
  std::vector<Report> warnings = tengo::find_missing_members(syntax);
  std::ranges::move(tengo::find_doubtful_calls(syntax), std::back_inserter(warnings));
  return warnings;
}

std::vector<Report> warnings_of_tweakflow(const Input& input, const CompileOptions& options) {
  Sources sources;
  sources.budget().start(options.limits);
  tweakflow::Analysis analysis(sources, input, options);
  // Lowering is what matches inputs with provided variables.
  if (!options.inputs.empty()) tweakflow::lower(analysis);
  return tweakflow::find_doubtful_calls(analysis);
}

}  // namespace

Findings examine(const Input& input, const CompileOptions& options) {
  Findings findings;
  try {
    backend::on_compiler_stack([&] {
      findings.warnings = options.language == SourceLanguage::Tengo ? warnings_of_tengo(input, options)
                                                                    : warnings_of_tweakflow(input, options);
    });
  } catch (CompileError& error) {
    findings.errors = std::move(error.reports);
  }
  std::ranges::stable_sort(findings.warnings, {}, [](const Report& report) {
    const Place place = report.trace.empty() ? Place() : report.trace.front();
    return std::tuple(place.file, place.line, place.column);
  });
  return findings;
}

}  // namespace kiln::cli
