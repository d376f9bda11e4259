// A module's head and its libraries. Nothing here is ambiguous, so the first miss is an error.
#include <utility>

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/parser.h"

namespace kiln::tweakflow {
namespace {

using T = TokenKind;

void add_binding(Module& module, std::unordered_map<std::string_view, Binding*>& names,
                 const Binding& binding) {
  if (!names.emplace(binding.name, &module.bindings.emplace_back(binding)).second) {
    reject_duplicate(binding.name, binding.span);
  }
}

}  // namespace

Module::Module(const SourceFile& file, Origin origin, std::string path)
    : file(file), origin(origin), path(std::move(path)), parser(std::make_unique<Parser>(file)) {}

Module::~Module() = default;

const Token& Parser::require(TokenIndex& at, TokenKind kind, std::string_view expected) {
  if (is(at, kind)) return token(at++);
  miss(at, expected);
  report_miss();
}

Node& Parser::parse_expression() {
  TokenIndex at = 0;
  Node* expression = closed_expression(at, T::End, "");
  if (expression == nullptr) report_miss();
  return *expression;
}

// name? (import | alias | export)* library*
void Parser::parse_module(Module& module) {
  TokenIndex at = 0;
  module_name(module, at);
  while (true) {
    if (is(at, T::Import)) {
      import(module, at);
    } else if (is(at, T::Alias) || (is(at, T::Export) && !is(at + 1, T::Library))) {
      alias_or_export(module, at);
    } else {
      break;
    }
  }
  while (!is(at, T::End)) library(module, at);
}

// annotations ('module' | 'global' 'module' name) ';'
void Parser::module_name(Module& module, TokenIndex& at) {
  TokenIndex next = at;
  Annotations found;
  if (!annotations(next, found)) report_miss();
  if (!is(next, T::Module) && !is(next, T::Global)) return;
  at = next;
  module.annotations = found;
  const bool is_global = accept(at, T::Global);
  require(at, T::Module, "'module'");
  if (is_global) {
    module.global_name = require(at, T::Identifier, "a name").text;
    module.global_span = span(at - 1, at);
  }
  require(at, T::Semicolon, "';'");
}

// 'import' ('*' 'as' name | name ('as' name)?), ... 'from' string ';'
void Parser::import(Module& module, TokenIndex& at) {
  Import& source = module.imports.emplace_back();
  do {
    const TokenIndex first = ++at;
    Binding binding = {.import = &source};
    if (!accept(at, T::Star))
      binding.name = binding.imported_name = require(at, T::Identifier, "a name").text;
    if (binding.name.empty() || is(at, T::As)) {
      require(at, T::As, "'as'");
      binding.name = require(at, T::Identifier, "a name").text;
    }
    binding.span = span(first, at);
    add_binding(module, module.scope, binding);
  } while (is(at, T::Comma));
  require(at, T::From, "'from'");
  source.span = span(at, at + 1);
  if (is(at, T::OpenQuote))
    reject(code::invalid_import_path, "an import's path must be a constant", source.span);
  source.path = require(at, T::String, "a module's path").text;
  require(at, T::Semicolon, "';'");
}

// 'alias' reference 'as' name ';' | 'export' reference ('as' name)? ';'
void Parser::alias_or_export(Module& module, TokenIndex& at) {
  const TokenIndex first = at++;
  const Node* target = reference(at);
  if (target == nullptr) report_miss();
  Binding binding = {.name = target->last().text, .reference = target};
  if (is(first, T::Alias) || is(at, T::As)) {
    require(at, T::As, "'as'");
    binding.name = require(at, T::Identifier, "a name").text;
  }
  binding.span = span(first, at);
  require(at, T::Semicolon, "';'");
  add_binding(module, is(first, T::Alias) ? module.scope : module.exports, binding);
}

// annotations 'export'? 'library' name '{' variable* '}'
void Parser::library(Module& module, TokenIndex& at) {
  Library& library = module.libraries.emplace_back();
  library.module = &module;
  if (!annotations(at, library.annotations)) report_miss();
  const TokenIndex first = at;
  library.is_exported = accept(at, T::Export);
  require(at, T::Library, "'library'");
  library.name = require(at, T::Identifier, "a name").text;
  const TokenIndex closer = require(at, T::OpenBrace, "'{'").closer;
  while (at != closer) library_variable(library, at);
  library.span = span(first, ++at);

  const Binding binding = {.name = library.name, .span = library.span, .target = {.library = &library}};
  add_binding(module, module.scope, binding);
  if (library.is_exported) add_binding(module, module.exports, binding);
}

// heading (':' expression)? ';'
void Parser::library_variable(Library& library, TokenIndex& at) {
  const std::optional<Heading> start = heading(at);
  if (!start) {
    miss(at, "a name");
    report_miss();
  }
  Variable& variable = library.variables.emplace_back(Variable{.name = token(start->name).text,
                                                               .type = start->type,
                                                               .library = &library,
                                                               .annotations = start->annotations,
                                                               .is_provided = start->is_provided});
  if (!variable.is_provided) {
    require(at, T::Colon, "':'");
    variable.unread_value = at;
    if (library.module->origin != Origin::Bundled) parse_unread_value(variable);
    while (!is(at, T::Semicolon) && !is(at, T::End)) at = std::max(at, token(at).closer) + 1;
  }
  variable.span = span(start->name, at);
  require(at, T::Semicolon, "';'");
  if (!library.by_name.emplace(variable.name, &variable).second)
    reject_duplicate(variable.name, variable.span);
}

void Parser::parse_unread_value(Variable& variable) {
  TokenIndex at = std::exchange(variable.unread_value, 0);
  variable.value = closed_expression(at, T::Semicolon, "';'");
  if (variable.value == nullptr) report_miss();
}

}  // namespace kiln::tweakflow
