#include "runtime/map/shape.h"

#include <algorithm>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

namespace kiln {
namespace {

// Limits on making shapes. A map whose keys are data, such as words and their counts, would otherwise make a
// shape for every key. Past a limit the map becomes a hash table.
struct Allowance {
  std::size_t shapes;
  std::size_t branches;  // from any one shape
  std::size_t keys;
};

constexpr Allowance for_constant_keys = {4096, 96, max_grown_shape_keys};
constexpr Allowance for_computed_keys = {1024, 48, 20};
constexpr std::size_t max_key_size = 64;

// Its `item` is the shape that it grew from; the shape of a literal has none.
struct GrownShape : Type {
  std::string_view text;                      // of its last key
  mutable const GrownShape* child = nullptr;  // the latest that grew from it
  mutable std::size_t child_count = 0;
  std::vector<kl_string*> all_keys;
  std::string index;
};

// A key of grown shapes. They all share one string for it, so that the key cache sees one address.
struct Name {
  std::string text;
  String string;
};

// The shapes that a context has made, found by the shape that each grew from and the key that it added.
class Shapes {
 public:
  const Type* with(const Type& shape, std::string_view key, KeyOrigin origin) {
    if (const GrownShape* known = place_of(shape, key)) return known;
    return may_add(shape, key, origin) ? &add(shape, key) : nullptr;
  }

 private:
  const GrownShape*& place_of(const Type& shape, std::string_view key) {
    const std::uint64_t hash =
        (static_cast<std::uint64_t>(word_of(&shape)) ^ glance_at(key)) * 0x9E3779B97F4A7C15U >> 40;
    for (std::size_t position = hash;; ++position) {
      const GrownShape*& place = index_[position & (index_.size() - 1)];
      if (place == nullptr || (place->item == &shape && same_text(place->text, key))) return place;
    }
  }

  bool may_add(const Type& shape, std::string_view key, KeyOrigin origin) {
    const Allowance& allowance = origin == KeyOrigin::Constant ? for_constant_keys : for_computed_keys;
    std::size_t& made = origin == KeyOrigin::Constant ? constant_count_ : computed_count_;
    if (made >= allowance.shapes || shape.key_count >= allowance.keys || key.size() > max_key_size ||
        parse_canonical_int(key))
      return false;
    std::size_t& branches = branch_counts_[&shape];
    if (branches >= allowance.branches) return false;
    ++branches;
    ++made;
    return true;
  }

  String& name_for(std::string_view key) {
    if (const auto known = names_by_text_.find(key); known != names_by_text_.end()) return *known->second;
    Name& name = names_.emplace_back(Name{std::string(key), {}});
    name.string = static_string(name.text);
    return *(names_by_text_[name.text] = &name.string);
  }

  [[gnu::noinline]] const GrownShape& add(const Type& shape, std::string_view key) {
    // At most half of the index is in use.
    if (2 * grown_.size() >= index_.size()) {
      for (const GrownShape* each :
           std::exchange(index_, std::vector<const GrownShape*>(2 * index_.size()))) {
        if (each != nullptr) place_of(*each->item, each->text) = each;
      }
    }
    GrownShape& grown = grown_.emplace_back();
    String& name = name_for(key);
    grown.text = name.view();
    if (shape.item != nullptr) {
      static_cast<const GrownShape&>(shape).child = &grown;
      ++static_cast<const GrownShape&>(shape).child_count;
    }
    grown.all_keys.assign(shape.keys, shape.keys + shape.key_count);
    grown.all_keys.push_back(&name);
    std::vector<std::string_view> texts;
    texts.reserve(grown.all_keys.size());
    for (const kl_string* each : grown.all_keys) texts.emplace_back(each->data, each->length);
    grown.index = make_key_index(texts);
    // Each shape uses one of the 16 inline caches of a key. The shapes of literals count up from the first,
    // so these count down from the last, which makes it less likely that two share one.
    static_cast<Type&>(grown) = {.methods = &kl_map_methods,
                                 .name = "map",
                                 .item = &shape,
                                 .key_count = shape.key_count + 1,
                                 .cache_offset = cache_offset_of(0 - grown_.size()),
                                 .keys = grown.all_keys.data(),
                                 .key_index = grown.index.data()};
    return *(place_of(shape, key) = &grown);
  }

  std::deque<GrownShape> grown_;
  std::deque<Name> names_;
  std::unordered_map<std::string_view, String*> names_by_text_;
  std::vector<const GrownShape*> index_ = std::vector<const GrownShape*>(16);
  std::unordered_map<const Type*, std::size_t> branch_counts_;
  std::size_t constant_count_ = 0;
  std::size_t computed_count_ = 0;
};

}  // namespace

constinit const Type empty_shape = {.methods = &kl_map_methods, .name = "map"};

std::string make_key_index(std::span<const std::string_view> keys) {
  std::string index((keys.size() + 7) / 8 * 8, '.');
  std::ranges::transform(keys, index.begin(), fingerprint_of);
  return index;
}

// Records that are built alike take one path through the shapes, and end where it does. Where paths part, the
// count is doubled.
std::size_t likely_key_count(const Type& shape) {
  const auto* last = static_cast<const GrownShape*>(&shape);
  while (last->child_count == 1) last = last->child;
  if (last->child_count == 0 && last != &shape) return last->key_count;
  return std::max<std::size_t>({last->key_count, 2 * (shape.key_count - 1), 4});
}

// All empty maps grow into the same shapes, whichever literal or native has made them.
const Type* shape_with(Context& k, const Type& shape, std::string_view key, KeyOrigin origin) {
  return k.state<Shapes>().with(shape.key_count == 0 ? empty_shape : shape, key, origin);
}

}  // namespace kiln
