#include "runtime/tweakflow/containers/large_dict.h"

#include <new>

namespace kiln::tweakflow {
namespace {

const LargeDict& first_version(Context& k, DictLog& log) {
  log.finish_adding();
  auto& dict = k.heap.make<LargeDict>(large_dict_type);
  dict.size = dict.version = log.newest();
  dict.log = &log;
  dict.changes = nullptr;
  return dict;
}

// The original is read after the allocation, so that its version stays alive through a collection.
inline LargeDict& copy_version(Context& k, const LargeDict& dict) {
  return *new (k.heap.allocate(sizeof dict)) LargeDict(dict);
}

inline const LargeDict& appended(Context& k, const LargeDict& dict, const String& key, Value value) {
  LargeDict& next = copy_version(k, dict);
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
  LargeDict& next = copy_version(k, dict);
  next.changes = changes;
  next.size = size;
  return next;
}

// A dict that has only ever grown is likely to go on. So is one whose values are replaced again and again, as
// counters are, and if it is small it can afford to be copied less often.
kl_word room_for_changes(const LargeDict& dict) {
  constexpr kl_word most_for_replacing = 2048;
  const kl_word replaced = dict.changes == nullptr ? dict.version - dict.size : 0;
  if (dict.changes == nullptr && replaced == 0) return dict.size + 8;
  return std::max(dict.size / 2 + 8, std::min(2 * replaced, most_for_replacing));
}

[[gnu::noinline]] const LargeDict& with_own_log(Context& k, const LargeDict& dict) {
  DictLog& log = DictLog::make(k, dict.size, room_for_changes(dict));
  for_each_in_any_order(dict, [&](const Entry& entry) { log.add(entry); });
  dict.log->credit = 0;
  return first_version(k, log);
}

}  // namespace

const LargeDict& LargeDict::make(Context& k, std::span<const String* const> keys, Values values,
                                 std::size_t room) {
  DictLog& log = DictLog::make(k, keys.size(), room);
  for (std::size_t i = 0; i < keys.size(); ++i) log.add({keys[i], values[i]});
  log.note_sorted();
  return first_version(k, log);
}

const LargeDict& LargeDict::merge(Context& k, const Dict& left, const Dict& right) {
  DictLog& log = DictLog::make(k, left.size + right.size, 0);
  for_each_in_any_order(right, [&](const Entry& entry) { log.add(entry); });
  k.poll();
  for_each_in_any_order(left, [&](const Entry& entry) { log.add_unless_present(entry); });
  return first_version(k, log);
}

const Value* LargeDict::look_up(const String& key) const {
  if (const Value* changed = changes != nullptr ? trie::find(changes, key) : nullptr)
    return changed->is(Tag::Absent) ? nullptr : changed;
  return log->find(version, key);
}

const LargeDict& LargeDict::with(Context& k, const String& key, Value value) const {
  const bool may_append = changes == nullptr && version == log->newest() && !log->is_full();
  if (!may_append && !pays_for_copy(log->credit, size)) return overlaid(k, *this, key, value);
  return appended(k, may_append ? *this : with_own_log(k, *this), key, value);
}

}  // namespace kiln::tweakflow
