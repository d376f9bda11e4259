// The metamethods' laws, and the containers and the heap against simple models. All randomness is seeded.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "kiln/internal/abi.h"
#include "kiln/internal/tengo.h"
#include "runtime/array/array.h"
#include "runtime/map/map.h"
#include "runtime/system/process.h"
#include "runtime/values/metamethods.h"
#include "runtime/values/ordering.h"

namespace kiln {
namespace {

struct World {
  Context k{kl_tengo_language};
  std::mt19937_64 random{1};

  std::size_t below(std::size_t limit) { return random() % limit; }

  // From so few parts that equal values are common.
  Value any(int depth) {
    constexpr std::int64_t big = std::int64_t{1} << 53;
    constexpr std::int64_t ints[] = {0, 1, -1, big, big + 1, INT64_MAX, INT64_MIN};
    constexpr double floats[] = {0.0, -0.0, 1.0, 0.5, 0x1p53, 0x1p63, -0x1p63, INFINITY, NAN, -NAN};
    constexpr std::string_view texts[] = {"", "a", "1", "ab", "\xFF"};
    switch (below(depth > 0 ? 10 : 6)) {
      case 0: return below(2) == 0 ? Value() : Value::boolean(below(2) == 0);
      case 1: return Value::integer(ints[below(std::size(ints))]);
      case 2: return Value::floating(floats[below(std::size(floats))]);
      case 3: return Value::character(static_cast<int>(below(2)));
      case 4: return make_string(k, texts[below(std::size(texts))]);
      case 5: return make_bytes(k, texts[below(std::size(texts))]);
      case 6:
      case 7: {
        Array& array = make_array(k);
        for (std::size_t count = below(3); count > 0; --count) array.push(k, any(depth - 1));
        return array.value(below(2) == 0 ? Tag::Array : Tag::ImmutableArray);
      }
      default: {
        Map& map = make_map(k);
        for (std::size_t count = below(3); count > 0; --count)
          map.set_field(k, texts[below(3)], any(depth - 1));
        return map.value(below(2) == 0 ? Tag::Map : Tag::ImmutableMap);
      }
    }
  }

