/* The ways to drive a path. */
#ifndef TW_API_READ_DRIVE_H
#define TW_API_READ_DRIVE_H

#include "animation/layer.h"
#include "api/read/field.h"

/* The ways in which the car's speed gives the duration, and the way in which the duration gives the
 * speed. */
extern const tw_field tw_speed_fields[];
extern const tw_field tw_duration_fields[];

/* Makes the layer's motion along its path. With `speed_only`, the duration fields are not the
 * drive's, and the motion stays NULL if no other way is given. */
bool tw_drive_read(const tw_node *document, bool speed_only, tw_layer *layer);

/* Sets the gears of the layer's motion, if it has one. tw_drive_read does this too. */
bool tw_gear_read(const tw_node *document, tw_layer *layer);

#endif
