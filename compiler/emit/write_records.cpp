// Making, reading and writing packed records (see ir/record.h). The runtime cannot look into one, so this
// code is written in cold blocks too.
#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {
namespace {

Place place_of(const ir::Record::Field& field, const std::string& record) {
  return {cat("KL_RECORD_SLOT(", record, ", ", field.word, ")"),
          field.tags.size() > 1 ? cat("KL_RECORD_TAG(", record, ", ", field.tag_offset, ")") : ""};
}

}  // namespace

void FunctionWriter::write_new_record(const Instruction& instruction) {
  const ir::Record& layout = unit_.program.records[instruction.findings.record];
  const std::string record = allocate(instruction, layout.size);
  line(cat("KL_MAP_OF(", record, ")->type = ", unit_.tables.record_type(layout), ";"));
  for (std::size_t i = 0; i < layout.fields.size(); ++i)
    line(get(instruction.operands[i]).store_to(place_of(layout.fields[i], record)));
}

void FunctionWriter::write_record_access(const Instruction& instruction, ir::Action action,
                                         bool is_only_path) {
  const bool is_read = action == ir::Action::GetField;
  const CValue undefined = CValue::computed(Tag::Undefined, "0", false);
  if (instruction.findings.field == ir::none) return set(instruction.result, undefined);
  const ir::Record::Field& field =
      unit_.program.records[instruction.findings.record].fields[instruction.findings.field];
  const Reg subject = instruction.operands[0];
  // With a tag or a barrier as well, the record is needed twice.
  const CValue record = is_read && is_only_path && field.tags.size() == 1 ? take(subject) : get(subject);
  const Place place = place_of(field, record.word());
  if (is_read) {
    CValue found = CValue::stored(field.tags, place);
    found.reads = record.reads;
    return is_only_path ? load(instruction.result, std::move(found)) : set(instruction.result, found);
  }
  const CValue value = action == ir::Action::EraseField ? undefined
                       : is_only_path                   ? take(instruction.operands[2])
                                                        : get(instruction.operands[2]);
  line(value.store_with_barrier(place));
  set(instruction.result, undefined);
}

}  // namespace kiln::emit
