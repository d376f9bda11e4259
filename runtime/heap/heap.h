// A context's heap: generational mark and sweep, without moving.
//
// Small objects lie in pages of one cell size. Sweeping is lazy and writes nothing: the allocator looks for
// the next gap between two marks and bumps a pointer through it. Large objects come from malloc, at addresses
// that end in 8, which is how the collector tells them from cells.
//
// Marks are sticky: an object that has survived a collection keeps its mark, and is then *old*. A *minor*
// collection stops at old objects, and so costs only as much as there are young survivors. A *major* one
// clears all marks first. pacer.h chooses between them.
//
// Objects are traced precisely, by their type. The C stack is scanned conservatively, interior pointers
// included, so generated code and natives keep values in ordinary variables. Three rules follow:
//
// - Values in malloc'ed memory need a root (see roots.h).
// - An object must be fit to trace before the next allocation.
// - After that allocation it may be old, so a reference is stored in it with Context::store, or followed by
//   Context::write_barrier (see cards.h). The methods of arrays and maps do that themselves.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <utility>
#include <vector>

#include "runtime/heap/cards.h"
#include "runtime/heap/pacer.h"
#include "runtime/heap/page.h"
#include "runtime/values/type.h"

namespace kiln {

class Heap {
 public:
  explicit Heap(Context& owner);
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

  // The same if it takes no call, and otherwise null. For fast paths.
  void* try_allocate(std::size_t size) {
    const std::size_t size_class = (size + 15) / 16;
    if (size > KL_EXACT_SIZE || runs_[size_class].next == runs_[size_class].end) return nullptr;
    return std::exchange(runs_[size_class].next, runs_[size_class].next + size_class * 16);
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

  // For a new object that is changed by code that knows no write barrier, such as a host's. Every collection
  // traces it.
  void exempt_from_barrier(const Object* object) { without_barrier_.push_back(object); }

  // Raises a failure unless that many more bytes fit under the limit. For memory outside the heap.
  void expect(std::size_t size) {
    if (KL_UNLIKELY(size > page_size)) make_room(size);
  }

  void collect(Collection collection = Collection::Major);
  char* refill(std::size_t size_class);

  void set_limit(std::size_t bytes) { limit_ = bytes; }
  bool is_limited() const { return limit_ != std::numeric_limits<std::size_t>::max(); }
  // Collects at every allocation, to expose missing roots and missing write barriers.
  void set_stress(bool stress) {
    stress_ = stress;
    if (stress) budget_ = 0;
  }
  std::size_t size() const { return live_ + allocated_; }
  // Counts collections. Caches that do not keep their objects alive are good while it stays the same.
  std::uint64_t epoch() const { return epoch_; }
  std::uint64_t major_count() const { return major_count_; }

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
  // How many of the first entries of each list are old.
  struct OldCounts {
    std::size_t large = 0;
    std::size_t watched = 0;
    std::size_t without_barrier = 0;
  };
  // In bytes.
  struct Effort {
    std::size_t stack_size = 0;
    std::size_t work = 0;
  };

  // allocator.cpp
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

  // marking.cpp
  Effort mark(Collection collection);
  std::size_t trace_changed_objects(Tracer& tracer);
  std::size_t find_stack_roots(std::vector<const void*>& roots);
  const Page* page_at(const char* address) const;

  // collector.cpp
  void plan_next_collection(Collection last, std::size_t stack_size);
  void close_runs();
  void finalize_unmarked();
  void sweep_large();
  void count_all_pages();
  void sort_page(Page& page);
  void sort_all_pages();
  void sort_used_pages();
  const Object* find_store_without_barrier();

  Context& owner_;
  kl_run* runs_;
  std::array<SizeClass, KL_SIZE_CLASSES> classes_{};
  Page* free_pages_ = nullptr;
  Page* used_pages_ = nullptr;  // since the last collection; only they can hold young objects
  std::vector<Chunk> chunks_;   // by address
  std::vector<void*> large_;
  std::vector<Watched> watched_;
  std::vector<const Object*> without_barrier_;
  OldCounts old_;
  CardTable cards_;
  Pacer pacer_;
  Collection next_ = Collection::Major;
  std::size_t live_ = 0;                  // the size of the old objects
  std::size_t wasted_ = 0;                // the gaps in pages that rest
  std::size_t allocated_ = 0;             // since the last collection
  std::size_t budget_ = pacer_.budget();  // what may be allocated before the next one
  std::size_t limit_ = std::numeric_limits<std::size_t>::max();
  std::uint64_t epoch_ = 0;
  std::uint64_t major_count_ = 0;
  bool stress_ = false;
};

}  // namespace kiln
