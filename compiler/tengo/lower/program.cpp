// A program: its globals at once, and each of its functions when that is first required.
#include <algorithm>

#include "compiler/tengo/advice/warnings.h"
#include "compiler/tengo/front_end.h"
#include "compiler/tengo/lower/lowering.h"
#include "compiler/tengo/lower/primitives.h"
#include "compiler/tengo/resolve/exports.h"
#include "compiler/tengo/resolve/resolver.h"
#include "kiln/internal/tengo.h"

namespace kiln::tengo {

ir::Program lower(Sources& sources, const Input& input, const CompileOptions& options,
                  std::function<std::vector<Report>()>& find_warnings) {
  const auto all = std::make_shared<ProgramLowering>(options);
  const Routine& main = resolve(all->syntax, sources, input, options);
  find_warnings = [all] { return find_missing_members(all->syntax); };

  TagSet value_tags = any_value - (Tag::Decimal | Tag::DateTime | Tag::List | Tag::Dict);
  // Objects of other types come from a host, from an earlier program, or from kiln/io.
  if (options.exposure == Exposure::Nobody && !all->syntax.imports_io) value_tags = value_tags - Tag::Host;
  ir::Program program(sources.budget());
  program.front_end = all;
  if (options.notes_types) program.noted_file = main.node->span.file;
  program.language = {.runtime = &kl_tengo_language,
                      .symbol = "kl_tengo_language",
                      .dialect_symbol = "kl_tengo_dialect",
                      .header = "tengo.h",
                      .value_tags = value_tags,
                      .has_copies = std::ranges::count(all->syntax.variables, primitives::copy.fallback,
                                                       &Variable::builtin) > 0,
                      .effect_of = effect_of};
  all->choose_storage(program);
  program.main = all->function_of(program, main);
  if (options.as_module) program.interface = describe_exports(main);
  return program;
}

void ProgramLowering::lower(ir::Program& program, ir::FunctionId function) {
  const Body body = bodies_[function];
  Lowering lowering(*this, program, *body.routine, function);
  body.part == Body::whole ? lowering.lower() : lowering.lower_part(body.part);
}

ir::FunctionId ProgramLowering::declare(ir::Program& program, const Body& body) {
  const Routine& routine = *body.routine;
  const Node& node = *routine.node;
  const bool is_function = node.kind == NodeKind::Function;
  bodies_.resize(program.functions.size() + 1);
  bodies_.back() = body;
  const ir::FunctionId id =
      ir::declare_function(program, routine.name, is_function ? node.children.size() - 1 : 0, node.span);
  ir::Function& function = program.functions[id];
  function.is_lowered = false;
  function.is_variadic = is_function && node.op == TokenKind::Ellipsis;
  if (function.is_variadic) --function.required_count;
  if (body.part == Body::whole) function.module_size = routine.total_size;
  return id;
}

// A literal that is evaluated twice, as the index in `a[func() { ... }()]++` is, is still one function.
ir::FunctionId ProgramLowering::function_of(ir::Program& program, const Routine& routine) {
  if (const auto known = functions_.find(&routine); known != functions_.end()) return known->second;
  const ir::FunctionId id = declare(program, {&routine});
  return functions_[&routine] = id;
}

}  // namespace kiln::tengo
