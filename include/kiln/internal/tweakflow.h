/* What the fast paths of Tweakflow's operators use. Internal. */
#ifndef KILN_INTERNAL_TWEAKFLOW_H
#define KILN_INTERNAL_TWEAKFLOW_H

/* The items of a short list follow the header. A list that is only a tree has null for `items`. */
typedef struct kl_list {
  const kl_type* type;
  kl_value* items;
  void* storage; /* the object that holds the items, unless it is this one */
  unsigned length;
  unsigned height; /* of its tree, if it has one */
} kl_list;

/* The slots follow. Those from `front` to `back` have been written, and never change again. */
typedef struct kl_list_buffer {
  const kl_type* type;
  unsigned front;
  unsigned back;
  unsigned capacity;
  unsigned outgrown_ends; /* each end may be the cause of one copy */
} kl_list_buffer;

/* The values of a record follow the header. */
typedef struct kl_dict {
  const kl_type* type;
  kl_word size;
} kl_dict;

#define KL_LIST_OF(list) ((kl_list*)(list))
#define KL_LIST_LENGTH(list) ((kl_word)KL_LIST_OF(list)->length)
#define KL_LIST_HAS(list, index) ((kl_bits)(index) < KL_LIST_OF(list)->length)
#define KL_LIST_ITEM(list, index) \
  (k->tag = KL_LIST_OF(list)->items[index].tag, KL_LIST_OF(list)->items[index].word)
#define KL_DICT_SIZE(dict) (((kl_dict*)(dict))->size)

/* Point `place` at the value of a key, or at `missing`. A key that is not constant has a negative `row`. */
#define KL_DICT_CACHE(row, dict) \
  ((kl_cache*)((char*)k->caches + ((kl_dict*)(dict))->type->cache_offset) + (row))
#define KL_DICT_FIND(dict, key, row, missing)                                   \
  (place = (row) < 0 ? (kl_value*)kl_tweakflow_look_up(dict, key, missing)      \
           : (place = (kl_value*)KL_DICT_CACHE(row, dict),                      \
              KL_LIKELY(((kl_cache*)place)->shape == ((kl_dict*)(dict))->type)) \
               ? (kl_value*)((dict) + ((kl_cache*)place)->offset)               \
               : (kl_value*)kl_tweakflow_look_up_cached(dict, key, missing, (kl_cache*)place))
#define KL_DICT_GET(dict, key, row, missing) \
  (KL_DICT_FIND(dict, key, row, missing), k->tag = place->tag, place->word)

/* A literal of a few items is written into the next free cell of its size, if there is one, and then takes
 * it. */
#define KL_LIST_RUN(count) k->runs[(count) + sizeof(kl_list) / 16]
#define KL_LIST_FITS(count) (KL_LIST_RUN(count).next != KL_LIST_RUN(count).end)
#define KL_NEXT_LIST(count) ((kl_list*)KL_LIST_RUN(count).next)
#define KL_LIST_SET(count, index, item_tag, item_word)             \
  (((kl_value*)(KL_NEXT_LIST(count) + 1))[index].tag = (item_tag), \
   ((kl_value*)(KL_NEXT_LIST(count) + 1))[index].word = (item_word))
#define KL_LIST_TAKE(count)                                                                             \
  (KL_NEXT_LIST(count)->type = &kl_tweakflow_list_type,                                                 \
   KL_NEXT_LIST(count)->items = (kl_value*)(KL_NEXT_LIST(count) + 1), KL_NEXT_LIST(count)->storage = 0, \
   KL_NEXT_LIST(count)->length = (count), KL_NEXT_LIST(count)->height = 0,                              \
   (kl_word)(KL_LIST_RUN(count).next += sizeof(kl_list) + 16 * (count)) -                               \
       (kl_word)(sizeof(kl_list) + 16 * (count)))

/* For a list that is still being built. */
#define KL_BUFFER_OF(list) ((kl_list_buffer*)KL_LIST_OF(list)->storage)
#define KL_LIST_HAS_ROOM(list) (KL_LIST_OF(list)->length < KL_BUFFER_OF(list)->capacity)
#define KL_LIST_PUSH(list, item_tag, item_word)                          \
  (KL_WRITE_BARRIER(KL_LIST_OF(list)->items + KL_LIST_OF(list)->length), \
   KL_LIST_OF(list)->items[KL_LIST_OF(list)->length].tag = (item_tag),   \
   KL_LIST_OF(list)->items[KL_LIST_OF(list)->length].word = (item_word), \
   KL_BUFFER_OF(list)->back = ++KL_LIST_OF(list)->length, (list))

KL_API const struct kl_language kl_tweakflow_language;
KL_API const kl_type kl_tweakflow_list_type;

KL_API kl_word kl_tweakflow_appended(kl_context* k, kl_word list, kl_tag tag, kl_word item);
KL_API kl_word kl_tweakflow_prepended(kl_context* k, kl_word list, kl_tag tag, kl_word item);
KL_API KL_PURE const kl_value* kl_tweakflow_look_up(kl_word dict, kl_word key, const kl_value* missing);
KL_API const kl_value* kl_tweakflow_look_up_cached(kl_word dict, kl_word key, const kl_value* missing,
                                                   kl_cache* cache);
KL_API kl_word kl_tweakflow_with_entry(kl_context* k, kl_word dict, kl_word key, kl_tag tag, kl_word value,
                                       int row);
KL_API kl_word kl_tweakflow_concat_long(kl_context* k, kl_word string, kl_word number);
KL_API kl_word kl_tweakflow_spell_long(kl_context* k, kl_word number);
KL_API kl_word kl_tweakflow_add_decimals(kl_context* k, kl_word left, kl_word right);
KL_API kl_word kl_tweakflow_subtract_decimals(kl_context* k, kl_word left, kl_word right);
KL_API kl_word kl_tweakflow_multiply_decimals(kl_context* k, kl_word left, kl_word right);
KL_API KL_PURE double kl_tweakflow_double_power(double base, double exponent);

#endif
