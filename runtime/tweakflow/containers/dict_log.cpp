#include "runtime/tweakflow/containers/dict_log.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "runtime/values/ranking.h"

namespace kiln::tweakflow {
namespace {

// As good as random. A write's shortcut leads to the nearest earlier one of a higher rank, which makes a
// chain a kind of skip list: an old version finds its write quickly, however often the key has changed since.
std::uint32_t rank_of(std::uint32_t number) {
  number *= 0x9E3779B1U;
  return (number ^ number >> 15) * 0x85EBCA6BU;
}

inline void trace_entry(Tracer& tracer, const Entry& entry) {
  tracer.visit(entry.key);
  tracer.visit(entry.value);
}

// The eight bytes after those that all keys start with settle most of the order. Keys that agree in these
// too, as paths do, are ranked again by what follows.
template <class KeyAt>
void sort_keys(Context& k, std::span<Ranked> order, const KeyAt& key_at, int rounds_left = 4) {
  if (order.size() < 2) return;
  if (rounds_left == 0) {
    std::ranges::sort(order, [&](const Ranked& left, const Ranked& right) {
      k.poll();
      return key_at(left) < key_at(right);
    });
    return;
  }
  std::string_view common = key_at(order[0]);
  for (const Ranked& place : order) {
    if (!same_text(key_at(place).substr(0, common.size()), common))
      common = {common.begin(), std::ranges::mismatch(common, key_at(place)).in1};
  }
  for (Ranked& place : order) place.rank = rank_of_text(key_at(place).substr(common.size()));
  sort_by_rank(k, order, [&](std::span<Ranked> tied) { sort_keys(k, tied, key_at, rounds_left - 1); });
}

}  // namespace

constinit const Methods DictLog::methods = {.trace = [](Tracer& tracer, const void* data, const Type&) {
  auto& log = *static_cast<DictLog*>(const_cast<void*>(data));
  log.awaits_tracing_ = false;
  // A dirty card tells nothing that the versions do not.
  if (tracer.part_to_visit(std::span(log.writes(), log.length_)).size() < log.length_) return;
  for (Version traced = 0, version = 1; version <= log.length_; ++version) {
    if (log.notes()[version] == IsAlive) log.trace_from(tracer, std::exchange(traced, version), version);
  }
}};

constinit const Type DictLog::log_type = {.methods = &methods, .name = "dict log"};

// Replaced values must not pile up, so a full collection finds out anew which versions are alive. Each is
// traced from the nearest that was met before, which takes O(n log n) for them all, in whatever order they
// come.
void DictLog::trace_version(Tracer& tracer, Version version) {
  if (!is_marked(this) && !std::exchange(awaits_tracing_, true)) {
    Heap::zero(notes(), length_ + 1);
    notes()[version] = IsAlive;
    return tracer.visit(this);
  }
  Version distance = 0;
  const auto is_alive_above = [&] {
    return version + distance <= length_ && notes()[version + distance] == IsAlive;
  };
  while (distance < version && notes()[version - distance] != IsAlive && !is_alive_above()) ++distance;
  trace_from(tracer, is_alive_above() ? version + distance : version - distance, version);
  notes()[version] = IsAlive;
}

// Visits the writes that `version` sees and `traced` does not.
void DictLog::trace_from(Tracer& tracer, Version traced, Version version) {
  std::uint8_t* const noted = notes();
  for (std::uint32_t number = version; number > traced; --number) {
    if (const std::uint32_t replaced = links_of(number).previous; replaced > traced)
      noted[replaced] |= IsReplaced;
    if ((noted[number] & IsReplaced) == 0) trace_entry(tracer, write_at(number));
    noted[number] &= IsAlive;
  }
  for (std::uint32_t number = traced; number > version; --number) {
    const std::uint32_t replaced = links_of(number).previous;
    if (replaced != 0 && replaced <= version) trace_entry(tracer, write_at(replaced));
  }
}

DictLog& DictLog::make(Context& k, std::size_t size, std::size_t room) {
  const std::size_t capacity = size + room;
  constexpr std::size_t largest_capacity = std::size_t{1} << 30;
  if (capacity > largest_capacity) raise_limit(k, Limit::SystemMemory);
  const std::size_t places = std::bit_ceil(capacity + capacity / 3 + 1);
  auto& log = k.heap.make<DictLog>(log_type, capacity * sizeof(Entry) + room * sizeof(Links) +
                                                 (places + capacity) * sizeof(std::uint32_t) + capacity + 1);
  log.credit = log.length_ = log.sorted_version_ = log.sorted_count_ = 0;
  log.first_replacement_ = UINT32_MAX;
  log.awaits_tracing_ = false;
  log.capacity_ = capacity;
  log.added_ = size;
  log.room_ = room;
  log.mask_ = places - 1;
  Heap::zero(log.index(), places * sizeof(std::uint32_t));
  Heap::zero(log.notes(), capacity + 1);
  return log;
}

void DictLog::finish_adding() {
  added_ = length_;
  notes()[length_] = IsAlive;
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
      const Links later = links_of(number);
      number = later.shortcut > version ? later.shortcut : later.previous;
    }
    if (number != 0 && *write_at(number).key == key) return {&place, number};
  }
}

[[gnu::flatten]] void DictLog::add_unless_present(const Entry& entry) {
  if (search(length_, *entry.key).second == 0) add(entry);
}

[[gnu::flatten]] const Value* DictLog::find(Version version, const String& key) const {
  const std::uint32_t number = search(version, key).second;
  return number != 0 && !write_at(number).value.is(Tag::Absent) ? &write_at(number).value : nullptr;
}

[[gnu::flatten]] bool DictLog::append(const String& key, Value value) {
  const auto [place, previous] = search(length_, key);
  *place = fingerprint(key.hash()) | ++length_;
  if (previous != 0) first_replacement_ = std::min(first_replacement_, length_);
  std::uint32_t shortcut = previous;
  while (shortcut != 0 && rank_of(shortcut) < rank_of(length_)) shortcut = links_of(shortcut).shortcut;
  // Keeping the first string of a key lets the later ones die young.
  write_at(length_) = {previous != 0 ? write_at(previous).key : &key, value};
  links()[length_ - added_ - 1] = {previous, shortcut};
  return previous != 0 && !write_at(previous).value.is(Tag::Absent);
}

void DictLog::sort(Context& k, Version version) {
  std::vector<Ranked> places;
  places.reserve(version);
  for_each_entry(version, [&](const Entry& entry) {
    places.push_back({0, static_cast<std::uint32_t>(&entry - writes())});
  });
  sort_keys(k, places, [&](const Ranked& place) { return writes()[place.position].key->view(); });
  std::ranges::transform(places, order(), &Ranked::position);
  sorted_version_ = version;
  sorted_count_ = places.size();
}

void sort_by_key(Context& k, std::vector<const Entry*>& entries) {
  if (entries.size() < 2) return;
  std::vector<Ranked> order(entries.size());
  for (std::uint32_t i = 0; i < order.size(); ++i) order[i].position = i;
  const std::vector<const Entry*> unsorted = entries;
  sort_keys(k, order, [&](const Ranked& place) { return unsorted[place.position]->key->view(); });
  for (std::size_t i = 0; i < order.size(); ++i) entries[i] = unsorted[order[i].position];
}

}  // namespace kiln::tweakflow
