// A primitive becomes a few fast paths, each behind a test of the tags that are not known, and then the
// fallback. For `x + 1`, where x may be anything, roughly:
//
//   if (xtag == KL_INT) { r = KL_ADD(x, 1); rtag = KL_INT; }
//   else if (xtag == KL_FLOAT) { ... }
//   else { r = kl_apply2(k, &fallback, xtag, x, KL_INT, 1); rtag = k->tag; if (k->failed) ... }
//
// If x is known to be an int, only `KL_ADD(x, 1)` is left.
#include <algorithm>

#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {

using ir::Action;
using ir::Case;

namespace {

constexpr std::size_t most_fast_paths = 4;
constexpr std::size_t most_unary_fast_paths = 6;

std::string both(const std::string& left, const std::string& right) {
  return left.empty() || right.empty() ? left + right : left + " && " + right;
}

bool overlap(const Case& left, const Case& right) {
  return std::ranges::equal(left.operands, right.operands, [](TagSet a, TagSet b) { return a.meets(b); });
}

bool needs_search(const ir::Instruction& instruction, const Case& match) {
  const Action action = match.overload->action;
  return (action == Action::GetField || action == Action::SetField) &&
         (instruction.findings.field == ir::none || !instruction.findings.keeps_shape);
}

bool is_plain_test(const Case* match) {
  const ir::Overload& overload = *match->overload;
  return overload.result == Tag::Bool &&
         (overload.action == Action::First || (overload.action == Action::Compute && !overload.can_fail));
}

// Whether the code mentions that operand exactly once.
bool mentions_once(std::string_view code, char digit) {
  const std::string name = {'$', digit};
  return code.find(name) != std::string_view::npos && code.find(name) == code.rfind(name);
}

}  // namespace

void FunctionWriter::write_primitive(const Instruction& instruction) {
  const ir::Primitive& primitive = *instruction.primitive;
  const auto fall_back = [&] { call_native(instruction, *primitive.fallback, instruction.operands); };
  calls_ = calls_ || std::ranges::count(primitive.overloads, Action::CallSpread, &ir::Overload::action) > 0;
  if (!function_.is_single_assignment) return fall_back();

  const ir::Coverage coverage = cover(function_, instruction);
  std::vector<const Case*> paths;
  std::vector<const Case*> guarded;
  for (const Case& match : coverage.cases) {
    // When a path's guard is false, as for a division by zero, the fallback must run. So no later path may
    // take the same tags.
    const bool steps_in =
        std::ranges::any_of(guarded, [&](const Case* earlier) { return overlap(*earlier, match); });
    const bool has_enough =
        paths.size() >= (instruction.operands.size() == 1 ? most_unary_fast_paths : most_fast_paths);
    if ((has_enough && !match.overload->always) || steps_in || !is_inline(instruction, match)) break;
    paths.push_back(&match);
    if (!guard_of(instruction, match).empty()) guarded.push_back(&match);
  }
  const bool paths_suffice = paths.size() == coverage.cases.size() && guarded.empty();
  const bool rest_fails = paths_suffice && primitive.is_exhaustive;
  const bool has_rest = !paths_suffice || coverage.has_rest;
  if (paths.empty()) return rest_fails ? reject(instruction) : fall_back();

  const bool is_short = paths.size() == 1 && !has_rest && !needs_search(instruction, *paths[0]);
  if (is_cold() && !is_short && instruction.findings.record == ir::none)
    return write_compactly(instruction, coverage);

  if (paths.size() == 1 && (rest_fails || !has_rest)) {
    if (has_rest) {
      for (const Reg operand : instruction.operands) settle(operand);
      open(cat("if (KL_UNLIKELY(!(", tag_test(instruction, *paths[0]), "))) {"));
      reject(instruction);
      close();
    }
    return write_case(instruction, *paths[0], true);
  }
  if (!has_rest && std::ranges::all_of(paths, is_plain_test)) return write_test(instruction, paths);
  settle_all();
  for (const Case* path : paths) {
    const std::string test = both(tag_test(instruction, *path), guard_of(instruction, *path));
    if (path == paths.front()) {
      open(paths.size() == 1 || paths[1]->operands[0] == Tag::Undefined ? "if (KL_LIKELY(" + test + ")) {"
                                                                        : "if (" + test + ") {");
    } else {
      close(path == paths.back() && !has_rest ? "} else {"
                                              : "} else if (" + (test.empty() ? "1" : test) + ") {");
    }
    write_case(instruction, *path, false);
  }
  if (has_rest) {
    close("} else {");
    rest_fails ? reject(instruction) : fall_back();
  }
  close();
}

