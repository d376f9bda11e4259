#include "compiler/compile.h"

#include "compiler/passes/pipeline.h"
#include "compiler/tengo/front_end.h"
#include "compiler/tweakflow/front_end.h"

namespace kiln {

SourceLanguage language_of(std::string_view path) {
  const std::string_view suffix = path.substr(path.size() - std::min<std::size_t>(3, path.size()));
  const bool is_tweakflow =
      suffix.size() == 3 && suffix[0] == '.' && (suffix[1] | 0x20) == 't' && (suffix[2] | 0x20) == 'f';
  return is_tweakflow ? SourceLanguage::Tweakflow : SourceLanguage::Tengo;
}

Compilation check(const Input& input, const CompileOptions& options) {
  Compilation compilation;
  compilation.program = options.language == SourceLanguage::Tengo
                            ? tengo::lower(compilation.sources, input, options, compilation.warnings)
                            : tweakflow::lower(compilation.sources, input, options);
  return compilation;
}

Compilation compile(const Input& input, const CompileOptions& options) {
  Compilation compilation = check(input, options);
  passes::run(compilation.program, options.optimize);
  return compilation;
}

}  // namespace kiln
