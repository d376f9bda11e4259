#include "runtime/tweakflow/containers/large_dict.h"

#include "runtime/tweakflow/containers/dict_trie.h"

namespace kiln::tweakflow {
namespace {

// A change pays for copying so many entries.
constexpr kl_word entries_per_change = 4;

LargeDict& make_version(Context& k, DictLog& log, DictLog::Version version, const Object* changes,
                        kl_word size) {
  auto& dict = k.heap.make<LargeDict>(large_dict_type);
  dict.size = size;
  dict.log = &log;
  dict.changes = changes;
  dict.version = version;
  return dict;
}

const LargeDict& appended(Context& k, const LargeDict& dict, const String& key, Value value) {
  LargeDict& next = make_version(k, *dict.log, dict.version, nullptr, dict.size);
  const bool had_key = dict.log->append(key, value);
  k.write_barrier(dict.log);
  ++dict.log->credit;
  ++next.version;
  next.size += value.is(Tag::Absent) ? -1 : had_key ? 0 : 1;
  return next;
}

[[gnu::noinline]] const LargeDict& overlaid(Context& k, const LargeDict& dict, const String& key,
                                            Value value) {
  const bool deletes = value.is(Tag::Absent);
  const kl_word size = dict.size + (deletes ? -1 : dict.look_up(key) != nullptr ? 0 : 1);
  const Object* changes = deletes && dict.log->find(dict.version, key) == nullptr
                              ? trie::without_key(k, dict.changes, key)
                              : trie::with_entry(k, dict.changes, {&key, value});
  ++dict.log->credit;
  return make_version(k, *dict.log, dict.version, changes, size);
}

[[gnu::noinline]] const LargeDict& with_own_log(Context& k, const LargeDict& dict) {
  DictLog& log = DictLog::make(k, dict.size + dict.size / 2 + 8);
  std::vector<const Entry*> changes;
  trie::gather(dict.changes, changes);
  dict.log->for_each_entry(dict.version, [&](const Entry& entry) {
    if (changes.empty() || trie::find(dict.changes, *entry.key) == nullptr) log.add(entry);
  });
  for (const Entry* change : changes) {
    if (!change->value.is(Tag::Absent)) log.add(*change);
  }
  dict.log->credit = 0;
  return make_version(k, log, log.newest(), nullptr, dict.size);
}

}  // namespace

// It has no room, since most such dicts are only read.
const LargeDict& LargeDict::make(Context& k, std::span<const String* const> keys, Values values) {
  DictLog& log = DictLog::make(k, keys.size());
  for (std::size_t i = 0; i < keys.size(); ++i) log.add({keys[i], values[i]});
  log.note_sorted();
  return make_version(k, log, log.newest(), nullptr, std::ssize(keys));
}

const Value* LargeDict::look_up(const String& key) const {
  if (const Value* changed = changes != nullptr ? trie::find(changes, key) : nullptr)
    return changed->is(Tag::Absent) ? nullptr : changed;
  return log->find(version, key);
}

const LargeDict& LargeDict::with(Context& k, const String& key, Value value) const {
  const bool may_append = changes == nullptr && version == log->newest() && !log->is_full();
  if (!may_append && log->credit * entries_per_change < size) return overlaid(k, *this, key, value);
  return appended(k, may_append ? *this : with_own_log(k, *this), key, value);
}

void LargeDict::copy_sorted(Context& k, const String** keys, Value* values) const {
  const auto add = [&](const Entry& entry) {
    if (entry.value.is(Tag::Absent)) return;
    *keys++ = entry.key;
    *values++ = entry.value;
  };
  std::vector<const Entry*> changed;
  trie::gather(changes, changed);
  sort_by_key(k, changed);
  auto next = changed.begin();
  log->for_each_sorted(k, version, [&](const Entry& entry) {
    while (next != changed.end() && (*next)->key->view() < entry.key->view()) add(**next++);
    add(next != changed.end() && *(*next)->key == *entry.key ? **next++ : entry);
  });
  for (; next != changed.end(); ++next) add(**next);
}

}  // namespace kiln::tweakflow