// As one expression, such as `tag == KL_INT && word == 3`, which libtcc turns into jumps.
void FunctionWriter::write_test(const Instruction& instruction, const std::vector<const Case*>& paths) {
  CValue test = CValue::computed(Tag::Bool, "", false);
  for (const Reg operand : instruction.operands) {
    const CValue value = get(operand);
    test.reads.insert(test.reads.end(), value.reads.begin(), value.reads.end());
  }
  for (auto path = paths.rbegin(); path != paths.rend(); ++path) {
    const ir::Overload& overload = *(*path)->overload;
    const std::string truth =
        overload.always ? (*overload.always ? "1" : "0")
                        : grouped(expand(instruction, **path,
                                         overload.action == Action::First ? "$0" : overload.code, false)
                                      .payload);
    const std::string applies = tag_test(instruction, **path);
    std::string& rest = test.payload;
    if (rest.empty() || applies.empty()) {
      rest = truth;
    } else if (rest != truth) {
      rest = rest == "0"    ? cat("(", applies, " && ", truth, ")")
             : truth == "0" ? cat("(!(", applies, ") && ", rest, ")")
                            : cat("((", applies, ") ? ", truth, " : ", rest, ")");
    }
  }
  define(instruction.result, std::move(test));
}

bool FunctionWriter::is_inline(const Instruction& instruction, const Case& match) const {
  switch (match.overload->action) {
    case Action::First:
    case Action::Arity:
    case Action::GetItem:
    case Action::CursorItem: return true;
    case Action::SetItem: return match.operands[1] == Tag::Int;
    case Action::EraseField: return instruction.findings.record != ir::none;
    case Action::Append: return instruction.operands.size() == 2;
    case Action::GetField:
    case Action::SetField:
      return match.operands[1] == Tag::String || match.operands[1] == Tag::Int ||
             match.operands[1] == Tag::Char;
    default: return match.overload->code != nullptr || match.overload->always;
  }
}

std::string FunctionWriter::tag_test(const Instruction& instruction, const Case& match) {
  std::string test;
  for (std::size_t i = 0; i < std::min(match.operands.size(), instruction.operands.size()); ++i) {
    test = both(test, get(instruction.operands[i]).has_tag(match.operands[i]));
  }
  return test;
}

std::string FunctionWriter::guard_of(const Instruction& instruction, const Case& match) {
  const char* guard = match.overload->guard;
  if (guard == nullptr) return {};
  if (guard == std::string_view(ir::nonzero_divisor)) {
    const ir::ConstantId divisor = function_.type_of(instruction.operands[1]).constant;
    if (divisor != ir::none && match.operands[1] == Tag::Int &&
        unit_.program.constants[divisor].scalar.word != 0)
      return {};
  }
  return "(" + expand(instruction, match, guard, false).payload + ")";
}

std::string FunctionWriter::length_and_first_byte(Reg string) {
  if (const ir::ConstantId id = function_.type_of(string).constant; id != ir::none) {
    const std::string& text = unit_.program.constants[id].text;
    return cat(text.size(), ", ", static_cast<int>(static_cast<unsigned char>(text[0])));
  }
  const std::string word = get(string).word();
  return cat("KL_STRING_OF(", word, ")->length, KL_BYTE_AT(", word, ", 0)");
}

