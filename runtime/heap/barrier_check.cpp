#include "runtime/heap/barrier_check.h"

#include <algorithm>

#include "runtime/heap/heap.h"
#include "runtime/heap/tracer.h"

namespace kiln {
namespace {

bool is_on_dirty_card(const Object* object, const CardTable& cards) {
  const auto* const begin = reinterpret_cast<const char*>(object);
  bool is_dirty = false;
  cards.for_each_dirty(begin, begin + Heap::size_of(object), [&](auto...) { is_dirty = true; });
  return is_dirty;
}

bool has_gained(std::span<const void*> before, std::span<const void*> now) {
  if (std::ranges::equal(before, now)) return false;
  std::ranges::sort(before);
  return !std::ranges::all_of(now,
                              [&](const void* each) { return std::ranges::binary_search(before, each); });
}

}  // namespace

std::span<const void*> BarrierCheck::Snapshot::references_of(std::size_t holder) {
  const std::size_t begin = holder == 0 ? 0 : ends[holder - 1];
  return std::span(references).subspan(begin, ends[holder] - begin);
}

const Object* BarrierCheck::find_offender(std::span<const Object* const> survivors, const CardTable& cards) {
  next_.holders.assign(survivors.begin(), survivors.end());
  next_.ends.clear();
  next_.references.clear();
  Tracer recorder(next_.references);
  const Object* offender = nullptr;
  std::size_t known = 0;
  for (const Object* holder : survivors) {
    recorder.trace(holder);
    recorder.drain();
    next_.ends.push_back(next_.references.size());
    while (known < last_.holders.size() && std::less<>()(last_.holders[known], holder)) ++known;
    if (known == last_.holders.size() || last_.holders[known] != holder || !cards.is_on()) continue;
    if (has_gained(last_.references_of(known), next_.references_of(next_.ends.size() - 1)) &&
        !is_on_dirty_card(holder, cards))
      offender = holder;
  }
  std::swap(last_, next_);
  return offender;
}

}  // namespace kiln