  void add_samples(RootedValues& values, std::size_t count) {
    while (values.size() < count) values.push_back(any(2));
  }
};

// Runs the body on a stack that the collector scans.
void in_world(void (*body)(World&, Context&)) {
  on_large_stack([&](kl_bits floor) {
    World world;
    world.k.enter_stack(__builtin_dwarf_cfa(), floor);
    body(world, world.k);
  });
}

TEST(Metamethods, CompareIsATotalOrder) {
  in_world([](World& world, Context& k) {
    RootedValues values(k);
    world.add_samples(values, 400);
    const std::vector<std::uint32_t> order = sorted_positions(k, values);
    // If every pair compares as its ranks do, the order is total, antisymmetric and transitive.
    std::vector<int> ranks(values.size());
    for (std::size_t i = 1; i < order.size(); ++i)
      ranks[order[i]] =
          ranks[order[i - 1]] + (compare(k, values[order[i - 1]], values[order[i]]) != 0 ? 1 : 0);
    EXPECT_GT(ranks[order.back()], 100);
    for (std::size_t i = 0; i < values.size(); ++i) {
      for (std::size_t j = 0; j < values.size(); ++j) {
        ASSERT_EQ(three_way(compare(k, values[i], values[j]), 0), three_way(ranks[i], ranks[j]))
            << as_text(k, values[i]) << " and " << as_text(k, values[j]);
      }
    }
  });
}

TEST(Metamethods, EqualsFollowsCompareAndHashFollowsEquals) {
  in_world([](World& world, Context& k) {
    RootedValues values(k);
    world.add_samples(values, 400);
    for (const Value left : values) {
      const std::string text = as_text(k, left);
      const bool has_nan = text.find("NaN") != std::string::npos;
      for (const Value right : values) {
        const bool are_level = compare(k, left, right) == 0;
        ASSERT_EQ(equals({k}, left, right), are_level && !has_nan) << text << " and " << as_text(k, right);
        ASSERT_EQ(hash(k, left, 7) == hash(k, right, 7), are_level) << text << " and " << as_text(k, right);
      }
    }
  });
}

TEST(Metamethods, PackedArraysBehaveAsTaggedOnes) {
  in_world([](World& world, Context& k) {
    const std::pair<const Type*, Tag> packings[] = {
        {&kl_int_array_type, Tag::Int}, {&kl_float_array_type, Tag::Float}, {&kl_bool_array_type, Tag::Bool}};
    RootedValues packed(k);
    RootedValues tagged(k);
    while (packed.size() < 120) {
      const auto [type, tag] = packings[world.below(3)];
      std::vector<Value> items(world.below(3));
      for (Value& item : items) {
        while (!item.is(tag)) item = world.any(0);
      }
      packed.push_back(make_array(k, items, *type).value());
      tagged.push_back(make_array(k, items).value());
    }
    for (std::size_t i = 0; i < packed.size(); ++i) {
      ASSERT_EQ(as_text(k, packed[i]), as_text(k, tagged[i]));
      ASSERT_EQ(hash(k, packed[i], 0), hash(k, tagged[i], 0));
      for (std::size_t j = 0; j < packed.size(); ++j) {
        ASSERT_EQ(compare(k, packed[i], packed[j]), compare(k, tagged[i], tagged[j]));
        ASSERT_EQ(compare(k, packed[i], tagged[j]), compare(k, tagged[i], tagged[j]));
        ASSERT_EQ(equals({k}, packed[i], packed[j]), equals({k}, tagged[i], tagged[j]));
      }
    }
  });
}

TEST(Arrays, AppendsNeverOverwriteEachOther) {
  in_world([](World& world, Context& k) {
    k.heap.set_stress(true);
    RootedValues arrays(k);
    arrays.push_back(make_array(k).value());
    std::vector<std::string> models(1);
    for (int step = 0; step < 300; ++step) {
      const std::size_t source = world.below(4) == 0 ? world.below(arrays.size()) : arrays.size() - 1;
      const std::string item(1, static_cast<char>('a' + step % 26));
      Array& longer = successor(k, arrays[source].as<Array>(), 1);
      longer.push(k, make_string(k, item));
      arrays.push_back(longer.value());
      models.push_back(models[source] + item);
    }
    for (std::size_t i = 0; i < arrays.size(); ++i) {
      const auto& array = arrays[i].as<Array>();
      std::string items;
      for (std::size_t j = 0; j < array.length; ++j) items += text_of(array.at(j));
      ASSERT_EQ(items, models[i]);
    }
  });
}

TEST(Arrays, SpliceAgreesWithAVector) {
  in_world([](World& world, Context& k) {
    Array& array = make_array(k, 0, kl_int_array_type);
    std::vector<std::int64_t> model;
    for (int step = 0; step < 2000; ++step) {
      const std::size_t begin = world.below(model.size() + 1);
      const std::size_t count = std::min(world.below(3), model.size() - begin);
      const std::vector<Value> inserted(world.below(3), Value::integer(step));
      splice_array(k, array, begin, count, inserted);
      const auto gap = model.erase(model.begin() + begin, model.begin() + begin + count);
      model.insert(gap, inserted.size(), step);
      const auto* items = static_cast<const std::int64_t*>(array.items);
      ASSERT_EQ(std::vector(items, items + array.length), model);
    }
  });
}

TEST(Maps, KeepInsertionOrderThroughChurn) {
  in_world([](World& world, Context& k) {
    using Entries = std::vector<std::pair<std::string, std::int64_t>>;
    Map& map = make_map(k);
    Entries model;
    for (int step = 0; step < 3000; ++step) {
      const std::string name = (world.below(2) == 0 ? "" : "key") + std::to_string(world.below(40));
      const Key key = Key::of(make_string(k, name).as<String>());
      const auto known = std::ranges::find(model, name, &Entries::value_type::first);
      ASSERT_EQ(map.find(key) != nullptr, known != model.end());
      if (world.below(3) == 0) {
        map.erase(k, key);
        if (known != model.end()) model.erase(known);
      } else {
        map.set(k, key, Value::integer(step));
        (known != model.end() ? known->second : model.emplace_back(name, 0).second) = step;
      }
      if (step % 50 == 0) k.heap.collect();
      Entries entries;
      map.for_each([&](Key each, Value item) { entries.emplace_back(Key::Text(each).view, item.word); });
      ASSERT_EQ(entries, model);
    }
  });
}

}  // namespace
}  // namespace kiln
