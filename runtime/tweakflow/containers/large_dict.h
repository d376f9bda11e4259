// Dicts that are too large to be copied on every change.
//
// Such a dict is a version of a log (dict_log.h). Scripts mostly change the newest version, which appends to
// the log in O(1). Where that is not possible, the changes go into a trie that lies over the version
// (dict_trie.h), in O(log n). Once changes have paid for a copy, the next one gets a log of its own.
#pragma once

#include "runtime/tweakflow/containers/dict_log.h"
#include "runtime/tweakflow/containers/dict_trie.h"

namespace kiln::tweakflow {

struct LargeDict : Dict {
  DictLog* log;
  const Object* changes;  // a trie, or null
  DictLog::Version version;

  // The keys are distinct and sorted. The log has room for so many changes.
  static const LargeDict& make(Context& k, std::span<const String* const> keys, Values values,
                               std::size_t room);
  // In a log of its own. The entries of `right` win.
  static const LargeDict& merge(Context& k, const Dict& left, const Dict& right);

  static bool pays_for_copy(kl_word changes, kl_word size) { return changes * 4 >= size; }

  const Value* look_up(const String& key) const;
  // If the value is no_entry, the key must be there, and is deleted.
  const LargeDict& with(Context& k, const String& key, Value value) const;

  // In no particular order.
  template <class Visit>
  void for_each(Visit visit) const {
    std::vector<const Entry*> changed;
    if (changes != nullptr) trie::gather(changes, changed);
    log->for_each_entry(version, [&](const Entry& entry) {
      if (changes == nullptr || trie::find(changes, *entry.key) == nullptr) visit(entry);
    });
    for (const Entry* change : changed) {
      if (!change->value.is(Tag::Absent)) visit(*change);
    }
  }
};

// These two walk any dict without a copy in the heap. The entry lasts only for the visit.
template <class Visit>
void for_each_in_any_order(const Dict& dict, Visit visit) {
  if (dict.is_flat()) {
    for (kl_word i = 0; i < dict.size; ++i) visit(Entry{dict.keys()[i], dict.values()[i]});
  } else {
    static_cast<const LargeDict&>(dict).for_each(visit);
  }
  // The visits may collect, and the dict must last through them.
  asm volatile("" : : "r"(&dict));
}

// By key. The visit must not allocate, nor walk another dict.
template <class Visit>
void for_each_in_order(Context& k, const Dict& dict, Visit visit) {
  if (dict.is_flat()) return for_each_in_any_order(dict, visit);
  const auto& large = static_cast<const LargeDict&>(dict);
  if (large.changes == nullptr) return large.log->for_each_sorted(k, large.version, visit);
  const auto visit_present = [&](const Entry& entry) {
    if (!entry.value.is(Tag::Absent)) visit(entry);
  };
  std::vector<const Entry*> changes;
  trie::gather(large.changes, changes);
  sort_by_key(k, changes);
  auto next = changes.begin();
  large.log->for_each_sorted(k, large.version, [&](const Entry& entry) {
    int order = 1;
    while (next != changes.end() &&
           (order = kl_string_compare(word_of((*next)->key), word_of(entry.key))) < 0)
      visit_present(**next++);
    visit_present(order == 0 ? **next++ : entry);
  });
  for (; next != changes.end(); ++next) visit_present(**next);
}

}  // namespace kiln::tweakflow
