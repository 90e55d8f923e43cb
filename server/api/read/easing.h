/* An `easing` field. */
#ifndef TW_API_READ_EASING_H
#define TW_API_READ_EASING_H

#include "api/read/node.h"

#define TW_EASING_FORMS "a string such as \"ease-in-out\", or [x1, y1, x2, y2]"

/* Leaves `out` alone if the node is absent. */
bool tw_easing_read(const tw_node *node, tw_easing **out);

#endif
