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

typedef struct kl_dict {
  const kl_type* type;
  kl_word size;
} kl_dict;

#endif
