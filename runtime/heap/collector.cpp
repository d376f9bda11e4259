#include <algorithm>
#include <cstdlib>
#include <new>

#include "runtime/execution/context.h"
#include "runtime/heap/heap.h"
#include "runtime/heap/system_memory.h"
#include "runtime/heap/tracer.h"

namespace kiln {

void Heap::collect() {
  // Spills the registers that callers expect to be kept, since they may hold the only pointer to an object.
  __builtin_unwind_init();
  close_runs();
  std::vector<const void*> roots;
  const std::size_t stack_size = find_stack_roots(roots);

  for_each_page([](Page& page) { page.marks = {}; });
  bool traced_all = true;
  try {
    Tracer tracer;
    for (const void* object : roots) tracer.visit(object);
    owner_.trace(tracer);
    tracer.drain();
  } catch (const std::bad_alloc&) {
    traced_all = false;
  }
  if (!traced_all) {
    // The old marks are gone and the new ones incomplete, so nothing tells objects from free cells any more.
    owner_.is_broken = true;
    classes_ = {};
    budget_ = limit_ = std::numeric_limits<std::size_t>::max();
    stress_ = false;
    raise_limit(owner_, Limit::SystemMemory);
  }

  ++epoch_;
  live_ = allocated_ = 0;
  finalize_unmarked();
  sweep_large();
  for_each_page([&](Page& page) { live_ += page.cell_size == 0 ? 0 : page.marked_bytes(); });
  // A collection costs as much as there is to scan, so it is paid for by as many new bytes.
  budget_ = smallest_heap_budget + live_ + stack_size;
  sort_pages();
}

// Gives back what the runs have not used, so that `swept` tells exactly which cells are objects.
void Heap::close_runs() {
  for (std::size_t size_class = 0; size_class < classes_.size(); ++size_class) {
    kl_run& run = runs_[size_class];
    if (run.next != run.end) Page::of(run.next).swept = Page::offset_of(run.next);
    run = {};
  }
}

const Page* Heap::page_at(const char* address) const {
  const auto after = std::ranges::upper_bound(chunks_, address, std::less<const char*>(), &Chunk::begin);
  if (after == chunks_.begin()) return nullptr;
  const Chunk& chunk = *(after - 1);
  const kl_bits offset = reinterpret_cast<kl_bits>(address) - reinterpret_cast<kl_bits>(chunk.begin);
  return offset < chunk.page_count * page_size ? &Page::of(address) : nullptr;
}

// Any word on the stack that points into an object keeps it. Returns the size of the stack.
__attribute__((noinline, no_sanitize("address", "thread"))) std::size_t Heap::find_stack_roots(
    std::vector<const void*>& roots) {
  std::ranges::sort(large_);
  const auto* const top = static_cast<const char* const*>(__builtin_frame_address(0));
  const auto* const base = static_cast<const char* const*>(owner_.stack_base);
  if (base == nullptr) return 0;
  for (const char* const* slot = top; slot < base; ++slot) {
    const char* address = *slot;
    if (const Page* page = page_at(address)) {
      std::uint32_t offset = Page::offset_of(address);
      if (page->cell_size == 0 || offset < first_cell || offset >= page->end) continue;
      offset -= (offset - first_cell) % page->cell_size;
      if (offset < page->swept || page->is_marked(offset)) roots.push_back(Page::of(address).at(offset));
    } else if (!large_.empty() && word_of(address) >= word_of(large_.front())) {
      const void* const key = address;
      const void* object = *(std::upper_bound(large_.begin(), large_.end(), key, std::less<>()) - 1);
      const auto offset = static_cast<std::size_t>(word_of(address) - word_of(object));
      if (offset <= LargeHeader::of(object).size) roots.push_back(object);
    }
  }
  return (base - top) * sizeof(void*);
}

void Heap::finalize_unmarked() {
  std::erase_if(watched_, [&](const Watched& watched) {
    if (is_marked(watched.object)) {
      live_ += watched.weight;
      return false;
    }
    watched.object->type->methods->finalize(watched.object, *watched.object->type);
    return true;
  });
}

void Heap::sweep_large() {
  std::erase_if(large_, [&](void* object) {
    LargeHeader& header = LargeHeader::of(object);
    if (header.marked == 0) {
      std::free(&header);
      return true;
    }
    header.marked = 0;
    live_ += header.size;
    return false;
  });
}

// Puts each page on the list where the allocator will find it, and frees the chunks that will not be needed.
void Heap::sort_pages() {
  classes_ = {};
  free_pages_ = nullptr;
  std::size_t free_bytes = 0;
  std::erase_if(chunks_, [&](const Chunk& chunk) {
    Page* const earlier_free_pages = free_pages_;
    std::size_t free_count = 0;
    for (std::size_t i = chunk.page_count; i-- > 0;) {
      Page& page = Page::of(chunk.begin + i * page_size);
      const std::size_t marked = page.cell_size == 0 ? 0 : page.marked_bytes();
      page.swept = first_cell;
      if (marked == 0) {
        page.cell_size = 0;
        page.next = std::exchange(free_pages_, &page);
        ++free_count;
      } else if (first_cell + marked < page.end) {
        page.next = std::exchange(classes_[page.size_class].waiting, &page);
      }
    }
    if (free_count == chunk.page_count && free_bytes > 2 * budget_) {
      free_pages_ = earlier_free_pages;
      free_chunk(chunk.begin, chunk.page_count * page_size);
      return true;
    }
    free_bytes += free_count * page_size;
    return false;
  });
}

}  // namespace kiln
