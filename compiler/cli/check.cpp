// `kiln check`: reports errors and warnings, for people or as JSON.
#include "compiler/backend/backend_error.h"
#include "compiler/cli/findings.h"
#include "compiler/cli/tweakflow_flags.h"
#include "kiln/internal/tengo.h"
#include "runtime/json/writer.h"
#include "runtime/text/utf8.h"

namespace kiln::cli {
namespace {

Findings examine_file(const std::string& path, const CompileOptions& options) {
  Findings findings;
  try {
    Input input = read_main_input(path, options);
    // Several files may share a name, and an editor has to find the one that is meant.
    if (!input.path.empty()) input.name = path;
    findings = examine(input, options);
  } catch (const backend::BackendError& error) {
    findings.errors.push_back({.kind = "File Error", .message = error.what()});
  }
  return findings;
}

std::string json_field(std::string_view name, std::string_view text) {
  std::string valid;
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code_point, width] = utf8::decode(text, offset);
    utf8::append(valid, code_point);
    offset += width;
  }
  std::string field = "\"" + std::string(name) + "\": ";
  Context k(kl_tengo_language);
  json::Writer(k, field).string(valid);
  return field;
}

std::string as_json(const Report& report, std::string_view severity, const std::string& path) {
  const Place place = report.trace.empty() ? Place{path, 1, 1} : report.trace.front();
  std::string object = "{" + json_field("file", place.file) + ", \"line\": " + std::to_string(place.line) +
                       ", \"column\": " + std::to_string(place.column) + ", " +
                       json_field("severity", severity);
  if (!report.code.empty()) object += ", " + json_field("code", report.code);
  object += ", " + json_field("message", report.message);
  if (!report.hint.empty()) object += ", " + json_field("hint", report.hint);
  return object + "}";
}

}  // namespace

int check_command(const Arguments& arguments) {
  Syntax syntax{"kiln check [OPTIONS] FILE...",
                "Reports the errors that scripts have before they run, and warns of likely mistakes.",
                R"(echo 'words := import("text").splt("a b", " ")' | kiln check --json -)"};
  syntax.flag("json", "write an array of diagnostics to standard output")
      .values("global,g", "MODULE", "Tweakflow: load this global module too");
  const CommandLine line = add_load_path(add_settings(add_compile_options(syntax))).parse(arguments);
  if (line.operands.empty()) only_operand(line, syntax);
  int status = 0;
  std::string objects;
  for (const std::string& path : line.operands) {
    CompileOptions options = compile_options(line, path);
    options.tweakflow.modules = line.list("global");
    const Findings findings = examine_file(path, options);
    if (!findings.errors.empty()) status = 1;
    for (const auto& [reports, severity] :
         {std::pair{&findings.errors, "error"}, {&findings.warnings, "warning"}}) {
      if (!line.has("json")) {
        print_reports({*reports});
        continue;
      }
      for (const Report& report : *reports)
        objects += (objects.empty() ? "\n  " : ",\n  ") + as_json(report, severity, path);
    }
  }
  if (line.has("json")) print(objects.empty() ? "[]\n" : "[" + objects + "\n]\n");
  return status;
}

}  // namespace kiln::cli
