#include "compiler/passes/inference/facts.h"

#include <algorithm>

namespace kiln::passes {

using ir::ConstantId;
using ir::none;

namespace {

// These bound how often a class can change, and so the time that inference takes.
constexpr std::size_t most_shapes = 24;
constexpr std::size_t most_fields = 96;
constexpr std::size_t most_closures = 32;

}  // namespace

Fact Fact::narrowed(TagSet known) const {
  const TagSet rest = tags & known;
  if (rest.empty()) return {};
  return {rest,
          constant,
          rest.meets(classed_tags) ? class_id : none,
          rest.meets(Tag::Function) ? closure : none,
          error_origins,
          is_literal};
}

Classes::Classes(const ir::Program& program) : program_(program) {
  make();
  wrapped_ = make();
  // The message of a failure may show what an error holds.
  classes_[wrapped_].sight = Sight::Everything;
}

ClassId Classes::make() { return classes_.emplace_back(Class{static_cast<ClassId>(classes_.size())}).parent; }

ClassId Classes::root(ClassId id) {
  while (classes_[id].parent != id) id = classes_[id].parent = classes_[classes_[id].parent].parent;
  return id;
}

Fact Classes::unknown(TagSet tags) const {
  tags = tags - (any_value - program_.language.value_tags);
  return {tags, none, tags.meets(classed_tags) ? escaped : none};
}

bool Classes::join(Fact& into, const Fact& from) {
  if (from.tags.empty()) return false;
  const Fact before = into;
  if (before.tags.empty()) {
    into = from;
    return true;
  }
  into.tags = before.tags | from.tags;
  if (before.constant != from.constant) into.constant = none;
  if (from.tags.meets(Tag::Function))
    into.closure = !before.tags.meets(Tag::Function) || before.closure == from.closure ? from.closure : none;
  into.error_origins = before.errors() | from.errors();
  into.is_literal = !before.has_other_strings() && !from.has_other_strings();
  if (before.class_id == none) into.class_id = from.class_id;
  const bool has_changed = into.tags != before.tags || into.constant != before.constant ||
                           into.closure != before.closure || into.errors() != before.errors() ||
                           into.has_other_strings() != before.has_other_strings();
  // Last, since it may move the fact.
  unify(before.class_id, from.class_id);
  return has_changed;
}

void Classes::escape(const Fact& fact) {
  const bool has_own_errors = (fact.errors() & own_errors) != 0;
  unify(fact.class_id, escaped);
  if (has_own_errors) unify(wrapped_, escaped);
}

void Classes::reveal(const Fact& fact, Sight sight) {
  if (fact.class_id != none) (*this)[fact.class_id].sight = std::max((*this)[fact.class_id].sight, sight);
}

void Classes::wrap(const Fact& content) { store_item(wrapped_, content); }

Fact Classes::unwrap(const Fact& error, Task reader) {
  Fact content;
  if ((error.errors() & own_errors) != 0) {
    if (root(wrapped_) != escaped) (*this)[wrapped_].readers.push_back(reader);
    content = item(wrapped_);
  }
  if ((error.errors() & other_errors) != 0) join(content, unknown(any_value));
  return content;
}

void Classes::wake(Readers& readers) {
  woken.insert(woken.end(), readers.begin(), readers.end());
  readers.clear();
}

void Classes::unify(ClassId left, ClassId right) {
  if (left == none || right == none || left == right) return;
  to_unify_.emplace_back(left, right);
  if (std::exchange(is_unifying_, true)) return;
  while (!to_unify_.empty()) {
    ClassId winner = root(to_unify_.back().first);
    ClassId loser = root(to_unify_.back().second);
    to_unify_.pop_back();
    if (winner == loser) continue;
    if (loser == escaped ||
        (winner != escaped && classes_[loser].readers.size() > classes_[winner].readers.size()))
      std::swap(winner, loser);
    Class from = std::exchange(classes_[loser], {winner});
    wake(from.readers);
    if (winner != escaped) {
      merge(classes_[winner], from);
      continue;
    }
    escape(from.item);
    escape(from.other_fields);
    for (const auto& [key, value] : from.fields) escape(value);
    escaped_closures.insert(escaped_closures.end(), from.closures.begin(), from.closures.end());
  }
  is_unifying_ = false;
}

void Classes::merge(Class& into, Class& from) {
  bool has_changed = join(into.item, from.item) || (from.is_open && !into.is_open) || !from.closures.empty();
  has_changed = join(into.other_fields, from.other_fields) || has_changed;
  for (const auto& [key, value] : from.fields) has_changed = merge_field(into, key, value) || has_changed;
  for (const ir::ShapeId shape : from.shapes) has_changed = merge_shape(into, shape) || has_changed;
  into.assigned_keys.merge(from.assigned_keys);
  has_changed = has_changed || !std::ranges::includes(into.erased_keys, from.erased_keys);
  into.erased_keys.merge(from.erased_keys);
  into.is_overwritten = into.is_overwritten || from.is_overwritten;
  has_changed = has_changed || !from.native_results.within(into.native_results) ||
                (from.natives_reach_far && !into.natives_reach_far);
  into.native_results = into.native_results | from.native_results;
  into.natives_reach_far = into.natives_reach_far || from.natives_reach_far;
  into.sight = std::max(into.sight, from.sight);
  into.is_searched = into.is_searched || from.is_searched;
  into.is_boxed = into.is_boxed || from.is_boxed;
  into.is_open = into.is_open || from.is_open;
  into.closures.insert(into.closures.end(), from.closures.begin(), from.closures.end());
  if (has_changed) wake(into.readers);
  if (into.closures.size() > most_closures) unify(into.parent, escaped);
}

bool Classes::merge_field(Class& into, ConstantId key, const Fact& value) {
  const auto known = std::ranges::find(into.fields, key, &std::pair<ConstantId, Fact>::first);
  if (known != into.fields.end()) return join(known->second, value);
  if (key == none || into.fields.size() == most_fields) return join(into.other_fields, value);
  into.fields.emplace_back(key, value);
  return true;
}

bool Classes::merge_shape(Class& into, ir::ShapeId shape) {
  if (into.is_open || std::ranges::count(into.shapes, shape) > 0) return false;
  into.shapes.push_back(shape);
  into.is_open = into.shapes.size() > most_shapes;
  return true;
}

TagSet Classes::thawed(TagSet tags) {
  if (tags.meets(Tag::ImmutableArray)) tags = (tags - Tag::ImmutableArray) | Tag::Array;
  return tags.meets(Tag::ImmutableMap) ? (tags - Tag::ImmutableMap) | Tag::Map : tags;
}

TagSet Classes::frozen(TagSet tags) {
  if (tags.meets(Tag::Array)) tags = (tags - Tag::Array) | Tag::ImmutableArray;
  return tags.meets(Tag::Map) ? (tags - Tag::Map) | Tag::ImmutableMap : tags;
}

Fact Classes::as_stored(Fact value) {
  if (!has_copies) return value;
  if (value.tags.meets(Tag::Host)) join(value, unknown(any_value));
  value.tags = value.tags | thawed(value.tags);
  return value;
}

void Classes::store_item(ClassId id, const Fact& value) {
  const Fact stored = as_stored(value);
  if (root(id) == escaped) return escape(stored);
  if (join((*this)[id].item, stored)) wake((*this)[id].readers);
}

void Classes::store_field(ClassId id, ConstantId key, const Fact& value) {
  const Fact stored = as_stored(value);
  if (root(id) == escaped) return escape(stored);
  if (merge_field((*this)[id], key, stored)) wake((*this)[id].readers);
}

void Classes::assign_field(ClassId id, ConstantId key, const Fact& value) {
  (*this)[id].assigned_keys.insert(key);
  store_field(id, key, value);
}

void Classes::copy_fields(ClassId to, ClassId from) {
  // Copies, since storing can merge this very class.
  const Fact others = root(from) == escaped ? unknown(any_value) : (*this)[from].other_fields;
  for (const auto& [key, value] : std::vector((*this)[from].fields)) assign_field(to, key, value);
  if (!others.tags.empty()) assign_field(to, none, others);
}

void Classes::add_shape(ClassId id, ir::ShapeId shape) {
  if (root(id) != escaped && merge_shape((*this)[id], shape)) wake((*this)[id].readers);
}

void Classes::erase_field(ClassId id, ConstantId key) {
  Class& maps = (*this)[id];
  if (maps.erased_keys.insert(maps.erased_keys.size() < most_fields ? key : none).second) wake(maps.readers);
}

Fact Classes::item(ClassId id) { return root(id) == escaped ? unknown(any_value) : (*this)[id].item; }

bool Classes::all_shapes_have(const Class& maps, ConstantId key) const {
  return !maps.is_open && std::ranges::all_of(maps.shapes, [&](ir::ShapeId shape) {
    return std::ranges::count(program_.shapes[shape], key) > 0;
  });
}

bool Classes::always_has(ClassId id, ConstantId key) {
  const Class& maps = (*this)[id];
  return root(id) != escaped && all_shapes_have(maps, key) && !maps.erased_keys.contains(key) &&
         !maps.erased_keys.contains(none);
}

Fact Classes::field(ClassId id, ConstantId key) {
  if (root(id) == escaped) return unknown(any_value);
  const Class& maps = (*this)[id];
  const auto known = std::ranges::find(maps.fields, key, &std::pair<ConstantId, Fact>::first);
  const Fact named = known != maps.fields.end() ? known->second : Fact();
  Fact value = maps.other_fields;
  if (!always_has(id, key)) join(value, {Tag::Undefined});
  join(value, named);
  return value;
}

Fact Classes::any_field(ClassId id) {
  if (root(id) == escaped) return unknown(any_value);
  Fact value = (*this)[id].other_fields;
  // A copy, since joining can merge this very class.
  for (const auto& [key, named] : std::vector((*this)[id].fields)) join(value, named);
  return value;
}

ir::Packing Classes::packing(ClassId id) {
  if (id == none || root(id) == escaped || (*this)[id].is_boxed) return ir::Packing::Values;
  const TagSet tags = (*this)[id].item.tags;
  return tags == Tag::Int     ? ir::Packing::Ints
         : tags == Tag::Float ? ir::Packing::Floats
         : tags == Tag::Bool  ? ir::Packing::Bools
                              : ir::Packing::Values;
}

void Classes::spread_sight() {
  std::vector<ClassId> waiting;
  for (const Class& each : classes_) {
    if (each.sight == Sight::Everything) waiting.push_back(each.parent);
  }
  const auto hand_down = [&](const Fact& part) {
    if (part.class_id != none &&
        std::exchange((*this)[part.class_id].sight, Sight::Everything) != Sight::Everything)
      waiting.push_back(part.class_id);
  };
  while (!waiting.empty()) {
    const Class& shown = (*this)[waiting.back()];
    waiting.pop_back();
    hand_down(shown.item);
    hand_down(shown.other_fields);
    for (const auto& [key, value] : shown.fields) hand_down(value);
  }
}

}  // namespace kiln::passes
