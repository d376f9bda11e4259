#include "runtime/tweakflow/containers/dict_trie.h"

#include <algorithm>

#include "runtime/heap/tracer.h"

namespace kiln::tweakflow::trie {
namespace {

constexpr unsigned bits_per_level = 4;
// Below this, a node is a plain run of entries whose hashes are all the same.
constexpr unsigned hash_bits = 28;

struct Leaf : Object {
  Entry entry;
};

// The children follow, one for each bit of the map.
struct Node : Object {
  std::uint32_t map;
  std::uint32_t count;

  const Object** children() const { return reinterpret_cast<const Object**>(const_cast<Node*>(this) + 1); }
};

constexpr Methods leaf_methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  const Entry& entry = static_cast<const Leaf*>(data)->entry;
  tracer.visit(entry.key);
  tracer.visit(entry.value);
}};

constexpr Methods node_methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  const auto& node = *static_cast<const Node*>(data);
  for (std::size_t i = 0; i < node.count; ++i) tracer.visit(node.children()[i]);
}};

constexpr Type leaf_type = {.methods = &leaf_methods, .name = "dict entry"};
constexpr Type node_type = {.methods = &node_methods, .name = "dict node"};

bool is_leaf(const Object* trie) { return trie->type == &leaf_type; }
const Entry& entry_of(const Object* leaf) { return static_cast<const Leaf*>(leaf)->entry; }
const Node& node_of(const Object* node) { return *static_cast<const Node*>(node); }

// Without an instruction that every processor has, std::popcount is a call.
std::uint32_t count_bits(std::uint32_t bits) {
  bits -= (bits >> 1) & 0x5555;
  bits = (bits & 0x3333) + ((bits >> 2) & 0x3333);
  bits = (bits + (bits >> 4)) & 0x0F0F;
  return (bits + (bits >> 8)) & 0x1F;
}

std::uint32_t bit_for(std::uint32_t hash, unsigned shift) {
  return shift < hash_bits ? 1U << ((hash >> shift) % (1U << bits_per_level)) : 0;
}

// Where a node has the key's child, or would have it.
struct Slot {
  std::uint32_t index;
  bool is_taken;
};

Slot slot_for(const Node& node, const String& key, std::uint32_t hash, unsigned shift) {
  if (const std::uint32_t bit = bit_for(hash, shift))
    return {count_bits(node.map & (bit - 1)), (node.map & bit) != 0};
  std::uint32_t index = 0;
  while (index < node.count && *entry_of(node.children()[index]).key != key) ++index;
  return {index, index < node.count};
}

// A copy with `removed` children taken out at the index, and `added` put in unless it is null.
const Node* edit(Context& k, const Node& node, std::uint32_t map, std::uint32_t index, std::uint32_t removed,
                 const Object* added) {
  const std::uint32_t count = node.count - removed + (added != nullptr ? 1 : 0);
  auto& copy = k.heap.make<Node>(node_type, count * sizeof(void*));
  copy.map = map;
  copy.count = count;
  if (count == node.count) {
    std::copy_n(node.children(), count, copy.children());
    copy.children()[index] = added;
    return &copy;
  }
  const Object** next = std::copy_n(node.children(), index, copy.children());
  if (added != nullptr) *next++ = added;
  std::copy(node.children() + index + removed, node.children() + node.count, next);
  return &copy;
}

const Object* insert(Context& k, const Object* trie, const Leaf& leaf, std::uint32_t hash, unsigned shift) {
  if (is_leaf(trie)) {
    const String& key = *entry_of(trie).key;
    if (key == *leaf.entry.key) return &leaf;
    trie = edit(k, Node{}, bit_for(key.hash(), shift), 0, 0, trie);
  }
  const Node& node = node_of(trie);
  const Slot slot = slot_for(node, *leaf.entry.key, hash, shift);
  if (!slot.is_taken) return edit(k, node, node.map | bit_for(hash, shift), slot.index, 0, &leaf);
  const Object* child = insert(k, node.children()[slot.index], leaf, hash, shift + bits_per_level);
  return edit(k, node, node.map, slot.index, 1, child);
}

const Object* remove(Context& k, const Object* trie, const String& key, unsigned shift) {
  if (is_leaf(trie)) return nullptr;
  const Node& node = node_of(trie);
  const std::uint32_t index = slot_for(node, key, key.hash(), shift).index;
  const Object* child = remove(k, node.children()[index], key, shift + bits_per_level);
  if (child == nullptr && node.count == 1) return nullptr;
  const Node* smaller =
      edit(k, node, child != nullptr ? node.map : node.map & ~bit_for(key.hash(), shift), index, 1, child);
  return smaller->count == 1 && is_leaf(smaller->children()[0]) ? smaller->children()[0] : smaller;
}

}  // namespace

const Value* find(const Object* trie, const String& key) {
  const std::uint32_t hash = key.hash();
  for (unsigned shift = 0; !is_leaf(trie); shift += bits_per_level) {
    const Slot slot = slot_for(node_of(trie), key, hash, shift);
    if (!slot.is_taken) return nullptr;
    trie = node_of(trie).children()[slot.index];
  }
  return *entry_of(trie).key == key ? &entry_of(trie).value : nullptr;
}

const Object* with_entry(Context& k, const Object* trie, const Entry& entry) {
  auto& leaf = k.heap.make<Leaf>(leaf_type);
  leaf.entry = entry;
  return trie != nullptr ? insert(k, trie, leaf, entry.key->hash(), 0) : &leaf;
}

const Object* without_key(Context& k, const Object* trie, const String& key) {
  return remove(k, trie, key, 0);
}

void gather(const Object* trie, std::vector<const Entry*>& entries) {
  if (trie == nullptr) return;
  if (is_leaf(trie)) return entries.push_back(&entry_of(trie));
  for (std::size_t i = 0; i < node_of(trie).count; ++i) gather(node_of(trie).children()[i], entries);
}

}  // namespace kiln::tweakflow::trie
