// Variables, allocations and calls.
#include <algorithm>

#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {

using ir::Op;

void FunctionWriter::write(const Instruction& instruction) {
  const Reg result = instruction.result;
  const std::vector<Reg>& operands = instruction.operands;
  const TagSet tags = result == ir::none ? TagSet() : function_.type_of(result).tags;
  switch (instruction.op) {
    case Op::Constant:
      if (function_.type_of(result).constant == ir::none) set(result, constant(instruction.index));
      return;
    case Op::Copy:
    case Op::Narrow:
      if (!function_.is_single_assignment) return set(result, get(operands[0]));
      if (use_counts_[result] > 0) aliases_[result] = get(operands[0]).narrowed(tags);
      return;
    case Op::HasTag: {
      CValue value = get(operands[0]);
      const std::string test = value.has_tag(instruction.tags);
      return define(
          result,
          {Tag::Bool, "KL_BOOL", test.empty() ? "1" : test, false, false, {}, std::move(value.reads)});
    }
    case Op::Self:
      aliases_[result] = CValue::computed(
          Tag::Function, function_.capture_count > 0 ? "self" : unit_.closure_of(id_), false);
      return;
    case Op::IsSelf:
    case Op::IsClosure: {
      const CValue value = get(operands[0]);
      const std::string is_function = value.has_tag(Tag::Function);
      const std::string is_same = instruction.op == Op::IsSelf
                                      ? cat(value.word(), " == ", get(operands[1]).word())
                                      : cat("KL_CLOSURE_OF(", value.word(),
                                            ")->function == ", unit_.description_of(instruction.index));
      return define(result, {Tag::Bool,
                             "KL_BOOL",
                             cat(is_function, is_function.empty() ? "" : " && ", is_same),
                             false,
                             false,
                             {},
                             value.reads});
    }
    case Op::Capture: return load_part(instruction, tags, "KL_SLOT(", cat(", ", instruction.index, ")"));
    case Op::LoadGlobal:
      return load(result, CValue::stored(tags, cat("k->globals[", instruction.index, "]")));
    case Op::StoreGlobal: return line(take(operands[0]).store_to(cat("k->globals[", instruction.index, "]")));
    case Op::NewCell: {
      if (is_cold()) {
        const CValue value = get(operands[0]);
        return set_new_object(instruction, Tag::Cell,
                              cat("kl_new_cell(k, ", value.tag, ", ", value.word(), ")"));
      }
      const std::string cell = allocate(instruction, sizeof(kl_box));
      line(cat("((kl_box *)", cell, ")->type = &kl_cell_type;"));
      return line(get(operands[0]).store_to("KL_CONTENT(" + cell + ")"));
    }
    case Op::LoadCell: return load_part(instruction, tags, "KL_CONTENT(", ")");
    case Op::StoreCell: {
      const std::string cell = get(operands[0]).word();
      return line(take(operands[1]).store_with_barrier("KL_CONTENT(" + cell + ")"));
    }
    case Op::NewClosure: return write_new_closure(instruction);
    case Op::NewArray: return write_new_array(instruction);
    case Op::NewMap:
      return instruction.findings.record != ir::none ? write_new_record(instruction)
                                                     : write_new_map(instruction);
    case Op::Primitive: return write_primitive(instruction);
    case Op::RequireFunction: {
      const CValue value = get(operands[0]);
      open(cat("if (KL_UNLIKELY(", value.tag, " != KL_FUNCTION)) {"));
      line(cat("kl_call(k, ", value.tag, ", ", value.word(), ", 0, 0); ", fail(instruction), ";"));
      close();
      aliases_[result] = value.narrowed(Tag::Function);
      return;
    }
    case Op::Call: return write_call(instruction);
    default: return write_direct_call(instruction);
  }
}

// Reads the kl_value whose place is the instruction's first operand between the two texts.
void FunctionWriter::load_part(const Instruction& instruction, TagSet tags, std::string_view before,
                               std::string_view after) {
  const Reg subject = instruction.operands[0];
  // With a tag to read as well, the operand is needed twice.
  const CValue object = tags.size() == 1 ? take(subject) : get(subject);
  CValue value = CValue::stored(tags, cat(before, object.word(), after));
  value.reads = object.reads;
  load(instruction.result, std::move(value));
}

