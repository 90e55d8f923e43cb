/* A cubic Bézier from its three legs, inline because nearly every sample is taken on one. The
 * Bernstein form keeps the direction of a derivative that vanishes at an end. */
#ifndef TW_CURVE_CUBIC_H
#define TW_CURVE_CUBIC_H

#include "base/vec.h"

static inline tw_vec tw_cubic_mix(const tw_vec *legs, double first, double middle, double last) {
    return tw_vec_step(tw_vec_step(tw_vec_scale(legs[0], first), legs[1], middle), legs[2], last);
}

/* From the cubic's start. */
static inline tw_vec tw_cubic_offset(const tw_vec *legs, double t) {
    return tw_cubic_mix(legs, t * (3 - t * (3 - t)), t * t * (3 - 2 * t), t * t * t);
}

static inline tw_vec tw_cubic_velocity(const tw_vec *legs, double t) {
    double rest = 1 - t;
    return tw_cubic_mix(legs, 3 * rest * rest, 6 * rest * t, 3 * t * t);
}

static inline tw_vec tw_cubic_acceleration(const tw_vec *legs, double t) {
    return tw_cubic_mix(legs, -6 * (1 - t), 6 - 12 * t, 6 * t);
}

#endif
