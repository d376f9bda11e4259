// The hash array mapped trie behind large dicts. Each level takes four bits of the key's hash, which keeps
// the nodes on a copied path small.
#pragma once

#include <vector>

#include "runtime/tweakflow/containers/dict.h"

namespace kiln::tweakflow {

extern const Type trie_dict_type, static_dict_type;

struct TrieDict : Dict {
  const Object* root;
};

// A trie is a node, a single entry, or null.
namespace trie {

const Value* find(const Object* trie, const String& key);
// Adds one to `size` if the key is new.
const Object* with_entry(Context& k, const Object* trie, const Entry& entry, kl_word& size);
// The key must be there.
const Object* without_key(Context& k, const Object* trie, const String& key);
// In no particular order.
void gather(const Object* trie, std::vector<Entry>& entries);

}  // namespace trie
}  // namespace kiln::tweakflow
