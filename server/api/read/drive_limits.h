/* The `limits` field: the fastest drive that a vehicle can manage. */
#ifndef TW_API_READ_DRIVE_LIMITS_H
#define TW_API_READ_DRIVE_LIMITS_H

#include "animation/layer.h"
#include "api/read/field.h"

/* The members of `limits`. */
extern const tw_field tw_drive_limit_fields[];

/* Makes the layer's motion. */
bool tw_drive_limits_read(const tw_node *document, tw_layer *layer);

#endif
