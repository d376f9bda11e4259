#include "compiler/compile.h"

#include <algorithm>

#include "compiler/backend/compiler_stack.h"
#include "compiler/passes/pipeline.h"
#include "compiler/source/spelling.h"
#include "compiler/tengo/front_end.h"
#include "compiler/tweakflow/front_end.h"

namespace kiln {

SourceLanguage language_of(std::string_view path) {
  const std::string_view suffix = path.substr(path.size() - std::min<std::size_t>(3, path.size()));
  const bool is_tweakflow =
      suffix.size() == 3 && suffix[0] == '.' && (suffix[1] | 0x20) == 't' && (suffix[2] | 0x20) == 'f';
  return is_tweakflow ? SourceLanguage::Tweakflow : SourceLanguage::Tengo;
}

std::optional<std::string> refuse_module_name(const std::string& name) {
  std::vector<std::string_view> modules = tengo::standard_modules();
  modules.insert(modules.end(), std::begin(tweakflow::standard_modules),
                 std::end(tweakflow::standard_modules));
  if (std::ranges::count(modules, name) > 0) return std::nullopt;
  SpellingGuess guess(name);
  for (const std::string_view module : modules) guess.consider(module);
  const std::string hint = guess.hint();
  return "there is no standard module '" + name + (hint.empty() ? "'" : "'; " + hint);
}

Compilation analyze(const Input& input, const CompileOptions& options) {
  Sources sources;
  sources.budget().start(options.limits);
  std::function<std::vector<Report>()> find_warnings = [] { return std::vector<Report>(); };
  std::optional<ir::Program> program;
  backend::on_compiler_stack([&] {
    program.emplace(options.language == SourceLanguage::Tengo
                        ? tengo::lower(sources, input, options, find_warnings)
                        : tweakflow::lower(sources, input, options));
  });
  sources.budget().check();
  return {std::move(sources), std::move(*program), std::move(find_warnings), options.optimize,
          options.limits};
}

Compilation compile(const Input& input, const CompileOptions& options) {
  return compile(analyze(input, options));
}

Compilation compile(Compilation analyzed, std::optional<passes::Pass> last_pass) {
  ir::Program& source = analyzed.program;
  std::optional<ir::Program> program;
  backend::on_compiler_stack([&] {
    program.emplace(last_pass               ? passes::optimize_until(source, {source.main}, *last_pass)
                    : analyzed.is_optimized ? passes::optimize(source, {source.main})
                                            : passes::leave_unoptimized(source));
  });
  program->interface = std::move(source.interface);
  return {std::move(analyzed.sources), std::move(*program), std::move(analyzed.find_warnings),
          analyzed.is_optimized, analyzed.limits};
}

std::string fingerprint(const Sources& sources, const CompileOptions& options) {
  std::string text;
  const auto add = [&](std::string_view part) {
    text.append(std::to_string(part.size())).append(":").append(part);
  };
  const tweakflow::EntryPoint& entry = options.tweakflow.entry;
  for (const int choice :
       {static_cast<int>(options.language), static_cast<int>(options.exposure), static_cast<int>(entry.kind),
        int{options.optimize}, int{options.as_module}, int{options.as_expression}}) {
    add(std::to_string(choice));
  }
  add(entry.text);
  for (const auto* list :
       {&options.inputs, &entry.argument_expressions, &options.tweakflow.modules, &sources.imports}) {
    std::ranges::for_each(*list, add);
    text += ';';
  }
  for (const auto& file : sources.files()) {
    add(file->name);
    add(file->text);
  }
  return text;
}

}  // namespace kiln
