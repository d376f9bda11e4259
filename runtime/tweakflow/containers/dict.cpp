// Flat dicts, and the step from them to large ones.
#include <algorithm>
#include <array>

#include "runtime/map/shape.h"
#include "runtime/tweakflow/containers/copy_few.h"
#include "runtime/tweakflow/containers/dict_shape.h"
#include "runtime/tweakflow/containers/large_dict.h"

namespace kiln::tweakflow {
namespace {

using Change = Transition::Kind;

constinit const Dict empty = {{&static_dict_type, 0}};

// Nothing in it is traced, since the dict holds the same.
constexpr Methods sorted_entries_methods = {};
constexpr Type sorted_entries_type = {.methods = &sorted_entries_methods, .name = "sorted entries"};

constexpr Positions first_positions(std::size_t count) { return (Positions{1} << count) - 1; }

// The caller fills it before anything else is allocated.
[[gnu::always_inline]] inline Dict& allocate_record(Context& k, const Type& shape) {
  auto& dict = k.heap.make<Dict>(shape, shape.key_count * sizeof(Value));
  dict.size = shape.key_count;
  return dict;
}

// The keys are sorted. Whatever they and the values came from must be on the stack.
const Dict& make_from_parts(Context& k, const Type* shape, Keys keys, Values values, std::size_t room = 0) {
  if (shape == nullptr && keys.size() > max_loose_dict_size) return LargeDict::make(k, keys, values, room);
  Dict& dict = shape != nullptr
                   ? allocate_record(k, *shape)
                   : k.heap.make<Dict>(loose_dict_type, keys.size() * (sizeof(Value) + sizeof(void*)));
  dict.size = static_cast<kl_word>(keys.size());
  std::ranges::copy(values, dict.values());
  if (shape == nullptr) std::ranges::copy(keys, const_cast<const String**>(dict.keys()));
  return dict;
}

// The slow way to make a flat dict from others, for when no transition is known.
class Draft {
 public:
  explicit Draft(Context& k) : k_(k) {}

  // Gives its position.
  Positions add(const String* key, Value value) {
    keys_[size_] = key;
    values_[size_] = value;
    return Positions{1} << size_++;
  }

  // Remembers the transition if it is one between shapes.
  const Dict& finish(Transition transition, bool is_from_shapes) {
    auto& shapes = k_.state<DictShapes>();
    transition.shape = shapes.shape_for({keys_.data(), size_});
    if (is_from_shapes && transition.shape != nullptr) shapes.remember(transition);
    // Most dicts are only read, but one that has just got one more key tends to get others.
    const bool is_growing = std::has_single_bit(transition.right);
    return make_from_parts(k_, transition.shape, {keys_.data(), size_}, values_of(values_.data(), size_),
                           is_growing ? size_ : 0);
  }

