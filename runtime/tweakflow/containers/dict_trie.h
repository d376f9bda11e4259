// A persistent hash array mapped trie, of which a change copies one path. Each level takes four bits of the
// key's hash, which keeps the nodes on that path small.
#pragma once

#include <vector>

#include "runtime/tweakflow/containers/dict.h"

// A trie is a node, a single entry, or null.
namespace kiln::tweakflow::trie {

// The trie must not be null.
const Value* find(const Object* trie, const String& key);
const Object* with_entry(Context& k, const Object* trie, const Entry& entry);
// The key must be there.
const Object* without_key(Context& k, const Object* trie, const String& key);
// In no particular order.
void gather(const Object* trie, std::vector<const Entry*>& entries);

}  // namespace kiln::tweakflow::trie
