// Dicts that are too large to be copied on every change.
//
// Such a dict is a version of a log (dict_log.h). Scripts mostly change the newest version, which appends to
// the log in O(1). Where that is not possible, the changes go into a trie that lies over the version
// (dict_trie.h), in O(log n). Once changes have paid for a copy, the next one gets a log of its own.
#pragma once

#include "runtime/tweakflow/containers/dict_log.h"

namespace kiln::tweakflow {

struct LargeDict : Dict {
  DictLog* log;
  const Object* changes;  // a trie, or null
  DictLog::Version version;

  // The keys are distinct and sorted.
  static const LargeDict& make(Context& k, std::span<const String* const> keys, Values values);

  const Value* look_up(const String& key) const;
  // If the value is no_entry, the key must be there, and is deleted.
  const LargeDict& with(Context& k, const String& key, Value value) const;
  // Fills `size` places of each.
  void copy_sorted(Context& k, const String** keys, Value* values) const;
};

}  // namespace kiln::tweakflow
