// A context's heap: mark and sweep, without moving.
//
// Small objects lie in pages of one cell size. Sweeping is lazy and writes nothing: the allocator looks for
// the next gap between two marks and bumps a pointer through it. Large objects come from malloc, at addresses
// that end in 8, which is how the collector tells them from cells.
//
// Objects are traced precisely, by their type. The C stack is scanned conservatively, interior pointers
// included, so generated code and natives keep values in ordinary variables. Two rules follow. Values in
// malloc'ed memory need a root (see roots.h). An object must be fit to trace before the next allocation.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <vector>

#include "runtime/heap/page.h"
#include "runtime/values/type.h"

namespace kiln {

class Heap {
 public:
  explicit Heap(Context& owner, kl_run* runs);
  Heap(const Heap&) = delete;
  Heap& operator=(const Heap&) = delete;
  ~Heap();

  // Uninitialised memory. May collect, and raises a failure when there is none.
  void* allocate(std::size_t size) {
    if (size > KL_EXACT_SIZE) return allocate_inexact(size);
    const std::size_t size_class = (size + 15) / 16;
    kl_run& run = runs_[size_class];
    char* cell = KL_UNLIKELY(run.next == run.end) ? refill(size_class) : run.next;
    run.next = cell + size_class * 16;
    return cell;
  }

  // An object with `extra` bytes after it. Only its type is set.
  template <class T>
  T& make(const Type& type, std::size_t extra = 0) {
    auto* object = static_cast<T*>(allocate(sizeof(T) + extra));
    object->type = &type;
    return *object;
  }

  // The same with zeros, which read as undefined values and null pointers.
  template <class T>
  T& make_zeroed(const Type& type, std::size_t extra = 0) {
    void* memory = allocate(sizeof(T) + extra);
    zero(memory, sizeof(T) + extra);
    static_cast<T*>(memory)->type = &type;
    return *static_cast<T*>(memory);
  }

  // Has the object's finalize method called once it is unreachable, or when the context closes. `weight` is
  // what it holds outside the heap, in bytes or their worth; it counts towards collections and the limit.
  void watch(void* object, std::size_t weight = 0);

  // Raises a failure unless that many more bytes fit under the limit. For memory outside the heap.
  void expect(std::size_t size) {
    if (KL_UNLIKELY(size > page_size)) make_room(size);
  }

  void collect();
  char* refill(std::size_t size_class);

  void set_limit(std::size_t bytes) { limit_ = bytes; }
  bool is_limited() const { return limit_ != std::numeric_limits<std::size_t>::max(); }
  // Collects at every allocation, to expose missing roots.
  void set_stress(bool stress) { stress_ = stress; }
  std::size_t size() const { return live_ + allocated_; }
  // Counts collections. Caches that do not keep their objects alive are good while it stays the same.
  std::uint64_t epoch() const { return epoch_; }

  // Hides the size from the compiler, whose own expansion of memset is slow on short runs.
  static void zero(void* memory, std::size_t size) {
    __asm__("" : "+r"(size));
    std::memset(memory, 0, size);
  }

  // The bytes that an object may use.
  static std::size_t size_of(const void* object) {
    return is_large(object) ? LargeHeader::of(object).size : Page::of(object).cell_size;
  }

 private:
  struct Chunk {
    char* begin;
    std::size_t page_count;
  };
  struct Watched {
    Object* object;
    std::size_t weight;
  };
  struct SizeClass {
    Page* current = nullptr;
    Page* waiting = nullptr;  // pages with gaps that have not been used since the last collection
  };

  void* allocate_inexact(std::size_t size);
  void* allocate_large(std::size_t size);
  void make_room(std::size_t size);
  Page* take_free_page(std::size_t size_class);
  void add_chunk();

  template <class Visit>
  void for_each_page(Visit visit) const {
    for (const Chunk& chunk : chunks_) {
      for (std::size_t i = 0; i < chunk.page_count; ++i) visit(Page::of(chunk.begin + i * page_size));
    }
  }

  void close_runs();
  std::size_t find_stack_roots(std::vector<const void*>& roots);
  const Page* page_at(const char* address) const;
  void finalize_unmarked();
  void sweep_large();
  void sort_pages();

  Context& owner_;
  kl_run* runs_;
  std::array<SizeClass, KL_SIZE_CLASSES> classes_{};
  Page* free_pages_ = nullptr;
  std::vector<Chunk> chunks_;  // by address
  std::vector<void*> large_;
  std::vector<Watched> watched_;
  std::size_t live_ = 0;       // at the last collection
  std::size_t allocated_ = 0;  // since then
  std::size_t budget_;         // what may be allocated before the next one
  std::size_t limit_ = std::numeric_limits<std::size_t>::max();
  std::uint64_t epoch_ = 0;
  bool stress_ = false;
};

// Small enough for the garbage of a small program to stay in the processor's cache.
inline constexpr std::size_t smallest_heap_budget = std::size_t{1} << 20;

}  // namespace kiln
