// kiln_compiler: gathers what the host grants, and compiles with it.
#include <algorithm>
#include <cerrno>
#include <cstring>

#include "compiler/backend/backend_error.h"
#include "compiler/backend/compiler_stack.h"
#include "compiler/embed/errors.h"
#include "compiler/embed/program.h"
#include "compiler/emit/c_text.h"
#include "kiln/internal/go.h"
#include "runtime/json/reader.h"
#include "runtime/system/system_text.h"

using namespace kiln;
using namespace kiln::embed;

struct kiln_compiler {
  SourceLanguage language;
  std::vector<std::string> declared = {};
  std::vector<std::string> modules = {};
  std::optional<std::string> directory = {};
  std::map<std::string, std::string> sources = {};
  kiln_resolver* resolver = nullptr;
  void* resolver_data = nullptr;
  std::vector<Addition> additions = {};
  CompileLimits limits = {};
  ErrorChain errors = {};
  bool counts_steps = false;
  bool uses_system_compiler = false;
};

namespace {

struct Refusal {
  kiln_status status;
  std::string message;
};

std::string required(const char* text) {
  if (text == nullptr) throw Refusal{KILN_MISUSE, "an argument is NULL"};
  return text;
}

std::string required_name(const char* text) {
  std::string name = required(text);
  // A backquote would end the name where wrap_expression spells it.
  if (name.empty() || name.starts_with(host_input_mark) || name.find('`') != std::string::npos)
    throw Refusal{KILN_MISUSE, "'" + name + "' is not a name"};
  return name;
}

// An import spells it as a string, such as "@scope/package".
std::string required_module_name(const char* text) {
  if (required(text).empty()) throw Refusal{KILN_MISUSE, "a module needs a name"};
  return text;
}

// For the exception that is being handled.
void record_error(ErrorChain& errors) {
  errors.clear();
  try {
    throw;
  } catch (const CompileError& error) {
    for (const Report& report : error.reports) errors.add(KILN_COMPILE_ERROR, report, render(report, false));
  } catch (const Refusal& refusal) {
    errors.add(refusal.status, {.message = refusal.message}, refusal.message + "\n");
  } catch (const OverBudget& error) {
    errors.add(error.limit == Limit::Time ? KILN_TIME_LIMIT : KILN_MEMORY_LIMIT, {.message = error.what()},
               error.what() + std::string("\n"));
  } catch (const std::bad_alloc&) {
    errors.set_out_of_memory();
  } catch (const backend::NoExecutableMemory& error) {
    const std::string message = error.what() + std::string(". A library from `kiln lib` needs none");
    errors.add(KILN_COMPILE_ERROR, {.message = message}, message + "\n");
  } catch (const std::exception& error) {
    errors.add(KILN_COMPILE_ERROR, {.message = error.what()}, error.what() + std::string("\n"));
  }
}

template <class Body>
kiln_status attempt(kiln_compiler* compiler, Body body) noexcept {
  if (compiler == nullptr) return KILN_MISUSE;
  try {
    try {
      body();
      return KILN_OK;
    } catch (...) {
      record_error(compiler->errors);
    }
  } catch (const std::bad_alloc&) {
    compiler->errors.set_out_of_memory();
  }
  return compiler->errors.first()->status;
}

void add(kiln_compiler& compiler, const char* module, Addition addition) {
  if (module != nullptr) addition.module = required_module_name(module);
  if (compiler.language == SourceLanguage::Tweakflow &&
      (module != nullptr || addition.body.function == nullptr))
    throw Refusal{KILN_MISUSE,
                  "Tweakflow has no native modules or constants; add a source module that uses `via`"};
  std::erase_if(compiler.additions, [&](const Addition& earlier) {
    return earlier.module == addition.module && earlier.name == addition.name;
  });
  compiler.additions.push_back(std::move(addition));
}

std::uint32_t input_slot(std::vector<std::string>& inputs, const std::string& name) {
  const auto slot = static_cast<std::size_t>(std::ranges::find(inputs, name) - inputs.begin());
  if (slot == inputs.size()) inputs.push_back(name);
  return slot;
}

std::optional<std::string> resolve(const kiln_compiler& compiler, const std::string& name) {
  // Tweakflow asks with the suffix, which the host may have left out.
  for (const std::string& key : {name, name.ends_with(".tf") ? name.substr(0, name.size() - 3) : name}) {
    if (const auto found = compiler.sources.find(key); found != compiler.sources.end()) return found->second;
  }
  const char* source = nullptr;
  if (compiler.resolver != nullptr)
    backend::on_callers_stack([&] { source = compiler.resolver(name.c_str(), compiler.resolver_data); });
  return source != nullptr ? std::optional<std::string>(source) : std::nullopt;
}

// A Tweakflow expression gets its names from a module around it: the inputs, and std if that is allowed.
void wrap_expression(const kiln_compiler& compiler, Input& input, CompileOptions& options) {
  options.tweakflow.entry = {tweakflow::EntryPoint::Kind::Expression, std::move(input.bytes)};
  for (const std::string& name : compiler.declared) input_slot(options.inputs, name);
  std::string head;
  std::string variables;
  for (const char* library :
       {"bin", "core", "data", "decimals", "fun", "locale", "math", "regex", "strings", "time"}) {
    if (std::ranges::count(compiler.modules, "std") > 0 && std::ranges::count(options.inputs, library) == 0)
      head += emit::cat("import ", library, " from 'std';\n");
  }
  for (const std::string& name : options.inputs) {
    head += emit::cat("alias `the inputs`.`", name, "` as `", name, "`;\n");
    variables += emit::cat("provided `", name, "`;\n");
  }
  input = {.name = "inputs", .bytes = head + "library `the inputs` {\n" + variables + "}\n"};
}

kiln_program* build(const kiln_compiler& compiler, Input input, bool as_expression) {
  CompileOptions options{
      .language = compiler.language, .limits = compiler.limits, .exposure = Exposure::Host};
  options.modules = compiler.modules;
  options.file_imports = compiler.directory.has_value();
  options.resolve_import = [&](const std::string& name) { return resolve(compiler, name); };
  if (compiler.language == SourceLanguage::Tengo) {
    options.as_expression = as_expression;
    options.counts_steps = compiler.counts_steps;
    for (const std::string& name : compiler.declared) input_slot(options.inputs, name);
    if (input.path.empty() && compiler.directory) input.path = *compiler.directory + "/main";
  } else {
    options.tweakflow.allows_via = [](std::string_view) { return false; };
    if (compiler.directory) options.tweakflow.load_path = {*compiler.directory};
    if (as_expression) wrap_expression(compiler, input, options);
  }

  std::vector<Addition> additions = compiler.additions;
  for (Addition& addition : additions) {
    const bool is_global = compiler.language == SourceLanguage::Tengo && addition.module.empty();
    const std::string& name = addition.module.empty() ? addition.name : addition.module;
    addition.global = input_slot(options.inputs, is_global ? name : host_input_mark + name);
  }

  return new kiln_program{std::make_shared<Program>(analyze(input, options), options, std::move(additions),
                                                    compiler.uses_system_compiler)};
}

}  // namespace

