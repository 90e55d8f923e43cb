/* Translation, rotation and flip of a whole shape. None of them can make an outline cross. */
#ifndef TW_MORPH_RIGID_MOTION_H
#define TW_MORPH_RIGID_MOTION_H

#include "morph/ring_motion.h"

/* {0} stands still at the origin. */
typedef struct tw_rigid_motion {
    tw_ring_motion motion;
    double tilt; /* of its frame at the start, in radians */
    tw_vec flip; /* the direction in which the shape turns over like a card, or zero */
} tw_rigid_motion;

/* Scales points about the origin, along the unit vector `direction` only. */
void tw_points_scale_along(tw_vec *points, size_t count, tw_vec direction, double factor);

/* Moves points from the rigid motion's frame to where they are at `u`. */
void tw_rigid_motion_place(const tw_rigid_motion *rigid, double u, tw_vec *points, size_t count);

#endif
