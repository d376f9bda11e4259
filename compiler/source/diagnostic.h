// How the front ends report a bad script.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "compiler/source/source_file.h"
#include "runtime/execution/report.h"

namespace kiln {

// Where a span starts, with its source line.
Place place_of(const Span& span);

// Thrown inside the compiler; compile() hands the reports to its caller as values.
struct CompileError {
  std::vector<Report> reports;
};

// `kind` opens the message, such as "Parse Error". `code` is for languages that have error codes.
Report make_report(std::string kind, std::string message, const Span& span, std::string code = {});

[[noreturn]] inline void reject(Report report) { throw CompileError{{std::move(report)}}; }

}  // namespace kiln
