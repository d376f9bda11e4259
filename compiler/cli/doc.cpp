// `kiln doc`. A module's outline is written as a Tweakflow literal, into which its doc and meta go as they
// stand in the source. Running that gives the data form, and nothing of the module itself is evaluated.
#include <filesystem>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/files.h"
#include "compiler/cli/session.h"
#include "compiler/cli/stdlib_help.h"
#include "compiler/cli/tweakflow_scope.h"
#include "compiler/source/embedded.h"
#include "compiler/tweakflow/advice/descriptions.h"
#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/parser.h"
#include "runtime/string/string.h"
#include "runtime/system/process.h"
#include "runtime/values/metamethods.h"

namespace kiln::cli {
namespace {

namespace fs = std::filesystem;
using tweakflow::Kind;

void require_literal(const tweakflow::Node& node) {
  if (node.kind == Kind::Scalar || node.kind == Kind::Text) return;
  if (node.kind != Kind::List && node.kind != Kind::Dict && node.kind != Kind::Entry) {
    tweakflow::reject(tweakflow::code::literal_value_required, "doc and meta must be literal values",
                      node.span);
  }
  for (const tweakflow::Node* part : node.parts) require_literal(*part);
}

std::string annotation(const tweakflow::Node* node) {
  if (node == nullptr) return "nil";
  require_literal(*node);
  return source_of(node->span);
}

// `described` stands for the doc of a member of the standard library.
std::string opening(std::string_view node, const tweakflow::Annotations& annotations,
                    std::string_view described = {}) {
  return "{:node " + string_literal(node) + ", :doc " +
         (described.empty() ? annotation(annotations.doc) : string_literal(described)) + ", :meta " +
         annotation(annotations.meta);
}

std::string outline(const tweakflow::Variable& variable, const Section* section) {
  const Description* described = section != nullptr ? section->find(variable.name) : nullptr;
  const std::string type(name_of(variable.type));
  const std::string declaration =
      "provided " + (type == "any" ? "" : type + " ") + std::string(variable.name);
  return opening("var", variable.annotations, described != nullptr ? described->text : "") + ", :name " +
         string_literal(variable.name) + ", :type " + string_literal(type) + ", :expression " +
         string_literal(variable.is_provided ? declaration : source_of(variable.value->span)) + "}";
}

std::string outline(const tweakflow::Library& library, const Section* section = nullptr) {
  std::string text = opening("library", library.annotations, section != nullptr ? section->text : "") +
                     ", :name " + string_literal(library.name) + ", :export " +
                     (library.is_exported ? "true" : "false") + ", :vars [";
  for (const tweakflow::Variable& variable : library.variables) text += outline(variable, section) + ",\n";
  return text + "]}";
}

// The module std only gathers its libraries, each from a file of its own.
std::string outline_standard_libraries() {
  std::string text;
  for (const std::string& name : standard_libraries()) {
    Sources sources;
    const std::string path = "lib/tweakflow/std/" + name + ".tf";
    tweakflow::Module module(sources.add(path, std::string(embedded_file(path))), tweakflow::Origin::File,
                             path);
    module.parser->parse_module(module);
    for (const tweakflow::Library& library : module.libraries) {
      if (library.is_exported)
        text += outline(library, find_section(tweakflow::stdlib_sections(), name)) + ",\n";
    }
  }
  return text;
}

std::string outline(const Input& input) {
  const fs::path path =
      input.path.empty() ? fs::path(input.name) : fs::absolute(input.path).lexically_normal();
  Sources sources;
  tweakflow::Module module(sources.add(path, input.bytes), tweakflow::Origin::File, path);
  module.parser->parse_module(module);
  std::string text =
      opening("module", module.annotations) + ", :path " + string_literal(path.native()) + ", :file " +
      string_literal(path.filename().native()) + ", :global " +
      (module.global_name.empty() ? "false" : "true, :global_name " + string_literal(module.global_name)) +
      ", :components [";
  for (const tweakflow::Library& library : module.libraries) text += outline(library) + ",\n";
  if (input.path.empty() && input.name == "std.tf") text += outline_standard_libraries();
  return text + "]}";
}

std::string document(const Input& input, const std::vector<Input>& transformers, CompileOptions options) {
  std::string literal;
  on_large_stack([&](kl_bits) { literal = outline(input); });
  Session session(SourceLanguage::Tweakflow);
  const Value data = session.load(analyze_expression({"", "outline", ""}, literal, options));
  std::vector<Value> programs;
  options.tweakflow.entry = {tweakflow::EntryPoint::Kind::Value, "transform.transform"};
  for (const Input& transformer : transformers) {
    session.make_room(options);
    programs.push_back(session.load(analyze(transformer, options)));
  }

  std::string text;
  session.run([&](Context& k) {
    Value value = call(k, data, {});
    for (const Value program : programs) value = call(k, call(k, program, {}), {value});
    if (!programs.empty()) value = tweakflow::cast(k, value, tweakflow::DataType::String);
    text = value.is(Tag::String) ? std::string(text_of(value)) : as_text(k, value);
  });
  return text;
}

// A module keeps its folders, unless they would lead out of the output's.
fs::path output_path(const CommandLine& line, const std::string& module) {
  fs::path relative = fs::path(module == "-" ? "stdin" : module).lexically_normal();
  if (relative.is_absolute() || *relative.begin() == "..") relative = relative.filename();
  const std::string extension = line.has("output-extension") ? line.text("output-extension")
                                : line.has("markdown")       ? "md"
                                                             : "txt";
  return line.text("output") / relative.concat("." + extension);
}

// A file comes before a part of the library that has the same name.
bool names_module(const std::string& name, const CommandLine& line) {
  const bool is_bundled = name == "std" || name.starts_with("std/");
  if (name == "-" || name.ends_with(".tf") || name.ends_with(".tengo") || (is_bundled && !line.has("lang")))
    return true;
  if (line.has("transformer") || line.has("output")) return true;
  Arguments folders = line.list("load-path");
  folders.emplace_back(".");
  return std::ranges::any_of(folders, [&](const fs::path& folder) {
    std::error_code error;
    return fs::exists(folder / (name + ".tf"), error) ||
           (fs::exists(folder / name, error) && !fs::is_directory(folder / name, error));
  });
}

void print_topic(const std::string& topic, const CommandLine& line, const CompileOptions& options) {
  const auto help_in = [&](SourceLanguage language) {
    if (line.has("lang") && language != options.language) return std::optional<std::string>();
    return stdlib_help(language, topic, line.has("markdown") ? HelpFormat::Markdown : HelpFormat::Text);
  };
  const std::optional<std::string> in_tengo = help_in(SourceLanguage::Tengo);
  const std::optional<std::string> in_tweakflow = help_in(SourceLanguage::Tweakflow);
  if (in_tengo && in_tweakflow)
    return print("In Tengo:\n\n" + *in_tengo + "\nIn Tweakflow:\n\n" + *in_tweakflow);
  if (in_tengo || in_tweakflow) return print(in_tengo ? *in_tengo : *in_tweakflow);
  const std::string guess = guess_topic(topic);
  throw backend::BackendError("cannot read " + topic + ".tf, and the standard library has no " + topic +
                              (guess.empty() ? "" : "; " + guess));
}

}  // namespace

int doc_command(const Arguments& all_arguments) {
  Syntax syntax{"kiln doc [OPTIONS] NAME...",
                "Describes a part of a standard library, such as text, text.split or data.map. For a "
                "Tweakflow module,\n"
                "prints its libraries, variables, doc and meta, without evaluating them.",
                "kiln doc text.split\n"
                R"(  echo 'library tax { doc "In percent." rate: 19; }' | kiln doc --markdown -)"};
  add_load_path(syntax)
      .value("lang", "LANGUAGE", "tengo or tweakflow, for a name that both libraries have")
      .values("transformer,t", "MODULE", "pass the data through this module's transform.transform")
      .flag("markdown", "end with the bundled transformer, which writes Markdown")
      .value("output,o", "DIR", "write a file for each module into this folder")
      .value("output-extension", "EXT", "or -oe: the suffix that these files gain (default: txt, or md)");
  Arguments arguments = all_arguments;
  std::replace(arguments.begin(), arguments.end(), std::string("-oe"), std::string("--output-extension"));
  const CommandLine line = syntax.parse(arguments);
  if (line.operands.empty()) {
    throw UsageError(std::string("no name given\nusage: ") + syntax.usage + "\n\nTengo's library:\n" +
                     stdlib_overview(SourceLanguage::Tengo) + "\nTweakflow's:\n" +
                     stdlib_overview(SourceLanguage::Tweakflow));
  }

  CompileOptions options = compile_options(line, "");
  const auto is_module = [&](const std::string& name) { return names_module(name, line); };
  if (std::ranges::none_of(line.operands, is_module)) {
    for (const std::string& topic : line.operands) print_topic(topic, line, options);
    return 0;
  }
  options.language = SourceLanguage::Tweakflow;
  std::vector<Input> transformers;
  for (const std::string& path : line.list("transformer")) transformers.push_back(read_module(path, options));
  if (line.has("markdown")) transformers.push_back(read_module("std/doc/markdown_transformer", options));

  std::vector<Input> modules;
  for (const std::string& path : line.operands) {
    if (path.ends_with(".tengo"))
      throw UsageError("kiln doc reads Tweakflow modules, and " + path + " is Tengo");
    modules.push_back(read_module(path, options));
  }

  for (std::size_t i = 0; i < modules.size(); ++i) {
    const std::string text = document(modules[i], transformers, options);
    if (!line.has("output")) {
      print(text + "\n");
      continue;
    }
    const fs::path output = output_path(line, line.operands[i]);
    for (const Input& module : modules) protect_source(output, module.path);
    for (const Input& transformer : transformers) protect_source(output, transformer.path);
    std::error_code error;
    fs::create_directories(output.parent_path(), error);
    backend::write_file_atomically(output, text);
  }
  return 0;
}

}  // namespace kiln::cli
