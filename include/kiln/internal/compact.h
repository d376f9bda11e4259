/* Calls that stand in for fast paths where code should be short, and what compiled regions need besides.
 * Internal. */
#ifndef KILN_INTERNAL_COMPACT_H
#define KILN_INTERNAL_COMPACT_H

/* A constant key, its row of caches, and the fallback for a subject that is no map. */
typedef struct kl_field {
  const kl_string* key;
  const kl_native* fallback;
  unsigned row;
  unsigned map_tags; /* as for KL_HAS_TAG */
} kl_field;

KL_API kl_word kl_get_field(kl_context* k, const kl_field* field, kl_tag tag, kl_word subject);
KL_API kl_word kl_set_field(kl_context* k, const kl_field* field, kl_tag tag, kl_word subject,
                            kl_tag value_tag, kl_word value);

KL_API kl_word kl_new_cell(kl_context* k, kl_tag tag, kl_word word);

/* Makes sure that the context has that many caches. False after failing. */
KL_API int kl_reserve_caches(kl_context* k, unsigned count);

#endif