// Gives the result's variable, which then points to uninitialised memory.
std::string FunctionWriter::allocate(const Instruction& instruction, std::size_t size) {
  const CValue object = variable_of(function_, instruction.result);
  is_declared_[instruction.result] = true;
  line(cat("KL_ALLOCATE(", object.payload, ", ", (size + 15) / 16, ", ", fail(instruction), ");"));
  if (object.tags.size() > 1) {
    const Op op = instruction.op;
    line(cat(object.tag, op == Op::NewCell    ? " = KL_CELL;"
                         : op == Op::NewMap   ? " = KL_MAP;"
                         : op == Op::NewArray ? " = KL_ARRAY;"
                                              : " = KL_FUNCTION;"));
  }
  return object.payload;
}

void FunctionWriter::set_new_object(const Instruction& instruction, Tag tag, const std::string& call) {
  if (use_counts_[instruction.result] == 0) line("(void)" + call + ";");
  set(instruction.result, CValue::computed(tag, call, false));
  check_failure(instruction);
}

void FunctionWriter::write_new_closure(const Instruction& instruction) {
  const std::vector<Reg>& captures = instruction.operands;
  if (captures.empty()) {
    if (use_counts_[instruction.result] > 0)
      aliases_[instruction.result] =
          CValue::computed(Tag::Function, unit_.closure_of(instruction.index), false);
    return;
  }
  const std::string description = unit_.description_of(instruction.index);
  const std::size_t size = sizeof(kl_closure) + captures.size() * sizeof(Value);
  if (size > KL_EXACT_SIZE || is_cold()) {
    return set_new_object(instruction, Tag::Function,
                          cat("kl_new_closure(k, ", description, ", ", argument_list(captures), ")"));
  }
  const std::string closure = allocate(instruction, size);
  line(cat("KL_CLOSURE_OF(", closure, ")->type = &kl_closure_type; KL_CLOSURE_OF(", closure,
           ")->function = ", description, ";"));
  for (std::size_t i = 0; i < captures.size(); ++i)
    line(get(captures[i]).store_to(cat("KL_SLOT(", closure, ", ", i, ")")));
}

void FunctionWriter::write_new_array(const Instruction& instruction) {
  constexpr std::size_t most_inline_items = 6;
  constexpr std::pair<const char*, std::size_t> array_types[] = {{"&kl_value_array_type", sizeof(Value)},
                                                                 {"&kl_int_array_type", 8},
                                                                 {"&kl_float_array_type", 8},
                                                                 {"&kl_bool_array_type", 1}};
  const auto [type, item_size] = array_types[static_cast<int>(function_.type_of(instruction.result).packing)];
  const std::vector<Reg>& items = instruction.operands;
  if (items.size() > most_inline_items || is_cold()) {
    return set_new_object(instruction, Tag::Array,
                          cat("kl_new_array(k, ", type, ", ", argument_list(items), ", ", items.size(), ")"));
  }
  const std::string array = allocate(instruction, sizeof(kl_array) + items.size() * item_size);
  line(cat("KL_START_ARRAY(", array, ", ", type, ", ", items.size(), ");"));
  for (std::size_t i = 0; i < items.size(); ++i) {
    line(function_.type_of(instruction.result).packing == ir::Packing::Values
             ? get(items[i]).store_to(cat("KL_SLOT(", array, ", ", i + 1, ")"))
             : store_item(instruction.result, "(KL_ARRAY_OF(" + array + ") + 1)", cat(i), get(items[i]),
                          false));
  }
}

void FunctionWriter::write_new_map(const Instruction& instruction) {
  const std::vector<Reg>& values = instruction.operands;
  if (instruction.findings.learns_size && !is_cold())
    return set_new_object(instruction, Tag::Map, cat("kl_new_growing_map(k, ", instruction.site, ")"));
  const std::string shape = unit_.tables.shape(instruction.index);
  const std::size_t size = sizeof(kl_map) + values.size() * sizeof(Value);
  const bool is_data = values.size() > 2 && std::ranges::all_of(values, [&](Reg value) {
                         return function_.type_of(value).constant != ir::none;
                       });
  if (size > KL_EXACT_SIZE || is_data || is_cold()) {
    return set_new_object(instruction, Tag::Map,
                          cat("kl_new_map(k, ", shape, ", ", argument_list(values), ")"));
  }
  const std::string map = allocate(
      instruction,
      std::min<std::size_t>(size + instruction.findings.spare_fields * sizeof(Value), KL_EXACT_SIZE));
  line(cat("KL_MAP_OF(", map, ")->type = ", shape, "; KL_MAP_OF(", map, ")->values = &KL_SLOT(", map,
           ", 0);"));
  for (std::size_t i = 0; i < values.size(); ++i)
    line(get(values[i]).store_to(cat("KL_SLOT(", map, ", ", i, ")")));
}

