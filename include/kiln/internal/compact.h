/* Calls that stand in for fast paths where code should be short, and what compiled regions need besides.
 * Internal. */
#ifndef KILN_INTERNAL_COMPACT_H
#define KILN_INTERNAL_COMPACT_H

KL_API kl_word kl_new_cell(kl_context* k, kl_tag tag, kl_word word);

/* Makes sure that the context has that many caches. False after failing. */
KL_API int kl_reserve_caches(kl_context* k, unsigned count);

#endif
