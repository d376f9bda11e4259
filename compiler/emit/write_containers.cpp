// The fast paths of arrays and maps.
#include <algorithm>

#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {

using ir::Action;
using ir::Packing;

namespace {

constexpr std::size_t most_shape_tests = 5;

std::string item_place(Packing packing, const std::string& items, const std::string& index) {
  constexpr const char* types[] = {"kl_value", "kl_word", "double", "_Bool"};
  return cat("((", types[static_cast<int>(packing)], " *)", items, ")[", index, "]");
}

}  // namespace

CValue FunctionWriter::item(const Instruction& instruction, const std::string& items,
                            const std::string& index) const {
  const Packing packing = function_.type_of(instruction.operands[0]).packing;
  const std::string place = item_place(packing, items, index);
  if (packing == Packing::Values) return CValue::stored(instruction.findings.items, place);
  return CValue::computed(packing == Packing::Ints     ? Tag::Int
                          : packing == Packing::Floats ? Tag::Float
                                                       : Tag::Bool,
                          place, packing == Packing::Floats);
}

std::string FunctionWriter::store_item(Reg array, const std::string& items, const std::string& index,
                                       const CValue& value, bool has_the_tag) const {
  const Packing packing = function_.type_of(array).packing;
  const std::string place = item_place(packing, items, index);
  if (packing == Packing::Values) return value.store_with_barrier(has_the_tag ? Place(place, "") : place);
  return cat(place, " = ", packing == Packing::Floats ? value.number() : value.word(), ";");
}

void FunctionWriter::write_container_access(const Instruction& instruction, const ir::Case& match,
                                            bool is_only_path) {
  const Action action = match.overload->action;
  if (instruction.findings.record != ir::none && match.operands[0].within(any_map))
    return write_record_access(instruction, action, is_only_path);
  if (action == Action::GetField || action == Action::SetField)
    return write_field_access(instruction, match, is_only_path);
  const std::vector<Reg>& operands = instruction.operands;
  const Reg result = instruction.result;
  const std::string array = get(operands[0]).word();
  const CValue second = get(operands[1]);
  const std::string in_range = cat("KL_HAS_ITEM(", array, ", ", second.word(), ")");
  const std::string items = cat("KL_TESTED_ITEMS(", array, ")");
  uses_items_ |= action == Action::GetItem || action == Action::SetItem;

  if (action == Action::CursorItem)
    return set(result, item(instruction, second.word(), get(operands[2]).word()));
  if (action == Action::GetItem) {
    open("if (KL_LIKELY(" + in_range + ")) {");
    set(result, item(instruction, items, second.word()));
    close("} else {");
    set(result, CValue::computed(Tag::Undefined, "0", false));
    return close();
  }
  if (action == Action::SetItem) {
    const CValue value = get(operands[2]);
    open("if (KL_UNLIKELY(!" + in_range + ")) {");
    reject(instruction);
    close();
    line(store_item(operands[0], items, second.word(), value, instruction.findings.items.size() == 1));
    return set(result, CValue::computed(Tag::Undefined, "0", false));
  }

  const CValue longer = variable_of(function_, result);
  const std::string& header = longer.payload;
  const char* const is_free = instruction.findings.is_overwritten ? ", 0);" : ", 1);";
  is_declared_[result] = true;
  if (instruction.findings.in_place) {
    line(cat(header, " = ", array, ";"));
    open(cat("if (KL_UNLIKELY(KL_ARRAY_OF(", header, ")->length == KL_ARRAY_OF(", header, ")->capacity)) {"));
    line(cat("kl_array_grow(k, ", header, is_free));
    check_failure(instruction);
    close();
  } else {
    line(cat(header, " = kl_array_successor(k, ", array, is_free));
    check_failure(instruction);
  }
  const std::string length = "KL_ARRAY_OF(" + header + ")->length";
  line(cat(store_item(operands[0], "KL_ITEMS(" + header + ")", length, second, false), " ++", length, ";"));
}

void FunctionWriter::write_field_access(const Instruction& instruction, const ir::Case& match,
                                        bool is_only_path) {
  const bool is_read = match.overload->action == Action::GetField;
  const ir::Findings& findings = instruction.findings;
  const bool is_fixed = findings.field != ir::none && findings.keeps_shape;
  if (is_read && is_fixed && is_only_path)
    return load_part(instruction, findings.stored, "KL_SLOT(", cat(", ", findings.field, ")"));
  const std::string map = get(instruction.operands[0]).word();
  const CValue value = is_read                    ? CValue()
                       : is_fixed && is_only_path ? take(instruction.operands[2])
                                                  : get(instruction.operands[2]);
  if (is_read && !is_fixed && read_from_few_shapes(instruction, map)) return;
  if (!is_fixed) find_place(instruction, match, map);
  const std::string place = is_fixed ? cat("KL_SLOT(", map, ", ", findings.field, ")") : "(*place)";
  if (is_read) {
    const CValue found = CValue::stored(findings.stored, place);
    return is_only_path ? load(instruction.result, found) : set(instruction.result, found);
  }
  line(value.store_with_barrier(is_fixed && findings.stored.size() == 1 ? Place(place, "") : place));
  set(instruction.result, CValue::computed(Tag::Undefined, "0", false));
}