 private:
  Context& k_;
  std::array<const String*, 2 * max_record_size> keys_;
  std::array<kl_value, 2 * max_record_size> values_;
  unsigned size_ = 0;
};

// Whether its type stands for its keys.
bool has_shape(const Dict& flat) { return flat.type != &loose_dict_type; }

const Dict& with_value_at(Context& k, const Dict& dict, std::size_t position, Value value) {
  const auto size = static_cast<std::size_t>(dict.size);
  auto& copy = k.heap.make<Dict>(*dict.type, size * (sizeof(Value) + (dict.is_record() ? 0 : sizeof(void*))));
  copy.size = dict.size;
  copy_few({dict.values(), size}, copy.values());
  if (!dict.is_record()) std::copy_n(dict.keys(), size, const_cast<const String**>(copy.keys()));
  copy.values()[position] = value;
  return copy;
}

[[gnu::noinline]] const Dict& draft_with_key(Context& k, const Dict& dict, const String& key, Value value) {
  Draft draft(k);
  Transition transition = {Change::Add, dict.type, key.hash()};
  const String* const* keys = dict.keys();
  kl_word next = 0;
  for (; next < dict.size && keys[next]->view() < key.view(); ++next)
    draft.add(keys[next], dict.values()[next]);
  transition.right = draft.add(&key, value);
  for (; next < dict.size; ++next) draft.add(keys[next], dict.values()[next]);
  return draft.finish(transition, has_shape(dict));
}

const Dict& with_new_key(Context& k, const Dict& dict, const String& key, Value value) {
  const Transition& known = k.state<DictShapes>().recall({Change::Add, dict.type, key.hash()});
  const std::size_t position = std::countr_zero(known.right);
  if (known.shape == nullptr || kiln::key_of(*known.shape, position) != key)
    return draft_with_key(k, dict, key, value);
  Dict& longer = allocate_record(k, *known.shape);
  const Values old(dict.values(), dict.size);
  copy_few(old.first(position), longer.values());
  longer.values()[position] = value;
  copy_few(old.subspan(position), longer.values() + position + 1);
  return longer;
}

[[gnu::noinline]] const Dict& draft_subset(Context& k, const Dict& dict, Positions kept) {
  Draft draft(k);
  for (Positions rest = kept; rest != 0; rest &= rest - 1)
    draft.add(dict.keys()[std::countr_zero(rest)], dict.values()[std::countr_zero(rest)]);
  return draft.finish({Change::Subset, dict.type, kept}, dict.is_record());
}

[[gnu::noinline]] const Dict& draft_merge(Context& k, const Dict& left, const Dict& right) {
  Draft draft(k);
  Transition transition = {Change::Merge, left.type, static_cast<std::uint64_t>(word_of(right.type))};
  for (kl_word i = 0, j = 0; i < left.size || j < right.size;) {
    const int order = i == left.size    ? 1
                      : j == right.size ? -1
                                        : left.keys()[i]->view().compare(right.keys()[j]->view());
    const Positions position = order < 0 ? draft.add(left.keys()[i], left.values()[i])
                                         : draft.add(right.keys()[j], right.values()[j]);
    if (order <= 0) {
      transition.left |= position;
      ++i;
    }
    if (order >= 0) {
      transition.right |= position;
      ++j;
    }
  }
  return draft.finish(transition, left.is_record() && right.is_record());
}

void spread(const Dict& from, Positions positions, Dict& into) {
  for (const Value* next = from.values(); positions != 0; positions &= positions - 1)
    copy_few({next++, 1}, into.values() + std::countr_zero(positions));
}

const Dict& merge_flat(Context& k, const Dict& left, const Dict& right) {
  const Transition known = k.state<DictShapes>().recall(
      {Change::Merge, left.type, static_cast<std::uint64_t>(word_of(right.type))});
  if (known.shape == nullptr) return draft_merge(k, left, right);
  Dict& merged = allocate_record(k, *known.shape);
  spread(left, known.left, merged);
  spread(right, known.right, merged);
  return merged;
}

}  // namespace

const Value* Dict::search(const String& key) const {
  if (is_record()) {
    const int position = find_key(*type, key.view());
    if (key.type->is_static != 0)
      static_cast<const RecordType*>(type)->entry_for(key) =
          static_cast<std::uint64_t>(word_of(&key)) << 8 | (position & 0xFF);
    return position >= 0 ? values() + position : nullptr;
  }
  if (!is_flat()) return static_cast<const LargeDict*>(this)->look_up(key);
  for (kl_word i = 0; i < size; ++i) {
    if (*keys()[i] == key) return values() + i;
  }
  return nullptr;
}

const Dict& empty_dict() { return empty; }

const Dict& with_found_entry(Context& k, const Dict& dict, const String& key, const Value* found,
                             Value value) {
  if (!dict.is_flat()) return static_cast<const LargeDict&>(dict).with(k, key, value);
  return found != nullptr ? with_value_at(k, dict, found - dict.values(), value)
                          : with_new_key(k, dict, key, value);
}

const Dict& with_entry(Context& k, const Dict& dict, const String& key, Value value) {
  return with_found_entry(k, dict, key, dict.is_flat() ? dict.find(key) : nullptr, value);
}

const Dict& without_key(Context& k, const Dict& dict, const String& key) {
  if (dict.is_flat()) return subset(k, dict, ~dict.position_of(key));
  if (dict.find(key) == nullptr) return dict;
  return dict.size == 1 ? empty : static_cast<const LargeDict&>(dict).with(k, key, no_entry);
}

const Dict& subset(Context& k, const Dict& dict, Positions kept) {
  kept &= first_positions(dict.size);
  if (kept == first_positions(dict.size)) return dict;
  if (kept == 0) return empty;
  const Type* shape = k.state<DictShapes>().recall({Change::Subset, dict.type, kept}).shape;
  if (shape == nullptr) return draft_subset(k, dict, kept);
  Dict& part = allocate_record(k, *shape);
  for (Value* next = part.values(); kept != 0; kept &= kept - 1)
    next = copy_few({dict.values() + std::countr_zero(kept), 1}, next);
  return part;
}

const Dict& merge(Context& k, const Dict& left, const Dict& right) {
  if (left.size == 0 || right.size == 0) return left.size == 0 ? right : left;
  if (left.is_flat() && right.is_flat()) return merge_flat(k, left, right);
  if (LargeDict::pays_for_copy(std::min(left.size, right.size), std::max(left.size, right.size)))
    return LargeDict::merge(k, left, right);
  // The smaller dict goes into the larger, so that gathering many into one is never quadratic.
  const bool keeps_left = left.size >= right.size;
  const Dict* merged = keeps_left ? &left : &right;
  for_each_in_any_order(keeps_left ? right : left, [&](const Entry& entry) {
    if (keeps_left || right.find(*entry.key) == nullptr)
      merged = &with_entry(k, *merged, *entry.key, entry.value);
    k.poll();
  });
  return *merged;
}

const Dict& with_values(Context& k, const Dict& dict, Values values) {
  if (dict.size == 0) return dict;
  return make_from_parts(k, dict.is_record() ? dict.type : nullptr, Entries(k, dict).keys(), values);
}

Value make_record(Context& k, std::string_view keys, Values values) {
  auto& shapes = k.state<DictShapes>();
  const Type* shape = shapes.recall({Change::Literal, keys.data(), keys.size()}).shape;
  if (KL_UNLIKELY(shape == nullptr)) {
    shape = &shapes.spelt_by(keys);
    shapes.remember({Change::Literal, keys.data(), keys.size(), shape});
  }
  Dict& record = allocate_record(k, *shape);
  copy_few(values, record.values());
  return record.value();
}

Entries::Entries(Context& k, const Dict& dict) : dict_(&dict) {
  if (dict.is_flat()) {
    keys_ = dict.keys();
    values_ = dict.values();
    return;
  }
  auto& sorted = k.heap.make<Object>(sorted_entries_type, dict.size * (sizeof(Value) + sizeof(void*)));
  auto* values = reinterpret_cast<Value*>(&sorted + 1);
  auto* keys = reinterpret_cast<const String**>(values + dict.size);
  keys_ = keys;
  values_ = values;
  for_each_in_order(k, dict, [&](const Entry& entry) {
    *keys++ = entry.key;
    *values++ = entry.value;
  });
}

}  // namespace kiln::tweakflow