void FunctionWriter::write_call(const Instruction& instruction) {
  const std::span<const Reg> arguments = std::span(instruction.operands).subspan(1);
  if (const Native* native = known_native(unit_.program, function_, instruction)) {
    if (!write_formula(instruction, *native)) call_native(instruction, *native, arguments);
    return;
  }
  calls_ = true;
  const CValue callee = get(instruction.operands[0]);
  const std::string rest = cat(callee.word(), ", ", argument_list(arguments), ", ", arguments.size(), ")");
  const std::string through_entry = cat("KL_CLOSURE_OF(", callee.word(), ")->function->entry(k, ", rest);
  const std::string of_any_value = cat("kl_call(k, ", callee.tag, ", ", rest);
  // A processor predicts a call much better if it has a place of its own.
  set_from_call(instruction, callee.tags == Tag::Function ? through_entry
                             : is_cold()                  ? of_any_value
                                         : cat("(KL_LIKELY(", callee.tag, " == KL_FUNCTION) ? ",
                                               through_entry, " : ", of_any_value, ")"));
}

void FunctionWriter::write_direct_call(const Instruction& instruction) {
  const ir::FunctionId id = instruction.index;
  const ir::Function& callee = unit_.program.functions[id];
  calls_ = true;
  const std::string closure = callee.capture_count > 0 ? get(instruction.operands[0]).word() : "";
  std::vector<CValue> arguments;
  for (Reg parameter = 0; parameter < callee.parameter_count; ++parameter) {
    const Reg operand = instruction.operands[parameter + 1];
    const TagSet tags = callee.type_of(parameter).tags;
    const bool is_converted = is_held_as_double(tags) != is_held_as_double(function_.type_of(operand).tags);
    arguments.push_back(is_converted ? get(operand) : take(operand));
  }
  if (takes_list(callee)) listed_arguments_ += arguments.size();
  const TagSet tags = callee.result.tags;
  const std::string call = unit_.call(id, unit_.name_of(id), closure, arguments);
  if (tags.size() != 1)
    return set_from_call(instruction, call, !unit_.cannot_fail[id], is_held_as_double(tags));
  const ir::RegisterType& type = function_.type_of(instruction.result);
  if (use_counts_[instruction.result] == 0 || type.constant != ir::none || !has_payload(type.tags))
    line(call + ";");
  set(instruction.result, CValue::computed(tags, call, is_held_as_double(tags)));
  if (!unit_.cannot_fail[id]) check_failure(instruction);
}

void FunctionWriter::call_native(const Instruction& instruction, const Native& native,
                                 std::span<const Reg> arguments) {
  const std::string name = unit_.tables.native(native);
  // A fallback is rare, and its call should be short. A library function is called with no step in between.
  if (instruction.op == Op::Call || arguments.empty() || arguments.size() > 2) {
    return set_from_call(instruction, cat(name, ".function.entry(k, (kl_word)&", name, ", ",
                                          argument_list(arguments), ", ", arguments.size(), ")"));
  }
  std::string call = cat("kl_apply", arguments.size(), "(k, &", name);
  for (const Reg argument : arguments) call += cat(", ", get(argument).tag, ", ", get(argument).word());
  set_from_call(instruction, call + ")");
}

// Lets a primitive's fallback word the failure.
void FunctionWriter::reject(const Instruction& instruction) {
  const std::vector<Reg>& operands = instruction.operands;
  const std::string name = unit_.tables.native(*instruction.primitive->fallback);
  std::string call = cat("kl_reject", operands.size(), "(k, &", name);
  if (operands.empty() || operands.size() > 2) {
    call = cat("kl_reject(k, &", name, ", ", argument_list(operands), ", ", operands.size());
  } else {
    for (const Reg operand : operands) call += cat(", ", get(operand).tag, ", ", get(operand).word());
  }
  line(cat(call, "); ", fail(instruction), ";"));
}

void FunctionWriter::set_from_call(const Instruction& instruction, const std::string& call, bool can_fail,
                                   bool is_double) {
  const ir::RegisterType& type = function_.type_of(instruction.result);
  if (use_counts_[instruction.result] == 0 || type.constant != ir::none || !has_payload(type.tags))
    line("(void)" + call + ";");
  set(instruction.result, CValue::computed(type.tags, call, is_double));
  if (can_fail) check_failure(instruction);
}

}  // namespace kiln::emit
