#include "compiler/cli/lsp/types.h"

#include "compiler/backend/compiler_stack.h"
#include "compiler/compile.h"
#include "compiler/passes/inspection.h"
#include "compiler/tengo/advice/descriptions.h"
#include "runtime/tweakflow/operators/casts.h"

namespace kiln::lsp {

struct InferredProgram {
  Compilation compilation;
  passes::Inspection inspection{compilation.program};
};

namespace {

using passes::InferredType;

std::shared_ptr<InferredProgram> infer(const Input& input, CompileOptions options) {
  options.notes_types = true;
  options.limits = {.seconds = 5, .bytes = std::size_t{2} << 30};
  std::shared_ptr<InferredProgram> program;
  try {
    Compilation compilation = analyze(input, options);
    backend::on_compiler_stack([&] { program.reset(new InferredProgram{std::move(compilation)}); });
  } catch (const CompileError&) {
    // The diagnostics tell of that.
  } catch (const OverBudget&) {
    // Hover does without types.
  }
  return program;
}

std::string spell_for_tengo(const InferredType& type) {
  constexpr std::size_t most_fields = 12;
  if (!type.parameters_and_result.empty() && type.tags == Tag::Function) {
    std::string parameters;
    for (const InferredType& parameter :
         std::span(type.parameters_and_result).first(type.parameters_and_result.size() - 1))
      parameters += (parameters.empty() ? "" : ", ") + spell_for_tengo(parameter);
    return "func(" + parameters + ") -> " + spell_for_tengo(type.parameters_and_result.back());
  }
  std::string fields;
  for (const InferredType& field : std::span(type.fields).first(std::min(type.fields.size(), most_fields)))
    fields += (fields.empty() ? "" : ", ") + (field.key.empty() ? "[key]" : field.key) + ": " +
              spell_for_tengo(field);
  if (type.fields.size() > most_fields) fields += ", ...";
  const std::string items =
      type.item.empty() || type.item[0].tags.empty() ? "any" : spell_for_tengo(type.item[0]);
  return type.tags.empty() ? "never" : tengo::spell_tags(type.tags, items == "any" ? "" : items, fields);
}

// Its parameters are declared, and its lists and dicts are not looked into.
std::string spell_for_tweakflow(const InferredType& type) {
  using enum tweakflow::DataType;
  constexpr int most_alternatives = 5;
  if (!type.parameters_and_result.empty() && type.tags == Tag::Function)
    return "function -> " + spell_for_tweakflow(type.parameters_and_result.back());
  if (type.tags.size() > most_alternatives) return "any";
  std::string text;
  for (const auto each :
       {Long, Double, Decimal, Boolean, String, Binary, DateTime, List, Dict, Function, Void}) {
    if (type.tags.meets(tag_of(each)))
      text.append(text.empty() ? "" : " | ").append(each == Void ? "nil" : name_of(each));
  }
  return text.empty() ? "never" : text;
}

}  // namespace

void Types::prepare(const Workspace& workspace, const Index& index) {
  if (is_for(index) ||
      (program_.valid() && program_.wait_for(std::chrono::seconds(0)) != std::future_status::ready))
    return;
  // The thread also frees the last program, which takes a while too.
  program_ = std::async(std::launch::async, [last = std::move(program_), input = workspace.input_for(index),
                                             options = workspace.options_for(index)]() mutable {
    last = {};
    return infer(input, options);
  });
  path_ = index.path;
  is_outdated_ = false;
}

std::string Types::of(const Workspace& workspace, const Index& index, const Mention& mention) {
  // A file of ordinary size takes some milliseconds, so its answer should not depend on the machine's load.
  constexpr std::size_t ordinary_size = 100'000;
  const auto patience = std::chrono::milliseconds(index.text.bytes().size() > ordinary_size ? 40 : 10'000);
  const auto deadline = std::chrono::steady_clock::now() + patience;
  if (program_.valid()) program_.wait_until(deadline);
  prepare(workspace, index);
  if (!is_for(index) || program_.wait_until(deadline) != std::future_status::ready ||
      program_.get() == nullptr)
    return {};

  passes::Inspection& inspection = program_.get()->inspection;
  std::optional<InferredType> type = inspection.type_at(mention.range.begin);
  if (!type && mention.symbol != nullptr && mention.symbol->index == &index)
    type = inspection.type_at(mention.symbol->range.begin);
  if (!type) return {};
  return index.language == SourceLanguage::Tengo ? spell_for_tengo(*type) : spell_for_tweakflow(*type);
}

}  // namespace kiln::lsp