// Those of Findings::shapes that have the key, each with the key's position.
std::vector<std::pair<ir::ShapeId, std::size_t>> FunctionWriter::holders_of_key(
    const Instruction& access) const {
  std::vector<std::pair<ir::ShapeId, std::size_t>> holders;
  for (const ir::ShapeId shape : access.findings.shapes) {
    const std::vector<ir::ConstantId>& keys = unit_.program.shapes[shape];
    const auto found = std::ranges::find(keys, function_.type_of(access.operands[1]).constant);
    if (found != keys.end()) holders.emplace_back(shape, found - keys.begin());
  }
  return holders;
}

// Where a map can only be as one of a few literals made it. False, having written nothing, in any other case.
bool FunctionWriter::read_from_few_shapes(const Instruction& read, const std::string& map) {
  const auto holders = holders_of_key(read);
  if (!read.findings.keeps_shape || holders.size() > most_shape_tests) return false;
  settle_all();
  const CValue undefined = CValue::computed(Tag::Undefined, "0", false);
  if (holders.empty()) {
    set(read.result, undefined);
    return true;
  }
  for (const auto& holder : holders) {
    const std::string test =
        cat("if (KL_MAP_OF(", map, ")->type == ", unit_.tables.shape(holder.first), ") {");
    &holder == holders.data() ? open(test) : close("} else " + test);
    set(read.result, CValue::stored(read.findings.stored, cat("KL_SLOT(", map, ", ", holder.second, ")")));
  }
  close("} else {");
  read.findings.is_present ? line("KL_UNREACHABLE;") : set(read.result, undefined);
  close();
  return true;
}

// Points `place` at a key's value. A constant key is looked for in the shapes of the literals that can get
// here, then in its caches, and only then searched.
void FunctionWriter::find_place(const Instruction& instruction, const ir::Case& match,
                                const std::string& map) {
  const bool is_read = match.overload->action == Action::GetField;
  const ir::ConstantId key =
      match.operands[1] == Tag::String ? function_.type_of(instruction.operands[1]).constant : ir::none;
  const std::string arguments = cat(map, ", ", get(instruction.operands[1]).word());
  const auto find = [&](std::string_view how, std::string_view more = "") {
    line(cat("place = (kl_value *)kl_map_find", how, arguments, more, ");"));
  };
  const auto find_or_add = [&](std::string_view how, std::string_view more = "") {
    line(cat("place = kl_map_place", how, arguments, more, ");"));
    line(cat("if (KL_UNLIKELY(!place)) ", fail(instruction), ";"));
  };
  uses_place_ = true;
  settle_all();
  if (match.operands[1] == Tag::Int) return is_read ? find("_int(") : find_or_add("_int(k, ");
  if (key == ir::none) {
    const char* const how = match.operands[1] == Tag::Char ? "_char(k, " : "_computed(k, ";
    return is_read ? find(how) : find_or_add(how);
  }

  // Keys are added at the end, so those of the literal stay where they are.
  if (instruction.findings.field != ir::none) {
    open(cat("if (KL_LIKELY(KL_MAP_OF(", map, ")->type->key_count != 0)) {"));
    line(cat("place = KL_MAP_OF(", map, ")->values + ", instruction.findings.field, ";"));
    close("} else {");
    // A search has no effect, so the C compiler need not read everything again after it.
    is_read || instruction.findings.is_present ? find("(") : find_or_add("_computed(k, ");
    return close();
  }

  auto holders = holders_of_key(instruction);
  holders.resize(std::min(holders.size(), most_shape_tests));
  for (const auto& [shape, position] : holders) {
    line(cat("if (KL_MAP_OF(", map, ")->type == ", unit_.tables.shape(shape), ") place = &KL_SLOT(", map,
             ", ", position, "); else"));
  }
  open("{");
  line(cat("kl_cache *cache = KL_CACHE(", unit_.tables.cache_row(key), ", ", map, ");"));
  open(cat("if (KL_LIKELY(KL_MAP_OF(", map, ")->type == cache->shape)) {"));
  line(cat("place = KL_CACHED(cache, ", map, ");"));
  close("} else {");
  is_read ? find("_cached(", ", cache") : find_or_add("_cached(k, ", ", cache");
  close();
  close();
}

}  // namespace kiln::emit
