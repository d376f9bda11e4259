#include <algorithm>
#include <cstdlib>

#include "runtime/execution/context.h"
#include "runtime/heap/heap.h"
#include "runtime/heap/system_memory.h"
#include "runtime/values/scalars.h"

namespace kiln {

namespace {

// A bit for each cell that starts within so many granules of the start of another.
constexpr std::size_t window_size = 56;
constexpr auto cell_starts = [] {
  std::array<std::uint64_t, KL_SIZE_CLASSES> starts = {};
  for (std::size_t size_class = 1; size_class < starts.size(); ++size_class) {
    for (std::size_t bit = 0; bit < window_size; bit += cell_sizes[size_class] / granule)
      starts[size_class] |= std::uint64_t{1} << bit;
  }
  return starts;
}();

// The marks from that offset on. Those past the page's end mean nothing.
std::uint64_t marks_from(const Page& page, std::uint32_t offset) {
  static_assert(std::endian::native == std::endian::little);
  const auto window = read_scalar<std::uint64_t>(reinterpret_cast<const char*>(&page) + offset / granule / 8);
  return window >> offset / granule % 8;
}

// Where survivors lie scattered, gaps are short and many. So a gap that is near is found without a loop.
[[gnu::always_inline]] inline std::pair<std::uint32_t, std::uint32_t> next_gap(const Page& page) {
  std::uint32_t begin = page.swept;
  while (begin < page.end) {
    if (const std::uint64_t free = cell_starts[page.size_class] & ~marks_from(page, begin)) {
      begin += std::countr_zero(free) * granule;
      break;
    }
    begin += (std::bit_width(cell_starts[page.size_class]) - 1) * granule + page.cell_size;
  }
  if (begin >= page.end) return {page.end, page.end};
  const std::uint64_t marks = marks_from(page, begin);
  return {begin, marks != 0 ? std::min<std::uint32_t>(begin + std::countr_zero(marks) * granule, page.end)
                            : page.next_marked(begin)};
}

}  // namespace

Heap::Heap(Context& owner) : owner_(owner), runs_(owner.runs), cards_(owner) {}

Heap::~Heap() {
  for (const Watched& watched : watched_) {
    watched.object->type->methods->finalize(watched.object, *watched.object->type);
  }
  for (void* object : large_) std::free(&LargeHeader::of(object));
  for (const Chunk& chunk : chunks_) free_chunk(chunk.begin, chunk.page_count * page_size);
}

void Heap::watch(void* object, std::size_t weight) {
  watched_.push_back({static_cast<Object*>(object), weight});
  allocated_ += weight;
}

void Heap::make_room(std::size_t size) {
  const auto fits = [&] { return size <= limit_ && live_ + allocated_ <= limit_ - size; };
  if (allocated_ < budget_ && fits()) return;
  // A large object can take the heap past what the pacer had in mind.
  const Collection planned =
      live_ + allocated_ + size > pacer_.ceiling() + page_size && !stress_ ? Collection::Major : next_;
  collect(planned);
  // The limit counts live data, which only a major collection knows.
  if (!fits() && planned == Collection::Minor) collect(Collection::Major);
  if (!fits()) raise_limit(owner_, Limit::Memory);
}

char* Heap::refill(std::size_t size_class) {
  if (allocated_ >= budget_ || is_limited()) make_room(cell_sizes[size_class]);
  SizeClass& pages = classes_[size_class];
  while (true) {
    if (Page* page = pages.current) {
      const auto [begin, end] = next_gap(*page);
      page->swept = stress_ && begin < end ? begin + page->cell_size : end;
      if (begin < end) {
        allocated_ += page->swept - begin;
        runs_[size_class] = {page->at(begin), page->at(page->swept)};
        return page->at(begin);
      }
    }
    if (pages.waiting != nullptr) {
      pages.current = std::exchange(pages.waiting, pages.waiting->next);
    } else {
      pages.current = take_free_page(size_class);
    }
    pages.current->next = std::exchange(used_pages_, pages.current);
  }
}

Page* Heap::take_free_page(std::size_t size_class) {
  if (free_pages_ == nullptr) add_chunk();
  Page* page = std::exchange(free_pages_, free_pages_->next);
  const std::uint32_t cell_size = cell_sizes[size_class];
  *page = {.cell_size = cell_size,
           .size_class = static_cast<std::uint32_t>(size_class),
           .end = static_cast<std::uint32_t>(page_size - (page_size - first_cell) % cell_size),
           .swept = first_cell};
  return page;
}

// The first chunks are small, so that a context which does little costs little.
void Heap::add_chunk() {
  constexpr std::size_t page_counts[] = {4, 8, 16, 32, 64, 64, huge_page_size / page_size};
  const std::size_t page_count = page_counts[std::min(chunks_.size(), std::size(page_counts) - 1)];
  if (chunks_.size() == chunks_.capacity()) chunks_.reserve(2 * chunks_.size() + 4);
  char* const begin = allocate_chunk(page_count * page_size);
  if (begin == nullptr) raise_limit(owner_, Limit::SystemMemory);
  chunks_.insert(std::ranges::upper_bound(chunks_, begin, {}, &Chunk::begin), {begin, page_count});
  for (std::size_t i = page_count; i-- > 0;) {
    Page& page = Page::of(begin + i * page_size);
    page.cell_size = page.old_size = 0;
    page.next = std::exchange(free_pages_, &page);
  }
}

void* Heap::allocate_inexact(std::size_t size) {
  if (size > cell_sizes.back()) return allocate_large(size);
  std::size_t size_class = KL_EXACT_SIZE / granule + 1;
  while (cell_sizes[size_class] < size) ++size_class;
  kl_run& run = runs_[size_class];
  char* cell = run.next == run.end ? refill(size_class) : run.next;
  run.next = cell + cell_sizes[size_class];
  return cell;
}

void* Heap::allocate_large(std::size_t size) {
  if (size > std::numeric_limits<std::size_t>::max() / 4) raise_limit(owner_, Limit::SystemMemory);
  make_room(size);
  if (large_.size() == large_.capacity()) large_.reserve(2 * large_.size() + 8);
  void* memory = std::malloc(sizeof(LargeHeader) + size);
  if (memory == nullptr) {
    collect();
    memory = std::malloc(sizeof(LargeHeader) + size);
  }
  if (memory == nullptr) raise_limit(owner_, Limit::SystemMemory);
  prefer_huge_pages(static_cast<char*>(memory), size);
  auto* header = static_cast<LargeHeader*>(memory);
  *header = {size, 0};
  large_.push_back(header + 1);
  allocated_ += size;
  return header + 1;
}

}  // namespace kiln

char* kl_refill(kl_context* k, unsigned size_class) {
  return kiln::guarded(k, [&](kiln::Context& context) { return context.heap.refill(size_class); });
}
