// `{}` in a script that goes on to fill it. The maps from one place tend to end up alike, so each starts with
// the room that the last ones came to need: behind its header, or in a hash table.
#include <algorithm>

#include "runtime/map/map.h"

namespace kiln {
namespace {

using Maker = KeyCache::Maker;

// A map with more keys than this is taken for a dictionary, and not for a record.
constexpr unsigned largest_record = 20;
// A little too much room costs less than too little, but one large map must not bloat many small ones.
constexpr unsigned most_slack = 2;

void look_at_last(Maker& maker) {
  const auto& last = *static_cast<const Map*>(maker.last);
  const unsigned count = last.size();
  const unsigned earlier = std::exchange(maker.count, count);
  if (last.is_hashed()) {
    const unsigned certain = std::min(count, earlier);
    maker.room = certain > largest_record ? certain : 0;
    maker.int_limit = last.table().int_limit();
  } else {
    const unsigned usual = maker.room <= count + most_slack ? maker.room : 0;
    maker.room = std::min(std::max({count, earlier <= largest_record ? earlier : 0, usual}), largest_record);
  }
}

// A context that does little should not pay for the cache, so that waits for the first collection.
[[gnu::noinline]] kl_word make_map_and_key_cache(kl_context* k) {
  return guarded(k, [&](Context& context) {
    if (context.heap.epoch() > 0) context.key_cache = std::make_unique<KeyCache>();
    return word_of(&make_map(context));
  });
}

[[gnu::noinline]] kl_word make_map_for(kl_context* k, Maker& maker) {
  return guarded(k, [&](Context& context) {
    // Room that a script has not asked for must not be what takes it past its memory limit.
    const bool is_table = maker.room > largest_record && !context.heap.is_limited();
    maker.last = is_table ? &make_map(context, Table::make(context, maker.room, maker.int_limit))
                          : &make_map(context, maker.room <= largest_record ? maker.room : 0);
    return word_of(maker.last);
  });
}

}  // namespace

void KeyCache::drop_dead_objects() {
  latest = {};
  for (Maker& maker : makers_) {
    if (maker.last == nullptr || is_marked(maker.last)) continue;
    look_at_last(maker);
    maker.last = nullptr;
  }
  for (Entry& entry : entries_) {
    if (entry.key != nullptr && entry.key->type->is_static == 0 && !is_marked(entry.key)) entry = {};
  }
}

}  // namespace kiln

using namespace kiln;

kl_word kl_new_growing_map(kl_context* k, unsigned site) {
  KeyCache* const cache = context_of(k).key_cache.get();
  if (cache == nullptr) return make_map_and_key_cache(k);
  Maker& maker = cache->maker_at(site);
  if (maker.last != nullptr) look_at_last(maker);
  maker.last = nullptr;
  auto* const map =
      static_cast<Map*>(context_of(k).heap.try_allocate(sizeof(Map) + maker.room * sizeof(Value)));
  if (map == nullptr) return make_map_for(k, maker);
  *map = {{&empty_shape, reinterpret_cast<kl_value*>(map + 1)}};
  return word_of(maker.last = map);
}
