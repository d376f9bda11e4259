// Flat dicts, and the step between them and tries.
#include <algorithm>

#include "runtime/tweakflow/containers/dict_trie.h"

namespace kiln::tweakflow {
namespace {

constinit const Dict empty = {{&static_dict_type, 0}};

// Nothing in it is traced, since the dict holds the same.
constexpr Methods sorted_entries_methods = {};
constexpr Type sorted_entries_type = {.methods = &sorted_entries_methods, .name = "sorted entries"};

const Object* root_of(const Dict& dict) { return static_cast<const TrieDict&>(dict).root; }

// The caller fills it before anything else is allocated.
Dict& allocate_flat(Context& k, std::size_t size) {
  auto& dict = k.heap.make<Dict>(dict_type, size * sizeof(Entry));
  dict.size = static_cast<kl_word>(size);
  return dict;
}

const Dict& make_trie_dict(Context& k, const Object* root, kl_word size) {
  auto& dict = k.heap.make<TrieDict>(trie_dict_type);
  dict.size = size;
  dict.root = root;
  return dict;
}

// Keys are mostly the program's own constants, so a look at the addresses comes first.
const Entry* find_flat(const Dict& dict, const String& key) {
  for (const Entry& entry : dict.flat_entries()) {
    if (entry.key == &key) return &entry;
  }
  for (const Entry& entry : dict.flat_entries()) {
    if (entry.key->length == key.length && entry.key->view() == key.view()) return &entry;
  }
  return nullptr;
}

// A copy with `removed` entries taken out at `place`, and `added` put in unless it is null.
const Dict& edit_flat(Context& k, const Dict& dict, const Entry* place, std::size_t removed,
                      const Entry* added) {
  const std::span<const Entry> entries = dict.flat_entries();
  Dict& copy = allocate_flat(k, entries.size() - removed + (added != nullptr ? 1 : 0));
  Entry* next = copy.flat_entries().data();
  for (const Entry* entry = entries.data(); entry != place; ++entry) *next++ = *entry;
  if (added != nullptr) *next++ = *added;
  for (const Entry* entry = place + removed; entry != entries.data() + entries.size(); ++entry)
    *next++ = *entry;
  return copy;
}

bool is_before(const Entry& left, const Entry& right) { return left.key->view() < right.key->view(); }

// Most comparisons are settled by the first eight bytes, which are kept beside each entry.
void sort_by_key(Context& k, const std::vector<Entry>& entries, Entry* sorted) {
  struct Prefixed {
    std::uint64_t prefix;
    const Entry* entry;
  };
  std::vector<Prefixed> order;
  order.reserve(entries.size());
  for (const Entry& entry : entries) {
    std::uint64_t prefix = 0;
    for (std::size_t i = 0; i < sizeof prefix; ++i) {
      prefix = prefix << 8 | (i < entry.key->length ? static_cast<unsigned char>(entry.key->data[i]) : 0);
    }
    order.push_back({prefix, &entry});
  }
  std::sort(order.begin(), order.end(), [&](const Prefixed& left, const Prefixed& right) {
    k.poll();
    return left.prefix != right.prefix ? left.prefix < right.prefix : is_before(*left.entry, *right.entry);
  });
  for (const Prefixed& next : order) *sorted++ = *next.entry;
}

}  // namespace

const Value* Dict::find(const String& key) const {
  if (!is_flat()) return trie::find(root_of(*this), key);
  const Entry* entry = find_flat(*this, key);
  return entry != nullptr ? &entry->value : nullptr;
}

const Dict& empty_dict() { return empty; }

const Dict& with_entry(Context& k, const Dict& dict, const String& key, Value value) {
  const Entry added = {&key, value};
  const Object* root = nullptr;
  kl_word size = 0;
  if (dict.is_flat()) {
    if (const Entry* old = find_flat(dict, key)) return edit_flat(k, dict, old, 1, &added);
    const std::span<const Entry> entries = dict.flat_entries();
    if (entries.size() < max_flat_dict_size) {
      const Entry* place =
          std::lower_bound(entries.data(), entries.data() + entries.size(), added, is_before);
      return edit_flat(k, dict, place, 0, &added);
    }
    for (const Entry& entry : Entries(k, dict)) root = trie::with_entry(k, root, entry, size);
  } else {
    root = root_of(dict);
    size = dict.size;
  }
  root = trie::with_entry(k, root, added, size);
  return make_trie_dict(k, root, size);
}

const Dict& without_key(Context& k, const Dict& dict, const String& key) {
  if (dict.is_flat()) {
    const Entry* old = find_flat(dict, key);
    return old != nullptr ? edit_flat(k, dict, old, 1, nullptr) : dict;
  }
  if (dict.find(key) == nullptr) return dict;
  if (dict.size > kl_word{max_flat_dict_size + 1}) {
    return make_trie_dict(k, trie::without_key(k, root_of(dict), key), dict.size - 1);
  }
  const Entries entries(k, dict);
  Dict& flat = allocate_flat(k, max_flat_dict_size);
  std::copy_if(entries.begin(), entries.end(), flat.flat_entries().begin(),
               [&](const Entry& entry) { return *entry.key != key; });
  return flat;
}

// The smaller dict goes into the larger, so that gathering many into one is never quadratic.
const Dict& merge(Context& k, const Dict& left, const Dict& right) {
  const bool keeps_left = left.size >= right.size;
  const Dict* merged = keeps_left ? &left : &right;
  for (const Entry& entry : Entries(k, keeps_left ? right : left)) {
    if (keeps_left || right.find(*entry.key) == nullptr)
      merged = &with_entry(k, *merged, *entry.key, entry.value);
    k.poll();
  }
  return *merged;
}

Value make_dict(Context& k, std::initializer_list<std::pair<std::string_view, Value>> entries) {
  const Dict* dict = &empty;
  for (const auto& [key, value] : entries)
    dict = &with_entry(k, *dict, make_string(k, key).as<String>(), value);
  return dict->value();
}

const Dict& make_sorted_dict(Context& k, Values keys_and_values) {
  const std::size_t count = keys_and_values.size() / 2;
  const auto entry_at = [&](std::size_t i) {
    return Entry{&keys_and_values[2 * i].as<String>(), keys_and_values[2 * i + 1]};
  };
  if (count <= max_flat_dict_size) {
    Dict& dict = allocate_flat(k, count);
    for (std::size_t i = 0; i < count; ++i) dict.flat_entries()[i] = entry_at(i);
    return dict;
  }
  const Object* root = nullptr;
  kl_word size = 0;
  for (std::size_t i = 0; i < count; ++i) {
    root = trie::with_entry(k, root, entry_at(i), size);
    k.poll();
  }
  return make_trie_dict(k, root, size);
}

Entries::Entries(Context& k, const Dict& dict) : dict_(&dict) {
  if (dict.is_flat()) {
    entries_ = dict.flat_entries();
    return;
  }
  auto& sorted = k.heap.make<Object>(sorted_entries_type, dict.size * sizeof(Entry));
  auto* first = reinterpret_cast<Entry*>(&sorted + 1);
  std::vector<Entry> gathered;
  gathered.reserve(dict.size);
  trie::gather(root_of(dict), gathered);
  sort_by_key(k, gathered, first);
  sorted_ = &sorted;
  entries_ = {first, gathered.size()};
}

}  // namespace kiln::tweakflow

using namespace kiln;
using namespace kiln::tweakflow;

kl_word kl_tweakflow_dict_get(kl_context* k, kl_word dict, kl_word key, kl_tag missing) {
  const Value* found = object_at<Dict>(dict).find(object_at<String>(key));
  return give(k, found != nullptr ? *found : Value(missing, kl_word{0}));
}

kl_word kl_tweakflow_with_entry(kl_context* k, kl_word dict, kl_word key, kl_tag tag, kl_word value) {
  return guarded(k, [&](Context& context) {
    return word_of(&with_entry(context, object_at<Dict>(dict), object_at<String>(key), {tag, value}));
  });
}

kl_word kl_tweakflow_dict_has(kl_word dict, kl_word key) {
  return object_at<Dict>(dict).find(object_at<String>(key)) != nullptr ? 1 : 0;
}
