// Literals, with their splats, and access to containers.
#include <algorithm>
#include <map>

#include "compiler/tweakflow/lower/lowering.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/error_codes.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

// A longer run of items is added in parts, so that they are not all alive at once.
constexpr std::size_t most_items_at_once = 64;

bool is_splat(const Node* node) { return node->kind == Kind::Splat; }

// Takes the nodes of a tree from the budget.
bool fits(const Node& node, int& budget) {
  return --budget >= 0 &&
         std::ranges::all_of(node.parts, [&](const Node* part) { return fits(*part, budget); });
}

}  // namespace

// Those that need the heap are made once, when the program starts.
Reg FunctionLowering::lower_literal(const Node& node) {
  if (node.kind == Kind::Scalar) return code.scalar(node.scalar);
  if (node.is_string()) return code.string(node.text);
  return is_building_literal_ ? build_literal(node) : code.load_global(program_.global_for_literal(node));
}

// A small one is built by code, which gives its keys the same strings as the code that looks them up.
Reg FunctionLowering::build_literal(const Node& node) {
  int budget = 100;
  if (node.kind == Kind::Text || !fits(node, budget)) {
    const Tag tag = node.kind == Kind::Text   ? tag_of(node.type)
                    : node.kind == Kind::List ? Tag::List
                                              : Tag::Dict;
    return code.narrow(call_native(kl_tweakflow_literal, {code.string(pack_literal(node))}, node.span), tag);
  }
  const bool was_building = std::exchange(is_building_literal_, true);
  const Reg value = node.kind == Kind::List ? lower_list(node.parts, node.span) : lower_dict(node);
  is_building_literal_ = was_building;
  return value;
}

// A nil splat makes the whole literal nil.
Reg FunctionLowering::lower_splat(const Node& splat, DataType type, BlockId& if_nil) {
  if (if_nil == ir::none) if_nil = code.new_block();
  const Reg value = cast(lower(splat.first()), type, splat.span);
  go_on_if(code.has_tag(value, tag_of(type)), if_nil);
  return value;
}

Reg FunctionLowering::finish_splats(Reg container, BlockId if_nil) {
  if (if_nil == ir::none) return container;
  const Destination destination = new_destination();
  arrive(destination, container);
  code.enter(if_nil);
  arrive(destination, code.scalar({}));
  return gather(destination);
}

Reg FunctionLowering::lower_list(std::span<Node* const> items, const Span& span) {
  BlockId if_nil = ir::none;
  Reg list = ir::none;
  std::vector<Reg> run;  // the items that are not in the list yet
  const auto add_run = [&](const ir::Primitive& add) {
    if (run.empty()) return;
    run.insert(run.begin(), list);
    list = run.size() == 2 ? apply(add, run, span) : call_native(*add.fallback, run, span);
    run.clear();
  };
  const auto append_run = [&] {
    if (list == ir::none) list = call_native(kl_tweakflow_list, std::exchange(run, {}), span);
    add_run(primitives::list_append);
  };
  for (const Node* item : items) {
    if (!is_splat(item)) {
      run.push_back(lower(*item));
      if (run.size() == most_items_at_once) append_run();
    } else if (list == ir::none) {
      list = lower_splat(*item, DataType::List, if_nil);
      add_run(primitives::list_prepend);
    } else {
      append_run();
      list = call_native(kl_tweakflow_list_concat, {list, lower_splat(*item, DataType::List, if_nil)}, span);
    }
  }
  append_run();
  return finish_splats(list, if_nil);
}

Reg FunctionLowering::lower_key(const Node& key) {
  if (key.is_string()) return code.string(key.text);
  const Reg value = cast(lower(key), DataType::String, key.span);
  raise_if(code.has_tag(value, Tag::Undefined), code::nil_error, "a dict's key cannot be nil", key.span);
  return value;
}

Reg FunctionLowering::lower_dict(const Node& node) {
  // The entries at the start whose keys are known are sorted here, and make the dict in one step.
  std::map<std::string_view, Reg> known;
  auto part = node.parts.begin();
  for (; part != node.parts.end() && !is_splat(*part) && (*part)->first().is_string() &&
         known.size() < most_items_at_once;
       ++part) {
    known[(*part)->first().text] = lower((*part)->last());
  }
  BlockId if_nil = ir::none;
  std::vector<Reg> keys_and_values;
  for (const auto& [key, value] : known)
    keys_and_values.insert(keys_and_values.end(), {code.string(key), value});
  Reg dict = known.empty() && part != node.parts.end() && is_splat(*part)
                 ? lower_splat(**part++, DataType::Dict, if_nil)
                 : call_native(kl_tweakflow_dict, keys_and_values, node.span);
  for (; part != node.parts.end(); ++part) {
    const Node& entry = **part;
    dict = is_splat(&entry) ? call_native(kl_tweakflow_dict_merge,
                                          {dict, lower_splat(entry, DataType::Dict, if_nil)}, node.span)
                            : apply(primitives::dict_put,
                                    {dict, lower_key(entry.first()), lower(entry.last())}, node.span);
  }
  return finish_splats(dict, if_nil);
}

Reg FunctionLowering::lower_access(const Node& node, Reg container) {
  if (std::ranges::any_of(node.rest(), is_splat)) {
    return call_native(kl_tweakflow_access_path, {container, lower_list(node.rest(), node.span)}, node.span);
  }
  for (const Reg key : lower_all(node.rest()))
    container = apply(primitives::access, {container, key}, node.span);
  return container;
}

}  // namespace kiln::tweakflow
