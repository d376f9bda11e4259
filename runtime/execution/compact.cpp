#include "runtime/values/function.h"

// After the header that it builds on.
#include "kiln/internal/compact.h"

using namespace kiln;

namespace {

kl_cache& cache_of(kl_context* k, const kl_field& field, const kl_map& map) {
  return (k->caches + field.row)[map.type->cache_offset / sizeof(kl_cache)];
}

kl_value* cached_place(const kl_cache& cache, const kl_map& map) {
  return reinterpret_cast<kl_value*>(reinterpret_cast<char*>(map.values) + cache.offset);
}

}  // namespace

kl_word kl_get_field(kl_context* k, const kl_field* field, kl_tag tag, kl_word subject) {
  const kl_word key = word_of(field->key);
  if (KL_UNLIKELY(!TagSet::from_bits(field->map_tags).meets(tag)))
    return kl_apply2(k, field->fallback, tag, subject, Tag::String, key);
  const auto& map = object_at<kl_map>(subject);
  kl_cache& cache = cache_of(k, *field, map);
  const kl_value* value = KL_LIKELY(map.type == cache.shape) ? cached_place(cache, map)
                                                             : kl_map_find_cached(subject, key, &cache);
  k->tag = value->tag;
  return value->word;
}

kl_word kl_set_field(kl_context* k, const kl_field* field, kl_tag tag, kl_word subject, kl_tag value_tag,
                     kl_word value) {
  const kl_word key = word_of(field->key);
  if (KL_UNLIKELY(!TagSet::from_bits(field->map_tags).meets(tag))) {
    const Value operands[] = {{tag, subject}, {Tag::String, key}, {value_tag, value}};
    return field->fallback->function.entry(k, word_of(field->fallback), operands, 3);
  }
  const auto& map = object_at<kl_map>(subject);
  kl_cache& cache = cache_of(k, *field, map);
  kl_value* place = KL_LIKELY(map.type == cache.shape) ? cached_place(cache, map)
                                                       : kl_map_place_cached(k, subject, key, &cache);
  if (place != nullptr) context_of(k).store(*static_cast<Value*>(place), {value_tag, value});
  return give(k, {});
}

kl_word kl_new_cell(kl_context* k, kl_tag tag, kl_word word) {
  return guarded(k, [&](Context& context) {
    Box& cell = context.heap.make<Box>(kl_cell_type);
    cell.value = Value(tag, word);
    return word_of(&cell);
  });
}

int kl_reserve_caches(kl_context* k, unsigned count) {
  guarded(k, [&](Context& context) { context.reserve_caches(count); });
  return k->failed == 0 ? 1 : 0;
}
