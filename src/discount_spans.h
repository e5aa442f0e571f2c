#ifndef LY_DISCOUNT_H
#define LY_DISCOUNT_H

#include "core/discount/discount.h"
#include "routines.h"

/* The result of as_discount(). Read it before any threads start; it lasts until the call returns.
 */
ly_discount ly_as_discount(SEXP spec);

/* The rows for a chunk of ly_parallel() when each row values one span. */
size_t ly_discount_chunk_size(const ly_discount *discount);

/* The same in groups, of which there is at least one. */
size_t ly_discount_group_chunk_size(const ly_discount *discount, const ly_groups *groups);

#endif
