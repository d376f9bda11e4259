#include "compiler/cli/script.h"

#include <unistd.h>

#include <cstring>
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "runtime/json/reader.h"
#include "runtime/process.h"

namespace kiln::cli {

namespace fs = std::filesystem;

Syntax& add_compile_options(Syntax& syntax) {
  return syntax.value("lang", "LANGUAGE", "tengo or tweakflow, whatever the file's suffix")
      .value("modules", "A,B", "the standard modules that may be imported (default: all)")
      .flag("no-opt", "skip kiln's optimisations");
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

CompileOptions compile_options(const CommandLine& line, const std::string& path) {
  CompileOptions options{.language = language_of(path), .optimize = !line.has("no-opt")};
  for (const Setting& setting : settings_of(line)) options.inputs.push_back(setting.name);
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
  }
  return options;
}

Input read_input(const std::string& path) {
  std::optional<std::string> bytes = read_source_bytes(path == "-" ? "/dev/stdin" : path);
  if (!bytes) {
    throw backend::BackendError("cannot read " + path + ": " + std::strerror(errno) +
                                "\nCheck the path, which is relative to the working directory.");
  }
  if (path == "-") return {"", "stdin", std::move(*bytes)};
  return {path, fs::path(path).filename(), std::move(*bytes)};
}

const std::string& only_operand(const CommandLine& line, const Syntax& syntax) {
  if (line.operands.size() == 1) return line.operands[0];
  throw UsageError(std::string(line.operands.empty() ? "no file given" : "more than one file given") +
                   "\nusage: " + syntax.usage);
}

Compilation compile_script(const Input& input, const CompileOptions& options) {
  std::optional<Compilation> compilation;
  on_large_stack([&](kl_bits) { compilation.emplace(compile(input, options)); });
  return std::move(*compilation);
}

void protect_sources(const std::string& output, const Input& input, const Compilation& compilation) {
  std::error_code error;
  bool is_source = fs::equivalent(output, input.path, error);
  for (const auto& file : compilation.sources.files()) {
    is_source = is_source || (file->name.starts_with('/') && fs::equivalent(output, file->name, error));
  }
  if (is_source)
    throw backend::BackendError(output + " is a source of this program; choose another output with -o");
}

void print_reports(const CompileError& error) {
  for (const Report& report : error.reports) print_error(render(report, wants_color(STDERR_FILENO)));
}

}  // namespace kiln::cli
