// In a cold block, a primitive that would need several fast paths is one call instead.
#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {

// `m.name` is not left to the fallback, but gets a helper that uses the inline caches. The fallback would be
// slower, and would treat the key as a computed one.
void FunctionWriter::write_compactly(const Instruction& instruction, const ir::Coverage& coverage) {
  const std::vector<Reg>& operands = instruction.operands;
  const Native& fallback = *instruction.primitive->fallback;
  for (const ir::Case& match : coverage.cases) {
    const ir::Action action = match.overload->action;
    if (action != ir::Action::GetField && action != ir::Action::SetField) continue;
    const ir::RegisterType& key = function_.type_of(operands[1]);
    if (key.tags != Tag::String || key.constant == ir::none) break;
    const CValue subject = get(operands[0]);
    const std::string start =
        cat("(k, ", unit_.tables.field(key.constant, fallback, match.overload->operands[0]), ", ",
            subject.tag, ", ", subject.word());
    if (action == ir::Action::GetField) return set_from_call(instruction, cat("kl_get_field", start, ")"));
    const CValue value = get(operands[2]);
    return set_from_call(instruction, cat("kl_set_field", start, ", ", value.tag, ", ", value.word(), ")"));
  }
  call_native(instruction, fallback, operands);
}

}  // namespace kiln::emit