// Fills in the operands of an overload's code or guard: $0 for a payload, and #0 for a tag.
CValue FunctionWriter::expand(const Instruction& instruction, const Case& match, const char* code,
                              bool may_take) {
  CValue value = CValue::computed(match.overload->result, "", match.overload->result == Tag::Float);
  if (code == match.overload->code && match.overload->code_for_literals != nullptr &&
      instruction.findings.has_only_literals)
    code = match.overload->code_for_literals;
  for (const char* next = code; *next != '\0'; ++next) {
    if (std::string_view(next).starts_with("@row")) {
      next += 4;
      const ir::ConstantId key = function_.type_of(instruction.operands[*next - '0']).constant;
      const bool is_constant = key != ir::none && unit_.program.constants[key].scalar.is(Tag::String);
      value.payload += is_constant ? cat(unit_.tables.cache_row(key)) : "-1";
      uses_place_ = true;
      continue;
    }
    if (std::string_view(next).starts_with("@free")) {
      next += 4;
      value.payload += instruction.findings.is_overwritten ? '0' : '1';
      continue;
    }
    if (*next == '@') {
      value.payload += length_and_first_byte(instruction.operands[*++next - '0']);
      continue;
    }
    if (*next != '$' && *next != '#') {
      value.payload += *next;
      continue;
    }
    const bool is_tag = *next++ == '#';
    const std::size_t index = *next - '0';
    const Reg reg = instruction.operands[index];
    const bool is_double = match.overload->operands[index] == Tag::Float;
    const bool is_taken = may_take && !is_tag && !match.overload->repeats_operands &&
                          mentions_once(code, *next) &&
                          is_double == is_held_as_double(function_.type_of(reg).tags);
    const CValue operand = (is_taken ? take(reg) : get(reg)).narrowed(match.operands[index]);
    // On arm64, libtcc turns a negative constant into the int 0.
    const bool is_truncated_constant = is_double && operand.reads.empty() && value.tags == Tag::Int;
    const std::string number =
        is_truncated_constant ? "(KL_ONE * " + operand.number() + ")" : operand.number();
    value.payload += is_tag ? operand.tag : is_double ? number : operand.word();
    value.reads.insert(value.reads.end(), operand.reads.begin(), operand.reads.end());
  }
  // libtcc rounds `constant * constant` wrongly. See KL_ONE in macros.h.
  const bool is_float_arithmetic =
      code == match.overload->code && value.is_double && instruction.operands.size() == 2;
  if (is_float_arithmetic && value.reads.empty()) value.payload.insert(0, "KL_ONE * ");
  return value;
}

void FunctionWriter::write_case(const Instruction& instruction, const Case& match, bool is_only_path) {
  const ir::Overload& overload = *match.overload;
  const Reg result = instruction.result;
  const auto give = [&](CValue value) {
    is_only_path ? define(result, std::move(value)) : set(result, value);
  };
  if (overload.always) return give(CValue::computed(Tag::Bool, *overload.always ? "1" : "0", false));
  if (overload.action == Action::First) {
    const bool is_retagged = overload.result.size() == 1 && overload.result != match.operands[0];
    const bool is_passed_on =
        is_only_path && !is_retagged && function_.type_of(instruction.operands[0]).tags.size() == 1;
    CValue value = (is_passed_on ? take(instruction.operands[0]) : get(instruction.operands[0]))
                       .narrowed(match.operands[0]);
    if (is_retagged) value.tag = tag_literal((value.tags = overload.result).first());
    return give(std::move(value));
  }
  if (overload.action == Action::Arity) {
    const std::string closure = get(instruction.operands[0]).word();
    return set(result,
               CValue::computed(Tag::Int,
                                "(kl_word)KL_CLOSURE_OF(" + closure + ")->function->parameter_count", false));
  }
  if (overload.code == nullptr) return write_container_access(instruction, match, is_only_path);

  const bool is_pure = !overload.can_fail && overload.action != Action::Opaque && overload.result.size() == 1;
  CValue value = expand(instruction, match, overload.code, is_only_path && is_pure);
  if (is_pure) return give(std::move(value));
  value.payload = grouped(value.payload);
  const ir::RegisterType& type = function_.type_of(result);
  if (use_counts_[result] == 0 || type.constant != ir::none || !has_payload(type.tags))
    line("(void)" + value.payload + ";");
  set(result, value);
  if (overload.can_fail) check_failure(instruction);
}

// False if the native has no formula that could apply.
bool FunctionWriter::write_formula(const Instruction& call, const Native& native) {
  const Formula& formula = native.traits.formula;
  const std::span<const Reg> arguments = std::span(call.operands).subspan(1);
  if (formula.text == nullptr || !function_.is_single_assignment ||
      ir::parameter_count(formula) != arguments.size())
    return false;
  std::string test;
  std::vector<CValue> values;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!function_.type_of(arguments[i]).tags.meets(formula.parameters[i])) return false;
    test = both(test, get(arguments[i]).has_tag(formula.parameters[i]));
    values.push_back(get(arguments[i]).narrowed(formula.parameters[i]));
  }
  CValue value = CValue::computed(formula.result, "", formula.result == Tag::Float);
  for (const char* next = formula.text; *next != '\0'; ++next) {
    if (*next != '$') {
      value.payload += *next;
      continue;
    }
    const std::size_t index = *++next - '0';
    value.payload += formula.parameters[index].meets(Tag::Float) ? values[index].converted_to_double()
                                                                 : values[index].word();
    value.reads.insert(value.reads.end(), values[index].reads.begin(), values[index].reads.end());
  }
  if (test.empty()) {
    define(call.result, std::move(value));
    return true;
  }
  open("if (KL_LIKELY(" + test + ")) {");
  set(call.result, value);
  close("} else {");
  call_native(call, native, arguments);
  close();
  return true;
}

}  // namespace kiln::emit
