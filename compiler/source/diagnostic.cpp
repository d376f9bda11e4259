#include "compiler/source/diagnostic.h"

namespace kiln {

Place place_of(const Span& span) { return locate(span.file->name, span.file->text, span.begin); }

Report make_report(std::string kind, std::string message, const Span& span, std::string code) {
  Report report{.kind = std::move(kind), .code = std::move(code), .message = std::move(message)};
  if (span.file != nullptr) report.trace.push_back(place_of(span));
  return report;
}

}  // namespace kiln