const char* kiln_version() { return KILN_VERSION; }

kiln_compiler* kiln_compiler_new(kiln_language language) {
  if (language != KILN_TENGO && language != KILN_TWEAKFLOW) return nullptr;
  try {
    return new kiln_compiler{language == KILN_TENGO ? SourceLanguage::Tengo : SourceLanguage::Tweakflow};
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void kiln_compiler_free(kiln_compiler* compiler) { delete compiler; }

const kiln_error* kiln_compiler_error(const kiln_compiler* compiler) {
  return compiler != nullptr ? compiler->errors.first() : nullptr;
}

kiln_status kiln_declare(kiln_compiler* compiler, const char* name) {
  return attempt(compiler, [&] { compiler->declared.push_back(required_name(name)); });
}

kiln_status kiln_allow_module(kiln_compiler* compiler, const char* name) {
  return attempt(compiler, [&] {
    if (const std::optional<std::string> refusal = refuse_module_name(required(name)))
      throw Refusal{KILN_NOT_FOUND, *refusal};
    compiler->modules.emplace_back(name);
  });
}

kiln_status kiln_allow_files(kiln_compiler* compiler, const char* directory) {
  return attempt(compiler, [&] { compiler->directory = required(directory).empty() ? "." : directory; });
}

kiln_status kiln_add_source_module(kiln_compiler* compiler, const char* name, const char* source) {
  return attempt(compiler,
                 [&] { compiler->sources.insert_or_assign(required_module_name(name), required(source)); });
}

kiln_status kiln_set_resolver(kiln_compiler* compiler, kiln_resolver* resolver, void* data) {
  return attempt(compiler, [&] {
    compiler->resolver = resolver;
    compiler->resolver_data = data;
  });
}

kiln_status kiln_add_function(kiln_compiler* compiler, const char* module, const char* name,
                              kiln_function* function, void* data) {
  return kiln_add_closure(compiler, module, name, function, data, nullptr);
}

kiln_status kiln_add_closure(kiln_compiler* compiler, const char* module, const char* name,
                             kiln_function* function, void* data, kiln_finalizer* finalize) {
  GivenData given(data, finalize);
  return attempt(compiler, [&] {
    if (function == nullptr) throw Refusal{KILN_MISUSE, "the function is NULL"};
    Addition addition;
    addition.name = required_name(name);
    addition.body = {function, data, given.share()};
    add(*compiler, module, std::move(addition));
  });
}

kiln_status kiln_add_constant(kiln_compiler* compiler, const char* module, const char* name,
                              const char* json) {
  return attempt(compiler, [&] {
    Addition constant;
    constant.name = required_name(name);
    constant.json = required(json);
    try {
      json::Validator validator;
      json::Reader(constant.json, validator).read();
    } catch (const json::SyntaxError& error) {
      throw Refusal{KILN_MISUSE, "the constant " + constant.name + " is not JSON: " + error.message};
    }
    add(*compiler, module, std::move(constant));
  });
}

kiln_status kiln_use_system_compiler(kiln_compiler* compiler, bool is_used) {
  return attempt(compiler, [&] { compiler->uses_system_compiler = is_used; });
}

kiln_status kiln_limit_compile_time(kiln_compiler* compiler, double seconds) {
  return attempt(compiler, [&] {
    if (!(seconds >= 0)) throw Refusal{KILN_MISUSE, "a time limit cannot be negative"};
    compiler->limits.seconds = seconds > 0 ? std::optional(seconds) : std::nullopt;
  });
}

kiln_status kiln_limit_compile_memory(kiln_compiler* compiler, size_t bytes) {
  return attempt(compiler, [&] { compiler->limits.bytes = bytes > 0 ? std::optional(bytes) : std::nullopt; });
}

kiln_program* kiln_compile(kiln_compiler* compiler, const char* name, const char* source) {
  kiln_program* program = nullptr;
  attempt(compiler, [&] { program = build(*compiler, {"", required(name), required(source)}, false); });
  return program;
}

kiln_program* kiln_compile_file(kiln_compiler* compiler, const char* path) {
  kiln_program* program = nullptr;
  attempt(compiler, [&] {
    std::optional<std::string> bytes = read_source_bytes(required(path));
    if (!bytes) throw Refusal{KILN_NOT_FOUND, std::string("cannot read ") + path + ": " + system_text(errno)};
    program = build(*compiler, {path, path, std::move(*bytes)}, false);
  });
  return program;
}

kiln_program* kiln_compile_expression(kiln_compiler* compiler, const char* source) {
  kiln_program* program = nullptr;
  attempt(compiler, [&] { program = build(*compiler, {"", "expression", required(source)}, true); });
  return program;
}

void kl_go_count_steps(kiln_compiler* compiler) { compiler->counts_steps = true; }
