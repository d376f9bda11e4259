#include "runtime/tweakflow/containers/dict_log.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace kiln::tweakflow {
namespace {

// As good as random. A write's shortcut leads to the nearest earlier one of a higher rank, which makes a
// chain a kind of skip list: an old version finds its write quickly, however often the key has changed since.
std::uint32_t rank_of(std::uint32_t number) {
  number *= 0x9E3779B1U;
  return (number ^ number >> 15) * 0x85EBCA6BU;
}

void trace_entry(Tracer& tracer, const Entry& entry) {
  tracer.visit(entry.key);
  tracer.visit(entry.value);
}

}  // namespace

constinit const Methods DictLog::methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  auto& log = *static_cast<DictLog*>(const_cast<void*>(data));
  log.awaits_tracing_ = false;
  // A dirty card tells nothing that the versions do not.
  if (tracer.part_to_visit(std::span(log.writes(), log.length_)).size() < log.length_) return;
  log.for_each_visible(log.oldest_alive_, log.newest_alive_,
                       [&](const Entry& entry) { trace_entry(tracer, entry); });
}};

constinit const Type DictLog::log_type = {.methods = &methods, .name = "dict log"};

// Replaced values must not pile up, so a full collection finds out anew which versions are alive: the first
// that it meets, and then all between that and each further one. A minor collection meets only new versions,
// and traces the writes that they have added.
void DictLog::trace_version(Tracer& tracer, Version version) {
  if (!is_marked(this) && !std::exchange(awaits_tracing_, true)) {
    oldest_alive_ = newest_alive_ = version;
    return tracer.visit(this);
  }
  while (newest_alive_ < version) trace_entry(tracer, write_at(++newest_alive_));
  while (oldest_alive_ > version) {
    if (const std::uint32_t replaced = write_at(oldest_alive_--).previous)
      trace_entry(tracer, write_at(replaced));
  }
}

DictLog& DictLog::make(Context& k, std::size_t capacity) {
  constexpr std::size_t largest_capacity = std::size_t{1} << 30;
  if (capacity > largest_capacity) raise_limit(k, Limit::SystemMemory);
  const std::size_t places = std::bit_ceil(capacity + capacity / 3 + 1);
  auto& log =
      k.heap.make<DictLog>(log_type, capacity * sizeof(Write) + (places + capacity) * sizeof(std::uint32_t));
  log.credit = log.length_ = log.sorted_version_ = log.sorted_count_ = log.oldest_alive_ = log.newest_alive_ =
      0;
  log.awaits_tracing_ = false;
  log.capacity_ = capacity;
  log.mask_ = places - 1;
  Heap::zero(log.index(), places * sizeof(std::uint32_t));
  return log;
}

void DictLog::add(const Entry& entry) {
  const std::uint32_t hash = entry.key->hash();
  std::uint32_t position = hash & mask_;
  while (index()[position] != 0) position = (position + 1) & mask_;
  write_at(++length_) = {entry, 0, 0};
  index()[position] = fingerprint(hash) | length_;
  oldest_alive_ = newest_alive_ = length_;
}

void DictLog::note_sorted() {
  std::iota(order(), order() + length_, 0);
  sorted_version_ = sorted_count_ = length_;
}

// The key's place in the index, and the number of the write that the version sees; or a free place, and 0.
// Only the keys of writes that it sees are looked at.
[[gnu::always_inline]] inline std::pair<std::uint32_t*, std::uint32_t> DictLog::search(
    Version version, const String& key) const {
  const std::uint32_t hash = key.hash();
  for (std::uint32_t position = hash;; ++position) {
    std::uint32_t& place = index()[position & mask_];
    if (place == 0) return {&place, 0};
    if ((place & ~mask_) != fingerprint(hash)) continue;
    std::uint32_t number = place & mask_;
    while (number > version) {
      const Write& later = write_at(number);
      number = later.shortcut > version ? later.shortcut : later.previous;
    }
    if (number != 0 && *write_at(number).key == key) return {&place, number};
  }
}

const Value* DictLog::find(Version version, const String& key) const {
  const std::uint32_t number = search(version, key).second;
  return number != 0 && !write_at(number).value.is(Tag::Absent) ? &write_at(number).value : nullptr;
}

bool DictLog::append(const String& key, Value value) {
  const auto [place, previous] = search(length_, key);
  *place = fingerprint(key.hash()) | ++length_;
  std::uint32_t shortcut = previous;
  while (shortcut != 0 && rank_of(shortcut) < rank_of(length_)) shortcut = write_at(shortcut).shortcut;
  // Keeping the first string of a key lets the later ones die young.
  write_at(length_) = {{previous != 0 ? write_at(previous).key : &key, value}, previous, shortcut};
  return previous != 0 && !write_at(previous).value.is(Tag::Absent);
}

void DictLog::sort(Context& k, Version version) {
  std::vector<const Entry*> entries;
  entries.reserve(version);
  for_each_entry(version, [&](const Entry& entry) { entries.push_back(&entry); });
  sort_by_key(k, entries);
  std::ranges::transform(entries, order(),
                         [&](const Entry* entry) { return static_cast<const Write*>(entry) - writes(); });
  sorted_version_ = version;
  sorted_count_ = entries.size();
}

// Most comparisons are settled by the eight bytes that follow what all keys start with, which are kept beside
// each entry.
void sort_by_key(Context& k, std::vector<const Entry*>& entries) {
  struct Prefixed {
    std::uint64_t prefix;
    const Entry* entry;
  };
  if (entries.empty()) return;
  std::string_view common = entries[0]->key->view();
  for (const Entry* entry : entries)
    common = {common.begin(), std::ranges::mismatch(common, entry->key->view()).in1};

  std::vector<Prefixed> order;
  order.reserve(entries.size());
  for (const Entry* entry : entries) {
    const std::string_view rest = entry->key->view().substr(common.size(), sizeof(std::uint64_t));
    std::uint64_t prefix = 0;
    for (std::size_t i = 0; i < rest.size(); ++i)
      prefix |= std::uint64_t{static_cast<unsigned char>(rest[i])} << (56 - 8 * i);
    order.push_back({prefix, entry});
  }
  std::sort(order.begin(), order.end(), [&](const Prefixed& left, const Prefixed& right) {
    k.poll();
    return left.prefix != right.prefix ? left.prefix < right.prefix
                                       : left.entry->key->view() < right.entry->key->view();
  });
  std::ranges::transform(order, entries.begin(), &Prefixed::entry);
}

}  // namespace kiln::tweakflow
