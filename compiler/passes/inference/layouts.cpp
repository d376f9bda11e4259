#include "compiler/passes/inference/layouts.h"

#include <algorithm>

#include "runtime/string/string.h"

namespace kiln::passes {

using namespace ir;

namespace {

// A place for a key costs memory in every map that never gets it. So there are limits on the keys that no
// literal has, and on those that only some have. Methods are exempt: nearly every object does get them.
constexpr std::size_t most_new_keys = 8;
constexpr std::size_t most_borrowed_keys = 2;
constexpr std::size_t most_shared_keys = 48;

void add_missing(std::vector<ConstantId>& keys, const std::vector<ConstantId>& more) {
  for (const ConstantId key : more) {
    if (std::ranges::count(keys, key) == 0) keys.push_back(key);
  }
}

}  // namespace

Layouts::Layouts(Program& program, Classes& classes, bool may_pack)
    : program_(program), classes_(classes), may_pack_(may_pack) {
  classes.spread_sight();
}

const Layout& Layouts::of(ClassId id) {
  const auto [entry, is_new] = layouts_.try_emplace(classes_.root(id));
  if (is_new && entry->first != escaped) entry->second = choose(id);
  return entry->second;
}

Layout Layouts::choose(ClassId id) {
  const Class& maps = classes_[id];
  if (maps.is_open || maps.shapes.empty()) return {};
  const auto any_literal = [&](auto test) {
    return std::ranges::any_of(maps.shapes, [&](ShapeId shape) { return test(program_.shapes[shape]); });
  };
  const bool starts_empty = any_literal([](const Keys& keys) { return keys.empty(); });
  const bool is_wide = any_literal([](const Keys& keys) { return keys.size() > most_shared_keys; });
  const bool gains_unknown_keys = !maps.other_fields.tags.empty();
  const bool loses_unknown_keys = maps.erased_keys.contains(none);
  const auto may_lose_all = [&](const Keys& keys) {
    return std::ranges::all_of(keys, [&](ConstantId key) { return maps.erased_keys.contains(key); });
  };
  Layout layout = {.shapes = maps.shapes,
                   .is_never_empty = !loses_unknown_keys && !any_literal(may_lose_all)};
  const bool hides_keys =
      !is_wide && (maps.sight == Sight::Parts || (maps.sight == Sight::Emptiness && layout.is_never_empty));
  // A map that is filled under computed keys does better with Findings::learns_size.
  if (hides_keys && !(starts_empty && gains_unknown_keys)) put_first(keys_for_all(id), layout.shapes);
  if (may_pack_ && hides_keys && !gains_unknown_keys && !loses_unknown_keys && !maps.is_searched)
    try_to_pack(id, layout);

  // To delete a field of a record is to store undefined there.
  layout.keeps_shapes = !gains_unknown_keys && (maps.erased_keys.empty() || layout.record != none);
  for (const ConstantId key : maps.assigned_keys) {
    const std::size_t holders = count_holders(layout.shapes, key);
    if (holders < layout.shapes.size()) layout.keeps_shapes = false;
    if (holders == 0 && key != none) ++layout.added_count;
  }
  return layout;
}

// Those that every literal has and, within the limits, those that most have or that are assigned.
Layouts::Keys Layouts::keys_for_all(ClassId id) {
  const Class& maps = classes_[id];
  Keys keys;
  std::size_t new_count = 0;
  std::size_t borrowed_count = 0;
  const auto is_affordable = [&](ConstantId key, std::size_t holders) {
    if (keys.size() >= most_shared_keys || parse_canonical_int(program_.constants[key].text)) return false;
    const bool is_method = classes_.field(id, key).tags.within(Tag::Function | Tag::Undefined);
    return is_method ||
           (holders == 0 ? ++new_count <= most_new_keys : ++borrowed_count <= most_borrowed_keys);
  };
  for (const auto& [key, value] : maps.fields) {
    const std::size_t holders = count_holders(maps.shapes, key);
    const bool is_wanted = maps.assigned_keys.contains(key) || 3 * holders > 2 * maps.shapes.size();
    if (holders == maps.shapes.size() || (is_wanted && is_affordable(key, holders))) keys.push_back(key);
  }
  return keys;
}

void Layouts::put_first(const Keys& shared, Shapes& shapes) {
  for (ShapeId& shape : shapes) {
    Keys keys = shared;
    add_missing(keys, program_.shapes[shape]);
    shape = program_.shape(keys);
  }
}

// One record has the keys of all the shapes. It must not be much larger than the smallest map would be.
void Layouts::try_to_pack(ClassId id, Layout& layout) {
  Keys keys;
  std::size_t largest_size = KL_EXACT_SIZE;
  for (const ShapeId shape : layout.shapes) {
    add_missing(keys, program_.shapes[shape]);
    largest_size =
        std::min(largest_size, sizeof(kl_map) + (program_.shapes[shape].size() + 1) * sizeof(Value));
  }
  const auto has_place = [&](ConstantId key) { return std::ranges::count(keys, key) > 0; };
  if (keys.empty() || !std::ranges::all_of(classes_[id].assigned_keys, has_place)) return;
  std::vector<TagSet> tags;
  for (const ConstantId key : keys) tags.push_back(classes_.field(id, key).tags);
  Record record(tags);
  if (record.size > largest_size) return;
  std::ranges::fill(layout.shapes, program_.shape(keys));
  layout.record = program_.records.size();
  program_.records.push_back(std::move(record));
}

std::size_t Layouts::count_holders(const Shapes& shapes, ConstantId key) const {
  return std::ranges::count_if(
      shapes, [&](ShapeId shape) { return std::ranges::count(program_.shapes[shape], key) > 0; });
}

ShapeId Layouts::shape_for(ClassId id, ShapeId literal) {
  const Shapes& literals = classes_[id].shapes;
  return of(id).shapes.empty() ? literal
                               : of(id).shapes[std::ranges::find(literals, literal) - literals.begin()];
}

std::uint32_t Layouts::fixed_position(ClassId id, ConstantId key) {
  const Shapes& shapes = of(id).shapes;
  if (shapes.empty()) return none;
  const Keys& first = program_.shapes[shapes.front()];
  const std::size_t position = std::ranges::find(first, key) - first.begin();
  const bool is_fixed = std::ranges::all_of(shapes, [&](ShapeId shape) {
    return position < program_.shapes[shape].size() && program_.shapes[shape][position] == key;
  });
  return is_fixed ? position : none;
}

}  // namespace kiln::passes
