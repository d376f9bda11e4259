#include "compiler/ir/ir.h"

#include "compiler/ir/graph.h"

namespace kiln::ir {

ConstantId Constants::scalar(Value value) {
  const auto [entry, is_new] = scalars_.try_emplace({value.tag, value.word}, all_.size());
  if (is_new) all_.push_back({value});
  return entry->second;
}

ConstantId Constants::string(std::string_view text) {
  if (const auto known = strings_.find(text); known != strings_.end()) return known->second;
  all_.push_back({{Tag::String, std::int64_t{0}}, std::string(text)});
  return strings_[all_.back().text] = all_.size() - 1;
}

ConstantId Constants::native(const Native& native) {
  const ConstantId id = scalar(native.value());
  all_[id].native = &native;
  return id;
}

Program Program::without_functions() const {
  Program part(budget, pools);
  part.language = language;
  return part;
}

const Function& Program::require(FunctionId id) {
  Function& function = functions[id];
  if (!function.is_lowered) front_end->lower(*this, id);
  function.is_lowered = true;
  if (function.is_ordered) return function;
  order_blocks(function);
  for (const Block& block : function.blocks) {
    for (const Instruction& instruction : block.instructions) {
      if (instruction.op != Op::Constant) continue;
      function.registers[instruction.result].type = {constants[instruction.index].scalar.tag,
                                                     instruction.index};
    }
  }
  function.is_ordered = true;
  return function;
}

ShapeId Program::shape(const std::vector<ConstantId>& keys) {
  const auto [entry, is_new] = pools->shape_ids.try_emplace(keys, shapes.size());
  if (is_new) shapes.push_back(keys);
  return entry->second;
}

SiteId Program::site(const Site& site) {
  sites.push_back(site);
  return sites.size() - 1;
}

}  // namespace kiln::ir
