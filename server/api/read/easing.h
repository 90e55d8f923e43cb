/* An `easing` field. */
#ifndef TW_API_READ_EASING_H
#define TW_API_READ_EASING_H

#include "api/read/field.h"

#define TW_EASING(record, member)                                                                  \
    .read = tw_easing_read, .offset = TW_OFFSET(record, member, tw_easing *)

/* Into a tw_easing *, which the caller frees. */
bool tw_easing_read(const tw_node *node, void *out);

/* Seconds, the field's default, or "auto" for the time that `easing` takes to settle. The easing
 * then ends there. */
bool tw_duration_read(const tw_node *node, tw_easing *easing, double *out);

#endif
