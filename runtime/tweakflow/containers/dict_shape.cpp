#include "runtime/tweakflow/containers/dict_shape.h"

#include <algorithm>

#include "runtime/map/shape.h"
#include "runtime/values/metamethods.h"

namespace kiln::tweakflow {
namespace {

constexpr std::size_t shape_allowance = 512 << 10;  // in bytes
constexpr std::size_t longest_computed_key = 64;
constexpr std::size_t most_transition_places = 8192;

std::uint64_t hash_of(Keys keys) {
  std::uint64_t hash = 0;
  for (const String* key : keys) hash = (hash + key->hash()) * 0x9E3779B97F4A7C15U;
  return hash;
}

}  // namespace

const Type& DictShapes::spelt_by(std::string_view keys) {
  std::vector<const String*> strings;
  for (std::size_t begin = 0; begin <= keys.size(); begin += strings.back()->length + 1)
    strings.push_back(&intern(keys.substr(begin, keys.find(key_separator, begin) - begin)));
  const std::uint64_t hash = hash_of(strings);
  const Type* known = find(strings, hash);
  return known != nullptr ? *known : add(strings, hash);
}

const Type* DictShapes::shape_for(Keys keys) {
  if (keys.size() > max_record_size) return nullptr;
  const std::uint64_t hash = hash_of(keys);
  if (const Type* known = find(keys, hash)) return known;
  if (bytes_used_ > shape_allowance || !has_met_before(hash) ||
      std::ranges::any_of(keys, [](const String* key) { return key->length > longest_computed_key; }))
    return nullptr;
  return &add(keys, hash);
}

// At most half of the places are in use. At its largest, the table starts afresh instead of growing.
void DictShapes::remember(const Transition& answer) {
  if (2 * transition_count_ > transition_mask_) {
    const std::size_t size = std::min(2 * transitions_.size(), most_transition_places);
    const std::vector<Transition> old = std::exchange(transitions_, std::vector<Transition>(size));
    transition_mask_ = size - 1;
    transition_count_ = 0;
    for (const Transition& each : old) {
      if (each.shape != nullptr && size > old.size()) remember(each);
    }
  }
  place_of(answer) = answer;
  ++transition_count_;
}

const Type* DictShapes::find(Keys keys, std::uint64_t hash) const {
  for (auto [next, end] = by_hash_.equal_range(hash); next != end; ++next) {
    const Type& shape = *next->second;
    if (std::ranges::equal(
            keys, std::span(shape.keys, shape.key_count),
            [](const String* key, const kl_string* own) { return *key == *static_cast<const String*>(own); }))
      return &shape;
  }
  return nullptr;
}

const Type& DictShapes::add(Keys keys, std::uint64_t hash) {
  Shape& shape = shapes_.emplace_back();
  std::vector<std::string_view> texts;
  texts.reserve(keys.size());
  shape.own_keys.reserve(keys.size());
  for (const String* key : keys) shape.own_keys.push_back(&intern(texts.emplace_back(key->view())));
  shape.index = make_key_index(texts);
  static_cast<Type&>(shape) = {.methods = &record_methods,
                               .name = "dict",
                               .item = &value_type,
                               .key_count = static_cast<unsigned>(keys.size()),
                               .cache_offset = cache_offset_of(shapes_.size()),
                               .keys = shape.own_keys.data(),
                               .key_index = shape.index.data()};
  bytes_used_ += 2 * sizeof(Shape) + keys.size() * sizeof(void*);
  by_hash_.emplace(hash, &shape);
  return shape;
}

// A shape outlives the strings that it was made from.
String& DictShapes::intern(std::string_view text) {
  if (const auto known = keys_by_text_.find(text); known != keys_by_text_.end()) return *known->second;
  OwnKey& key = keys_.emplace_back(OwnKey{std::string(text), {}});
  key.string = static_string(key.text);
  bytes_used_ += 2 * sizeof(OwnKey) + text.size();
  keys_by_text_.emplace(key.text, &key.string);
  return key.string;
}

// May be wrong either way, which costs only a shape or a delay. Forgetting keeps most of the bits clear.
bool DictShapes::has_met_before(std::uint64_t hash) {
  const std::size_t first = (hash >> 32) % met_.size();
  const std::size_t second = (hash >> 48) % met_.size();
  if (met_[first] && met_[second]) return true;
  if (++met_count_ % (met_.size() / 32) == 0) met_.reset();
  met_[first] = met_[second] = true;
  return false;
}

}  // namespace kiln::tweakflow
