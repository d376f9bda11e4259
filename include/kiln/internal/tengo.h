/* What the fast paths of Tengo's operators use. Internal. */
#ifndef KILN_INTERNAL_TENGO_H
#define KILN_INTERNAL_TENGO_H

KL_API const struct kl_language kl_tengo_language;

KL_API kl_word kl_tengo_concat_int(kl_context* k, kl_word string, kl_word number);
KL_API kl_word kl_tengo_concat_char(kl_context* k, kl_word string, kl_word code_point);

/* The slots of tengo::Iteration for maps. */
KL_API KL_PURE kl_word kl_tengo_map_start(kl_word map);
KL_API KL_PURE kl_word kl_tengo_map_end(kl_word cursor);
KL_API KL_PURE kl_word kl_tengo_map_seek(kl_word map, kl_word cursor, kl_word position);

#endif
