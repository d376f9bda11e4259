// Reading and writing registers. define() may *defer* a value instead of assigning it, take() moves a
// deferred expression to its one use, and settle() assigns it after all:
//
//   %t = multiply %a, %b
//   %r = add %t, %c           becomes      r = KL_ADD(KL_MULTIPLY(a, b), c);
//
// Every statement first settles all that is deferred, since it might change what those expressions read.
#include <algorithm>
#include <cmath>

#include "compiler/emit/c_text.h"
#include "compiler/emit/function_writer.h"

namespace kiln::emit {

CValue variable_of(const ir::Function& function, ir::Reg reg) {
  const TagSet tags = function.type_of(reg).tags;
  const std::string name = identifier(function.registers[reg].name, "v", reg);
  const bool exists = has_payload(tags);
  return CValue{any_tag, name + "tag", exists ? name : "0", is_held_as_double(tags), exists, {}, {reg}}
      .narrowed(tags);
}

CValue FunctionWriter::constant(ir::ConstantId id) {
  const Value scalar = unit_.program.constants[id].scalar;
  const std::string word = has_payload(scalar.tag) ? unit_.tables.word(id) : "0";
  if (!scalar.is(Tag::Float)) {
    CValue value = CValue::computed(scalar.tag, word, false);
    value.is_static = true;
    return value;
  }
  // libtcc negates by subtracting from zero, so it cannot spell -0.0 either.
  const double number = scalar.as_float();
  const bool has_literal = std::isfinite(number) && scalar.word != INT64_MIN;
  CValue value = CValue::computed(
      Tag::Float, has_literal ? float_literal(number) : unit_.tables.values({id}) + "[0].number", true);
  value.other_view = word;
  return value;
}

// An expression that may be used any number of times.
CValue FunctionWriter::get(Reg reg) {
  const ir::RegisterType& type = function_.type_of(reg);
  if (type.constant != ir::none) return constant(type.constant);
  settle(reg);
  if (aliases_[reg]) return *aliases_[reg];
  is_declared_[reg] = true;
  return variable_of(function_, reg);
}

// An expression for one use, in the next statement or deferred value.
CValue FunctionWriter::take(Reg reg) {
  if (std::erase(deferred_, reg) == 0) return get(reg);
  return *std::exchange(aliases_[reg], std::nullopt);
}

void FunctionWriter::set(Reg reg, const CValue& value) {
  const ir::RegisterType& type = function_.type_of(reg);
  if (use_counts_[reg] == 0 || type.constant != ir::none) return;
  const CValue variable = variable_of(function_, reg);
  // The payload comes first, since computing it may set k->tag.
  std::string text;
  if (has_payload(type.tags)) text = cat(variable.payload, " = ", value.as(type.tags), ";");
  if (type.tags.size() > 1) text += cat(text.empty() ? "" : " ", variable.tag, " = ", value.tag, ";");
  is_declared_[reg] = true;
  if (!text.empty()) line(text);
}

// For a value that is computed without any effect.
void FunctionWriter::define(Reg reg, CValue value) {
  constexpr std::size_t longest_deferred = 240;
  constexpr std::size_t most_deferred = 16;
  const ir::RegisterType& type = function_.type_of(reg);
  if (!function_.is_single_assignment || use_counts_[reg] != 1 || type.tags.size() != 1 ||
      type.constant != ir::none || value.is_double != is_held_as_double(type.tags) ||
      value.payload.size() > longest_deferred || deferred_.size() == most_deferred) {
    return set(reg, value);
  }
  value.payload = grouped(value.payload);
  aliases_[reg] = value.narrowed(type.tags);
  deferred_.push_back(reg);
}

// For the contents of a kl_value, which stay the same until the next statement.
void FunctionWriter::load(Reg reg, CValue value) {
  if (value.tags == Tag::Float && !value.is_double) {
    std::swap(value.payload, value.other_view);
    value.is_double = true;
  }
  value.tags.size() == 1 ? define(reg, std::move(value)) : set(reg, value);
}

// Deferred values do not depend on one another, so each can be assigned on its own.
void FunctionWriter::settle(Reg reg) {
  if (std::erase(deferred_, reg) == 0) return;
  std::vector<Reg> others = std::exchange(deferred_, {});
  set(reg, *std::exchange(aliases_[reg], std::nullopt));
  deferred_ = std::move(others);
}

void FunctionWriter::settle_all() {
  while (!deferred_.empty()) settle(deferred_.front());
}

// Puts values into memory, and gives a pointer to them. A long list of constants becomes static data.
std::string FunctionWriter::argument_list(std::span<const Reg> registers) {
  if (registers.empty()) return "0";
  std::vector<ir::ConstantId> constants;
  for (const Reg reg : registers) constants.push_back(function_.type_of(reg).constant);
  if (constants.size() > 1 && std::ranges::count(constants, ir::none) == 0)
    return unit_.tables.values(constants);
  most_arguments_ = std::max(most_arguments_, registers.size());
  for (std::size_t i = 0; i < registers.size(); ++i)
    line(take(registers[i]).store_to(cat("arguments[", i, "]")));
  return "arguments";
}

}  // namespace kiln::emit