using namespace kiln;
using namespace kiln::tweakflow;

const kl_value* kl_tweakflow_look_up(kl_word dict, kl_word key, const kl_value* missing) {
  const Value* found = object_at<Dict>(dict).find(object_at<String>(key));
  return found != nullptr ? found : missing;
}

const kl_value* kl_tweakflow_look_up_cached(kl_word dict, kl_word key, const kl_value* missing,
                                            kl_cache* cache) {
  const auto& subject = object_at<Dict>(dict);
  if (subject.type == cache->shape_without) return missing;
  const Value* found = subject.find(object_at<String>(key));
  if (subject.is_record()) {
    (found != nullptr ? cache->shape : cache->shape_without) = subject.type;
    if (found != nullptr) cache->offset = word_of(found) - dict;
  }
  return found != nullptr ? found : missing;
}

kl_word kl_tweakflow_with_entry(kl_context* k, kl_word dict, kl_word key, kl_tag tag, kl_word value,
                                int row) {
  return guarded(k, [&](Context& context) {
    const auto& old = object_at<Dict>(dict);
    const auto& name = object_at<String>(key);
    if (row < 0 || !old.is_record()) return word_of(&with_entry(context, old, name, {tag, value}));
    kl_cache& cache = *KL_DICT_CACHE(row, dict);
    if (cache.shape != old.type && kl_tweakflow_look_up_cached(dict, key, nullptr, &cache) == nullptr)
      return word_of(&with_new_key(context, old, name, {tag, value}));
    return word_of(&with_value_at(context, old, (cache.offset - sizeof(Dict)) / sizeof(Value), {tag, value}));
  });
}
