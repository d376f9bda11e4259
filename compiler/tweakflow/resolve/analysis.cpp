#include "compiler/tweakflow/resolve/analysis.h"

#include "compiler/tweakflow/diagnostics.h"
#include "compiler/tweakflow/parse/parser.h"
#include "runtime/tweakflow/text/packed_literal.h"

namespace kiln::tweakflow {
namespace {

void pack(const Node& node, PackedLiteral& packed) {
  if (node.kind == Kind::Scalar) return packed.add(node.scalar);
  if (node.kind == Kind::Text) return packed.add(node.type, node.text);
  if (node.kind != Kind::Entry)
    packed.open(node.kind == Kind::List ? DataType::List : DataType::Dict, node.parts.size());
  for (const Node* part : node.parts) pack(*part, packed);
}

}  // namespace

Analysis::Analysis(Sources& sources, const Input& input, const CompileOptions& options)
    : loader_(sources, options),
      resolver_(loader_, options),
      options(options),
      main(loader_.load_program(input)) {
  for (std::size_t i = 0, count = modules().size(); i < count; ++i) {
    if (modules()[i].origin != Origin::Bundled) resolver_.resolve_module(modules()[i]);
  }
  const EntryPoint& entry = options.tweakflow.entry;
  if (entry.kind == EntryPoint::Kind::Expression) add_expression(entry.text, &main);
  for (const std::string& argument : entry.argument_expressions) add_expression(argument, nullptr);
  variables = resolver_.finish();

  if (entry.kind != EntryPoint::Kind::Run && entry.kind != EntryPoint::Kind::Value) return;
  entry_variable = find_variable(entry.text);
  if (entry_variable != nullptr) return;
  reject(code::unresolved_reference, main.file.name + " has no variable " + entry.text, {},
         entry.kind == EntryPoint::Kind::Run
             ? "write `library main { main: () -> ...; }`, or name another with -m LIBRARY.VARIABLE"
             : "");
}

// Without a scope, it sees no names.
void Analysis::add_expression(const std::string& text, Module* scope) {
  Module& source = expression_sources_.emplace_back(loader_.add_source("expression", text), Origin::Host, "");
  expressions.push_back(&source.parser->parse_expression());
  resolver_.resolve_expression(*expressions.back(), scope != nullptr ? *scope : source);
}

Variable* Analysis::find_variable(std::string_view name) const {
  for (Library& library : main.libraries) {
    if (!name.starts_with(library.name) || !name.substr(library.name.size()).starts_with('.')) continue;
    const auto found = library.by_name.find(name.substr(library.name.size() + 1));
    if (found != library.by_name.end()) return found->second;
  }
  return nullptr;
}

std::string pack_literal(const Node& literal) {
  PackedLiteral packed;
  pack(literal, packed);
  return packed.text();
}

}  // namespace kiln::tweakflow
