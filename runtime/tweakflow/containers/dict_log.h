// A hash table that keeps its history, so that many versions of a dict can share it.
//
// It is a log of writes, with an index from each key to the latest write of it, from where a chain leads to
// the earlier ones. A version is a length of the log, and sees only the writes before that:
//
//   a=1  b=2  a=3  b=no_entry        version 2 is {:a 1, :b 2}, and version 4 is {:a 3}
//
// So the newest version can be changed by appending, which no other can notice.
#pragma once

#include <vector>

#include "runtime/heap/tracer.h"
#include "runtime/tweakflow/containers/dict.h"

namespace kiln::tweakflow {

// Stands for a key that has been deleted.
inline constexpr Value no_entry(Tag::Absent, kl_word{0});

class DictLog : public Object {
 public:
  using Version = std::uint32_t;

  // The caller adds up to `size` entries, and calls finish_adding() before anything else is allocated. Then
  // `room` writes can be appended.
  static DictLog& make(Context& k, std::size_t size, std::size_t room);
  // For a key that it does not have yet.
  void add(const Entry& entry) {
    const std::uint32_t hash = entry.key->hash();
    const std::uint32_t number = ++length_;
    std::uint32_t position = hash & mask_;
    while (index()[position] != 0) position = (position + 1) & mask_;
    index()[position] = fingerprint(hash) | number;
    write_at(number) = entry;
  }
  void add_unless_present(const Entry& entry);
  void finish_adding();
  // Says that the keys have been added in their order.
  void note_sorted();

  Version newest() const { return length_; }
  bool is_full() const { return length_ == added_ + room_; }

  // Null if the version has no such entry.
  const Value* find(Version version, const String& key) const;
  // Makes the next version. Returns whether the one before had the key.
  bool append(const String& key, Value value);

  // In no particular order.
  template <class Visit>
  void for_each_entry(Version version, Visit visit) const {
    std::vector<std::uint8_t> is_replaced(version >= first_replacement_ ? version : 0);
    for (std::uint32_t number = first_replacement_; number <= version; ++number)
      is_replaced[links_of(number).previous] = 1;
    // Whoever visits goes on to the keys, which lie all over the heap.
    constexpr std::uint32_t ahead = 12;
    for (std::uint32_t number = 1; number <= version; ++number) {
      __builtin_prefetch(write_at(std::min(number + ahead, version)).key);
      const Entry& write = write_at(number);
      if ((number >= is_replaced.size() || is_replaced[number] == 0) && !write.value.is(Tag::Absent))
        visit(write);
    }
  }

  // The order is remembered for the version that was last asked about.
  template <class Visit>
  void for_each_sorted(Context& k, Version version, Visit visit) {
    if (sorted_version_ != version) sort(k, version);
    for (const std::uint32_t position : std::span(order(), sorted_count_)) visit(writes()[position]);
  }

  // Keeps the log alive, and what the version sees in it.
  void trace_version(Tracer& tracer, Version version);

  // The changes that have been made to its versions since one of them was last copied.
  std::uint32_t credit;

 private:
  // Writes are numbered from 1, so a version sees those up to its own number. Only those that were appended
  // have links.
  struct Links {
    std::uint32_t previous;  // of the same key, or 0
    std::uint32_t shortcut;  // to an earlier one in that chain, or 0
  };

  // What the collector notes for each number. Writes that no live version sees may point to freed cells.
  enum Note : std::uint8_t {
    IsAlive = 1,     // the version; what it sees has been traced
    IsReplaced = 2,  // the write; only for a moment
  };

  // These follow the header. A place in the index has the number of a write, under some bits of its hash.
  Entry* writes() const { return reinterpret_cast<Entry*>(const_cast<DictLog*>(this) + 1); }
  std::uint32_t* index() const { return reinterpret_cast<std::uint32_t*>(writes() + capacity_); }
  std::uint32_t* order() const { return index() + mask_ + 1; }
  Links* links() const { return reinterpret_cast<Links*>(order() + capacity_); }
  std::uint8_t* notes() const { return reinterpret_cast<std::uint8_t*>(links() + room_); }

  Entry& write_at(std::uint32_t number) const { return writes()[number - 1]; }
  Links links_of(std::uint32_t number) const {
    return number > added_ ? links()[number - added_ - 1] : Links();
  }
  std::uint32_t fingerprint(std::uint32_t hash) const { return hash * 0x9E3779B1U & ~mask_; }
  std::pair<std::uint32_t*, std::uint32_t> search(Version version, const String& key) const;
  void sort(Context& k, Version version);

  void trace_from(Tracer& tracer, Version traced, Version version);

  static const Methods methods;
  static const Type log_type;

  std::uint32_t length_;
  std::uint32_t capacity_;
  std::uint32_t added_;
  std::uint32_t room_;
  std::uint32_t mask_;
  std::uint32_t first_replacement_;  // the first write that has a previous one, or more than any
  Version sorted_version_;
  std::uint32_t sorted_count_;
  bool awaits_tracing_;  // the collector has been told of it, but may not have marked it yet
};

// Sorts them bytewise by key.
void sort_by_key(Context& k, std::vector<const Entry*>& entries);

}  // namespace kiln::tweakflow
