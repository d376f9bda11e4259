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

#define kl_list_at(list) ((kl_list*)(list))
#define kl_list_length(list) ((kl_word)kl_list_at(list)->length)
#define kl_list_has(list, index) ((kl_bits)(index) < kl_list_at(list)->length)
#define kl_list_item(list, index) \
  (k->tag = kl_list_at(list)->items[index].tag, kl_list_at(list)->items[index].word)
#define kl_dict_size(dict) (((kl_dict*)(dict))->size)

/* For a list that is still being built. */
#define kl_list_buffer_of(list) ((kl_list_buffer*)kl_list_at(list)->storage)
#define kl_list_has_room(list) (kl_list_at(list)->length < kl_list_buffer_of(list)->capacity)
#define kl_list_push(list, item_tag, item_word)                          \
  (kl_list_at(list)->items[kl_list_at(list)->length].tag = (item_tag),   \
   kl_list_at(list)->items[kl_list_at(list)->length].word = (item_word), \
   kl_list_buffer_of(list)->back = ++kl_list_at(list)->length, (list))

#define kl_is_same_string(left, right) \
  ((left) == (right) ||                \
   (((kl_string*)(left))->length == ((kl_string*)(right))->length && kl_string_equal(left, right)))

KL_API const struct kl_language kl_tweakflow_language;

KL_API kl_word kl_tweakflow_list_append(kl_context* k, kl_word list, kl_tag tag, kl_word item);
KL_API kl_word kl_tweakflow_list_prepend(kl_context* k, kl_word list, kl_tag tag, kl_word item);
/* A missing key gives a value with the tag `missing`. */
KL_API kl_word kl_tweakflow_dict_get(kl_context* k, kl_word dict, kl_word key, kl_tag missing);
KL_API kl_word kl_tweakflow_dict_put(kl_context* k, kl_word dict, kl_word key, kl_tag tag, kl_word value);
KL_API kl_word kl_tweakflow_concat_long(kl_context* k, kl_word string, kl_word number);
KL_API KL_PURE double kl_tweakflow_double_power(double base, double exponent);
KL_API KL_PURE double kl_tweakflow_double_remainder(double left, double right);

#endif
