// The course of a collection, and its second half: freeing what has no mark.
#include <algorithm>
#include <cstdlib>
#include <string>

#include "runtime/execution/context.h"
#include "runtime/heap/barrier_check.h"
#include "runtime/heap/heap.h"
#include "runtime/heap/system_memory.h"

namespace kiln {

void Heap::collect(Collection collection) {
  if (owner_.is_broken) return;
  const bool is_major = collection == Collection::Major;
  close_runs();
  // To a major collection, everything is young.
  if (is_major) old_ = {};
  const Effort effort = mark(collection);

  ++epoch_;
  if (owner_.key_cache != nullptr) owner_.key_cache->drop_dead_objects();
  const std::size_t allocated = std::exchange(allocated_, 0);
  if (is_major) live_ = wasted_ = 0;
  finalize_unmarked();
  sweep_large();
  old_ = {large_.size(), watched_.size(), without_barrier_.size()};
  if (is_major) {
    ++major_count_;
    count_all_pages();
    pacer_.after_major(effort.work, live_, effort.stack_size);
    sort_all_pages();
  } else {
    sort_used_pages();
    pacer_.after_minor(effort.work, allocated, live_ + wasted_);
  }

  const Object* const offender = stress_ ? find_store_without_barrier() : nullptr;
  plan_next_collection(collection, effort.stack_size);
  if (offender == nullptr) return;
  owner_.is_broken = true;
  raise(owner_, std::string("internal error: a store to an object (") + offender->type->name +
                    ") had no write barrier");
}

void Heap::plan_next_collection(Collection last, std::size_t stack_size) {
  budget_ = pacer_.budget();
  next_ = pacer_.next();
  if (stress_) {
    // Collecting a large heap at every allocation would take quadratic time.
    constexpr std::size_t fully_stressed_size = 128 << 10;
    budget_ = (std::max(live_ + stack_size, fully_stressed_size) - fully_stressed_size) / 64;
    next_ = epoch_ % 2 == 0 ? Collection::Minor : Collection::Major;
  }
  if (stress_ || (next_ == Collection::Minor && last == Collection::Major)) {
    cards_.switch_on(pacer_.ceiling());
  } else if (next_ == Collection::Major) {
    cards_.switch_off();
  }
  if (!cards_.is_on()) next_ = Collection::Major;
}

// Gives back what the runs have not used, so that `swept` tells exactly which cells are objects.
void Heap::close_runs() {
  for (std::size_t size_class = 0; size_class < classes_.size(); ++size_class) {
    kl_run& run = runs_[size_class];
    if (run.next != run.end) Page::of(run.next).swept = Page::offset_of(run.next);
    run = {};
    classes_[size_class].current = nullptr;
  }
}

namespace {

// Erases those of the young items, which come last, that the predicate picks.
template <class Item, class IsDead>
void erase_young(std::vector<Item>& items, std::size_t old_count, IsDead is_dead) {
  items.erase(std::remove_if(items.begin() + old_count, items.end(), is_dead), items.end());
}

}  // namespace

void Heap::finalize_unmarked() {
  erase_young(without_barrier_, old_.without_barrier,
              [](const Object* object) { return !is_marked(object); });
  erase_young(watched_, old_.watched, [&](const Watched& watched) {
    if (is_marked(watched.object)) {
      live_ += watched.weight;
      return false;
    }
    watched.object->type->methods->finalize(watched.object, *watched.object->type);
    return true;
  });
}

void Heap::sweep_large() {
  erase_young(large_, old_.large, [&](void* object) {
    LargeHeader& header = LargeHeader::of(object);
    if (header.marked == 0) {
      std::free(&header);
      return true;
    }
    live_ += header.size;
    return false;
  });
}

void Heap::count_all_pages() {
  for_each_page([&](Page& page) { live_ += page.old_size = page.cell_size == 0 ? 0 : page.marked_size(); });
}

// Puts the page on the list where the allocator will find it, if it has room.
void Heap::sort_page(Page& page) {
  page.swept = first_cell;
  if (page.old_size == 0) {
    page.cell_size = 0;
    page.next = std::exchange(free_pages_, &page);
  } else if (first_cell + page.old_size < page.end) {
    page.next = std::exchange(classes_[page.size_class].waiting, &page);
  }
}

// Also frees the chunks that will not be needed.
void Heap::sort_all_pages() {
  classes_ = {};
  free_pages_ = used_pages_ = nullptr;
  std::size_t free_size = 0;
  std::erase_if(chunks_, [&](const Chunk& chunk) {
    Page* const earlier_free_pages = free_pages_;
    std::size_t free_count = 0;
    for (std::size_t i = chunk.page_count; i-- > 0;) {
      Page& page = Page::of(chunk.begin + i * page_size);
      sort_page(page);
      free_count += page.cell_size == 0 ? 1 : 0;
    }
    if (free_count == chunk.page_count && free_size > 2 * (pacer_.ceiling() - live_)) {
      free_pages_ = earlier_free_pages;
      free_chunk(chunk.begin, chunk.page_count * page_size);
      return true;
    }
    free_size += free_count * page_size;
    return false;
  });
}

// A page that is mostly old has only short gaps, which are slow to fill. It rests until the next major
// collection.
void Heap::sort_used_pages() {
  while (used_pages_ != nullptr) {
    Page& page = *std::exchange(used_pages_, used_pages_->next);
    const std::uint32_t marked = page.marked_size();
    live_ += marked - std::exchange(page.old_size, marked);
    if (marked <= page_size / 2) {
      sort_page(page);
    } else {
      page.swept = first_cell;
      wasted_ += page.end - first_cell - marked;
    }
  }
}

const Object* Heap::find_store_without_barrier() {
  std::vector<const Object*> survivors;
  const auto add = [&](const void* survivor) {
    const auto* const object = static_cast<const Object*>(survivor);
    if (object->type->methods->trace != nullptr) survivors.push_back(object);
  };
  for_each_page([&](Page& page) {
    if (page.old_size != 0) page.for_each_marked(first_cell, page.end, add);
  });
  for (const void* object : large_) add(object);
  if (!large_.empty()) std::ranges::sort(survivors);
  for (const Object* object : without_barrier_) owner_.write_barrier(object);
  return owner_.state<BarrierCheck>().find_offender(survivors, cards_);
}

}  // namespace kiln
