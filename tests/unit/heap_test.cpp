// The collector: what it keeps, what it frees, and that it notices a missing write barrier.
#include <gtest/gtest.h>

#include <random>

#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/system/process.h"

namespace kiln {
namespace {

// Runs the body on a stack that the collector scans.
void with_heap(void (*body)(Context&)) {
  on_large_stack([&](kl_bits floor) {
    Context k(kl_tengo_language);
    k.enter_stack(__builtin_dwarf_cfa(), floor);
    body(k);
  });
}

void make_garbage(Context& k, std::size_t size) {
  for (std::size_t made = 0; made < size; made += 32) make_string(k, "garbage");
}

Array& make_old_array(Context& k, std::size_t length) {
  Array& array = make_array(k, length);
  while (array.length < length) array.push(k, make_string(k, std::to_string(array.length)));
  k.heap.collect();
  return array;
}

TEST(Heap, ReusesGarbageAndKeepsTheRest) {
  with_heap([](Context& k) {
    std::mt19937_64 random(1);
    RootedValues kept(k);
    k.heap.set_limit(4 << 20);
    for (int i = 0; i < 20000; ++i) {
      const std::size_t longest = 1 << random() % 16;
      const Value text = make_string(k, std::string(1 + random() % longest, static_cast<char>(i)));
      if (i % 256 == 'x') kept.push_back(text);
    }
    EXPECT_GT(k.heap.epoch(), 10);
    for (const Value text : kept) ASSERT_EQ(text_of(text).find_first_not_of('x'), std::string_view::npos);
  });
}

TEST(Heap, RecoversFromItsLimit) {
  with_heap([](Context& k) {
    k.heap.set_limit(2 << 20);
    RootedValues kept(k);
    guarded(&k, [&](Context&) {
      while (kept.size() < 100'000) kept.push_back(make_string(k, std::string(100, 'x')));
    });
    EXPECT_EQ(k.failure.limit, Limit::Memory);
    EXPECT_GT(kept.size(), 10'000);
    kept.clear();
    EXPECT_EQ(text_of(make_string(k, std::string(1 << 20, 'y'))).size(), 1 << 20);
  });
}

TEST(Heap, CollectsGarbageBesideOldObjectsWithoutTracingThem) {
  with_heap([](Context& k) {
    const Array& old = make_old_array(k, 50'000);
    const std::uint64_t majors = k.heap.major_count();
    const std::uint64_t collections = k.heap.epoch();
    make_garbage(k, 20 << 20);
    EXPECT_GT(k.heap.epoch(), collections + 10);
    EXPECT_EQ(k.heap.major_count(), majors);
    EXPECT_EQ(text_of(old.at(49'999)), "49999");
  });
}

TEST(Heap, KeepsYoungObjectsThatOnlyOldOnesHold) {
  with_heap([](Context& k) {
    constexpr std::size_t count = 20'000;
    Array& array = make_old_array(k, count);
    Map& table = make_map(k);
    std::vector<std::string> model(count);
    std::mt19937_64 random(1);
    for (int step = 0; step < 3000; ++step) {
      const std::size_t index = random() % count;
      model[index] = "a key that is long, " + std::to_string(step);
      array.set(k, index, make_string(k, model[index]));
      table.set(k, Key::of(make_string(k, model[index]).as<String>()), make_string(k, model[index]));
      make_garbage(k, 4096);
    }
    EXPECT_GT(k.heap.epoch(), 2 * k.heap.major_count());
    for (std::size_t index = 0; index < count; ++index) {
      if (model[index].empty()) continue;
      ASSERT_EQ(text_of(array.at(index)), model[index]);
      ASSERT_EQ(text_of(*table.find(model[index])), model[index]);
    }
  });
}

TEST(Heap, DoesNotCountOldGarbageAgainstTheLimit) {
  with_heap([](Context& k) {
    k.heap.set_limit(4 << 20);
    Array& slots = make_old_array(k, 30'000);
    for (std::size_t step = 0; step < 300'000; ++step)
      slots.set(k, step % slots.length, make_string(k, std::string(60, 'x')));
    EXPECT_LE(k.heap.size(), 4 << 20);
  });
}

TEST(Heap, UnderStressFindsAStoreWithoutBarrier) {
  with_heap([](Context& k) {
    k.heap.set_stress(true);
    Array& array = make_old_array(k, 2);
    make_garbage(k, 64);
    array.set(k, 0, array.at(1));
    const Value other = make_string(k, "other");
    make_garbage(k, 64);
    static_cast<Value*>(array.items)[0] = other;
    guarded(&k, [&](Context&) { make_garbage(k, 64); });
    EXPECT_EQ(k.failure.message, "internal error: a store to an object (array) had no write barrier");
  });
}

}  // namespace
}  // namespace kiln
