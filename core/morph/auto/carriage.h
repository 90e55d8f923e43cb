/* The motion of a shape as a whole. None of it can make an outline cross. */
#ifndef TW_MORPH_AUTO_CARRIAGE_H
#define TW_MORPH_AUTO_CARRIAGE_H

#include "morph/spin.h"

/* {0} stands still at the origin. */
typedef struct tw_carriage {
    tw_spin spin;
    double tilt; /* of its frame at the start, in radians */
    tw_vec flip; /* the direction in which the shape turns over like a card, or zero */
} tw_carriage;

/* Scales points about the origin, along the unit vector `direction` only. */
void tw_points_scale_along(tw_vec *points, size_t count, tw_vec direction, double factor);

/* Moves points from the carriage's frame to where they are at `u`. */
void tw_carriage_place(const tw_carriage *carriage, double u, tw_vec *points, size_t count);

#endif
