#include "compiler/cli/script.h"

#include <unistd.h>

#include <cstring>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "compiler/cli/amounts.h"
#include "compiler/cli/stdlib_help.h"
#include "kiln/internal/tengo.h"
#include "runtime/json/reader.h"
#include "runtime/tengo/json/json.h"
#include "runtime/tweakflow/text/json.h"

namespace kiln::cli {

namespace fs = std::filesystem;

Syntax& add_compile_options(Syntax& syntax) {
  return add_compile_limits(syntax)
      .value("lang", "LANGUAGE", "tengo or tweakflow, whatever the file's suffix")
      .value("modules", "A,B", "the standard modules that may be imported (default: all)")
      .flag("no-opt", "skip kiln's optimisations");
}

Syntax& add_compile_limits(Syntax& syntax) {
  return syntax.value("compile-timeout", "SECONDS", "give up if compiling takes longer")
      .value("max-compile-memory", "SIZE", "give up if compiling takes more memory, such as 64M");
}

Syntax& add_settings(Syntax& syntax) {
  return syntax.values("set", "NAME=JSON", "give a Tengo global or a provided variable a value");
}

std::vector<Setting> settings_of(const CommandLine& line) {
  std::vector<Setting> settings;
  for (const std::string& text : line.list("set")) {
    const std::size_t split = text.find('=');
    if (split == 0 || split == std::string::npos)
      throw UsageError("--set takes NAME=JSON, not '" + text + "'");
    Setting setting{text.substr(0, split), text.substr(split + 1)};
    try {
      json::Validator validator;
      json::Reader(setting.json, validator).read();
    } catch (const json::SyntaxError& error) {
      throw UsageError("--set " + setting.name + " is not JSON: " + error.message +
                       "\nA string needs its quotes, as in --set 'name=\"Ada\"'.");
    }
    std::erase_if(settings, [&](const Setting& earlier) { return earlier.name == setting.name; });
    settings.push_back(std::move(setting));
  }
  return settings;
}

void apply_settings(Context& k, const std::vector<Setting>& settings) {
  const auto from_json = k.language == &kl_tengo_language ? tengo::from_json : tweakflow::from_json;
  for (std::size_t i = 0; i < settings.size(); ++i) k.global(i) = from_json(k, settings[i].json);
}

CompileOptions compile_options(const CommandLine& line, const std::string& path) {
  CompileOptions options{.language = language_of(path), .optimize = !line.has("no-opt")};
  for (const Setting& setting : settings_of(line)) options.inputs.push_back(setting.name);
  options.limits = {seconds_in(line, "compile-timeout"), bytes_in(line, "max-compile-memory")};
  options.tweakflow.load_path = line.list("load-path");
  if (line.has("lang")) {
    const std::string& name = line.text("lang");
    if (name != "tengo" && name != "tweakflow")
      throw UsageError("--lang takes tengo or tweakflow, not '" + name + "'");
    options.language = name == "tengo" ? SourceLanguage::Tengo : SourceLanguage::Tweakflow;
  }
  if (line.has("modules")) {
    options.modules.emplace(1);
    for (const char c : line.text("modules")) {
      if (c == ',') options.modules->emplace_back();
      if (c != ',' && c != ' ') options.modules->back() += c;
    }
    std::erase(*options.modules, "");
    for (const std::string& name : *options.modules) {
      if (const std::optional<std::string> refusal = refuse_module_name(name))
        throw UsageError("--modules: " + *refusal);
    }
  }
  return options;
}

Input read_input(const std::string& path) {
  std::optional<std::string> bytes = read_source_bytes(path == "-" ? "/dev/stdin" : path);
  if (!bytes) {
    throw backend::BackendError("cannot read " + path + ": " + std::strerror(errno) +
                                "\nCheck the path, which is relative to the working directory.");
  }
  // Go's encoding of bytecode opens by describing its first type.
  if (bytes->size() > 1 && (*bytes)[1] == '\xff' &&
      bytes->substr(0, 32).find("\rSourceFileSet") != std::string::npos) {
    throw backend::BackendError(path + " is bytecode from `tengo -o`, which only Go can load" +
                                "\nUse the script's source instead: `kiln FILE.tengo`, or `kiln -o OUT "
                                "FILE.tengo` for an executable.");
  }
  if (bytes->starts_with("\177ELF"))
    throw backend::BackendError(
        path + " is an executable, not a script\nStart it directly, or give kiln its source.");
  if (path == "-") return {"", "stdin", std::move(*bytes)};
  return {path, fs::path(path).filename(), std::move(*bytes)};
}

const std::string& only_operand(const CommandLine& line, const Syntax& syntax) {
  if (line.operands.size() == 1) return line.operands[0];
  throw UsageError(std::string(line.operands.empty() ? "no file given" : "more than one file given") +
                   "\nusage: " + syntax.usage);
}

void protect_source(const std::string& output, const std::string& source) {
  std::error_code error;
  if (fs::equivalent(output, source, error))
    throw backend::BackendError(output + " is a source of this program; choose another output with -o");
}

void protect_sources(const std::string& output, const Input& input, const Compilation& compilation) {
  protect_source(output, input.path);
  for (const auto& file : compilation.sources.files()) {
    if (file->name.starts_with('/')) protect_source(output, file->name);
  }
}

void explain_by_warnings(const Compilation& compilation, Report& failure) {
  if (failure.message.starts_with("wrong number of arguments in call to") && !failure.trace.empty())
    failure.hint = hint_for_stdlib_call(failure.message, failure.trace.front().excerpt);
  const std::vector<Report> warnings = compilation.find_warnings();
  for (const Place& place : failure.trace) {
    for (const Report& warning : warnings) {
      if (warning.trace[0].file != place.file || warning.trace[0].line != place.line) continue;
      failure.hint = warning.message + (warning.hint.empty() ? "" : "; " + warning.hint);
      return;
    }
  }
}

void print_reports(const CompileError& error) {
  for (const Report& report : error.reports) print_error(render(report, wants_color(STDERR_FILENO)));
}

}  // namespace kiln::cli
