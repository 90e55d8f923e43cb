/* The `car` field of a style. */
#ifndef TW_API_PICTURE_READ_CAR_H
#define TW_API_PICTURE_READ_CAR_H

#include "api/read/node.h"
#include "render/style.h"

/* The node must be present. The caller frees `out` whether or not this succeeds. */
bool tw_car_read(const tw_node *node, tw_car *out);
void tw_car_free(tw_car *car);

#endif
