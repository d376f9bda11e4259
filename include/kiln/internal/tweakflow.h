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

/* For a list that is still being built. */
#define KL_BUFFER_OF(list) ((kl_list_buffer*)KL_LIST_OF(list)->storage)
#define KL_LIST_HAS_ROOM(list) (KL_LIST_OF(list)->length < KL_BUFFER_OF(list)->capacity)
#define KL_LIST_PUSH(list, item_tag, item_word)                          \
  (KL_WRITE_BARRIER(KL_LIST_OF(list)->items + KL_LIST_OF(list)->length), \
   KL_LIST_OF(list)->items[KL_LIST_OF(list)->length].tag = (item_tag),   \
   KL_LIST_OF(list)->items[KL_LIST_OF(list)->length].word = (item_word), \
   KL_BUFFER_OF(list)->back = ++KL_LIST_OF(list)->length, (list))

KL_API const struct kl_language kl_tweakflow_language;

KL_API kl_word kl_tweakflow_appended(kl_context* k, kl_word list, kl_tag tag, kl_word item);
KL_API kl_word kl_tweakflow_prepended(kl_context* k, kl_word list, kl_tag tag, kl_word item);
KL_API KL_PURE kl_word kl_tweakflow_dict_has(kl_word dict, kl_word key);
/* A missing key gives a value with the tag `missing`. */
KL_API kl_word kl_tweakflow_dict_get(kl_context* k, kl_word dict, kl_word key, kl_tag missing);
KL_API kl_word kl_tweakflow_with_entry(kl_context* k, kl_word dict, kl_word key, kl_tag tag, kl_word value);
KL_API kl_word kl_tweakflow_concat_long(kl_context* k, kl_word string, kl_word number);
KL_API KL_PURE double kl_tweakflow_double_power(double base, double exponent);

#endif
