// The first half of a collection: finding the roots, and marking what they reach.
#include <algorithm>
#include <new>

#include "runtime/execution/context.h"
#include "runtime/heap/heap.h"
#include "runtime/heap/tracer.h"

namespace kiln {

Heap::Effort Heap::mark(Collection collection) {
  // Spills the registers that callers expect to be kept, since they may hold the only pointer to an object.
  __builtin_unwind_init();
  std::vector<const void*> roots;
  Effort effort = {.stack_size = find_stack_roots(roots)};
  try {
    Tracer tracer;
    if (collection == Collection::Major) {
      for_each_page([](Page& page) { page.marks = {}; });
      for (const void* object : large_) LargeHeader::of(object).marked = 0;
    } else {
      effort.work = trace_changed_objects(tracer);
    }
    for (const void* object : roots) tracer.visit(object);
    owner_.trace(tracer);
    tracer.drain();
    constexpr std::size_t bytes_per_reference = 24;
    effort.work += effort.stack_size + bytes_per_reference * tracer.visit_count();
    return effort;
  } catch (const std::bad_alloc&) {
    // The marks are incomplete, so nothing tells objects from free cells any more.
    owner_.is_broken = true;
    classes_ = {};
    budget_ = limit_ = std::numeric_limits<std::size_t>::max();
  }
  raise_limit(owner_, Limit::SystemMemory);
}

// Old objects count as alive, so those that may have been given a young one are roots. Gives the size of
// the dirty cards.
std::size_t Heap::trace_changed_objects(Tracer& tracer) {
  std::size_t dirty_size = 0;
  std::vector<std::pair<const char*, const char*>> dirty;
  // They are gathered first, since tracing marks young objects, which would then pass for old ones.
  std::vector<const Object*> changed(without_barrier_.begin(),
                                     without_barrier_.begin() + old_.without_barrier);
  for (const Chunk& chunk : chunks_) {
    cards_.for_each_dirty(
        chunk.begin, chunk.begin + chunk.page_count * page_size, [&](const char* begin, const char* end) {
          dirty.emplace_back(begin, end);
          while (begin < end) {
            Page& page = Page::of(begin);
            const char* const stop = std::min<const char*>(end, page.at(page_size));
            if (page.old_size != 0) {
              dirty_size += stop - begin;
              page.for_each_marked(begin - page.at(0), stop - page.at(0), [&](const char* cell) {
                changed.push_back(reinterpret_cast<const Object*>(cell));
              });
            }
            begin = stop;
          }
        });
  }
  for (const Object* object : changed) tracer.trace(object);

  for (const void* large : std::span(large_).first(old_.large)) {
    const auto* const object = static_cast<const Object*>(large);
    if (object->type->methods->trace == nullptr) continue;
    const auto* const start = static_cast<const char*>(large);
    cards_.for_each_dirty(start, start + size_of(large), [&](const char* begin, const char* end) {
      dirty.emplace_back(begin, end);
      dirty_size += end - begin;
      tracer.trace(object, begin, end);
    });
  }
  // Only now, since cards share flags. The check of barriers still needs them.
  if (stress_) dirty.clear();
  for (const auto& [begin, end] : dirty) cards_.clean(begin, end);
  return dirty_size;
}

const Page* Heap::page_at(const char* address) const {
  const auto after = std::ranges::upper_bound(chunks_, address, std::less<const char*>(), &Chunk::begin);
  if (after == chunks_.begin()) return nullptr;
  const Chunk& chunk = *(after - 1);
  const kl_bits offset = reinterpret_cast<kl_bits>(address) - reinterpret_cast<kl_bits>(chunk.begin);
  return offset < chunk.page_count * page_size ? &Page::of(address) : nullptr;
}

// Any word on the stack that points into an object keeps it, unless that is old and so stays anyway. Returns
// the size of the stack.
__attribute__((noinline, no_sanitize("address", "thread"))) std::size_t Heap::find_stack_roots(
    std::vector<const void*>& roots) {
  const std::span<void*> large = std::span(large_).subspan(old_.large);
  std::ranges::sort(large);
  const auto* const top = static_cast<const char* const*>(__builtin_frame_address(0));
  const auto* const base = static_cast<const char* const*>(owner_.stack_base);
  if (base == nullptr) return 0;
  for (const char* const* slot = top; slot < base; ++slot) {
    const char* address = *slot;
    if (const Page* page = page_at(address)) {
      std::uint32_t offset = Page::offset_of(address);
      if (page->cell_size == 0 || offset < first_cell || offset >= page->end) continue;
      offset = page->cell_around(offset);
      if (offset < page->swept || page->is_marked(offset)) roots.push_back(Page::of(address).at(offset));
    } else if (!large.empty() && word_of(address) >= word_of(large.front())) {
      const void* const key = address;
      const void* object = *(std::upper_bound(large.begin(), large.end(), key, std::less<>()) - 1);
      const auto offset = static_cast<std::size_t>(word_of(address) - word_of(object));
      if (offset <= LargeHeader::of(object).size) roots.push_back(object);
    }
  }
  return (base - top) * sizeof(void*);
}

}  // namespace kiln
