/* What the fast paths of Tengo's operators use. Internal. */
#ifndef KILN_INTERNAL_TENGO_H
#define KILN_INTERNAL_TENGO_H

KL_API const struct kl_language kl_tengo_language;

/* A null string counts as empty. */
KL_API kl_word kl_tengo_concat_int(kl_context* k, kl_word string, kl_word number);
KL_API kl_word kl_tengo_concat_char(kl_context* k, kl_word string, kl_word code_point);

/* `a + b` and `a += b`. */
KL_API kl_word kl_tengo_join_arrays(kl_context* k, kl_word left, kl_word right);
KL_API kl_word kl_tengo_extend_array(kl_context* k, kl_word left, kl_word right);

/* `is_free` is as for kl_array_grow. */
KL_API kl_word kl_tengo_slice_array(kl_context* k, kl_word array, kl_word low, kl_word high, int is_free);
KL_API kl_word kl_tengo_slice_string(kl_context* k, kl_word string, kl_word low, kl_word high);

/* Sets each key of the source in the target. Gives 0. */
KL_API kl_word kl_tengo_copy_map(kl_context* k, kl_word target, kl_word source);

/* For a tag in tengo::plain_types. */
KL_API KL_PURE kl_word kl_tengo_plain_type_name(kl_tag tag);

/* The slots of Iteration for maps. */
KL_API KL_PURE kl_word kl_tengo_map_start(kl_word map);
KL_API KL_PURE kl_word kl_tengo_map_end(kl_word cursor);
KL_API KL_PURE kl_word kl_tengo_map_seek(kl_word map, kl_word cursor, kl_word position);
KL_API kl_word kl_tengo_map_key(kl_context* k, kl_word cursor, kl_word position);
KL_API kl_word kl_tengo_map_item(kl_context* k, kl_word map, kl_word cursor, kl_word position);

/* The cursor of a map with a shape is that shape's address plus one. While the map keeps it, no call is
 * needed. */
#define KL_CURSOR_SHAPE(cursor) ((const kl_type*)((cursor)-1))
#define KL_KEEPS_SHAPE(map, cursor) (KL_MAP_OF(map)->type == KL_CURSOR_SHAPE(cursor))

/* For the formulas of the module text. */
KL_API KL_PURE kl_word kl_tengo_has_prefix(kl_word string, kl_word prefix);
KL_API KL_PURE kl_word kl_tengo_has_suffix(kl_word string, kl_word suffix);
KL_API KL_PURE kl_word kl_tengo_index_of(kl_word string, kl_word part);

/* For the formulas of the module math. */
KL_API KL_PURE double kl_tengo_max(double left, double right);
KL_API KL_PURE double kl_tengo_min(double left, double right);

#endif
