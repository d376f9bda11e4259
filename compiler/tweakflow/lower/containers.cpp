// Literals, with their splats, and access to containers.
#include <algorithm>
#include <map>

#include "compiler/tweakflow/lower/lowering.h"
#include "compiler/tweakflow/lower/primitives.h"
#include "runtime/tweakflow/containers/dict.h"
#include "runtime/tweakflow/error_codes.h"
#include "runtime/tweakflow/operators/operations.h"

namespace kiln::tweakflow {
namespace {

// A longer run of items is added in parts, so that they are not all alive at once.
constexpr std::size_t most_items_at_once = 64;

bool is_splat(const Node* node) { return node->kind == Kind::Splat; }

bool is_field(const Node* node) {
  return !is_splat(node) && node->first().is_string() &&
         node->first().text.find(key_separator) == std::string_view::npos;
}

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

// A small one is built by code, which gives its dicts shapes at once.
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
    if (list == ir::none) {
      const ir::Primitive* make = is_building_literal_ ? nullptr : primitives::list_of_length(run.size());
      list = make != nullptr ? apply(*make, run, span) : call_native(kl_tweakflow_list, run, span);
      run.clear();
    }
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

// Takes the run of entries with constant keys that the parts start with, and evaluates them in their order.
Reg FunctionLowering::lower_record(std::span<Node* const>& parts, const Span& span) {
  std::map<std::string_view, Reg> fields;
  for (; !parts.empty() && is_field(parts[0]) && fields.size() < max_record_size; parts = parts.subspan(1))
    fields[parts[0]->first().text] = lower(parts[0]->last());
  std::string keys;
  std::vector<Reg> arguments = {ir::none};
  for (const auto& [key, value] : fields) {
    if (arguments.size() > 1) keys += key_separator;
    keys += key;
    arguments.push_back(value);
  }
  arguments[0] = code.string(keys);
  return call_native(kl_tweakflow_dict, arguments, span);
}

Reg FunctionLowering::lower_dict(const Node& node) {
  BlockId if_nil = ir::none;
  std::span<Node* const> parts = node.parts;
  const auto take = [&]() -> const Node& { return *std::exchange(parts, parts.subspan(1))[0]; };
  Reg dict = !parts.empty() && is_splat(parts[0]) ? lower_splat(take(), DataType::Dict, if_nil)
                                                  : lower_record(parts, node.span);
  while (!parts.empty()) {
    if (is_splat(parts[0])) {
      dict = call_native(kl_tweakflow_dict_merge, {dict, lower_splat(take(), DataType::Dict, if_nil)},
                         node.span);
    } else if (parts.size() > 1 && is_field(parts[0]) && is_field(parts[1])) {
      dict = call_native(kl_tweakflow_dict_merge, {dict, lower_record(parts, node.span)}, node.span);
    } else {
      const Node& entry = take();
      dict = apply(primitives::dict_put, {dict, lower_key(entry.first()), lower(entry.last())}, node.span);
    }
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
