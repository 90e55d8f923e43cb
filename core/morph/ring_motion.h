/* The translation and rotation of one ring. */
#ifndef TW_MORPH_RING_MOTION_H
#define TW_MORPH_RING_MOTION_H

#include "morph/correspondence.h"

typedef struct tw_ring_motion {
    tw_vec centres[2];
    double turn; /* radians */
} tw_ring_motion;

static inline tw_vec tw_ring_motion_centre(const tw_ring_motion *motion, double u) {
    return tw_vec_mul_add(motion->centres[TW_FROM],
                          tw_vec_sub(motion->centres[TW_TO], motion->centres[TW_FROM]), u);
}

/* The centre of a ring that rides on `outer`, while that is `scale` times its blended size. */
static inline tw_vec tw_ring_motion_rider(const tw_ring_motion *outer, const tw_ring_motion *rider,
                                          double u, double scale) {
    tw_vec from = tw_vec_sub(rider->centres[TW_FROM], outer->centres[TW_FROM]);
    tw_vec to = tw_vec_sub(rider->centres[TW_TO], outer->centres[TW_TO]);
    tw_vec offset = tw_vec_lerp(from, tw_vec_rotate(to, tw_vec_from_angle(-outer->turn)), u);
    return tw_vec_mul_add(tw_ring_motion_centre(outer, u),
                          tw_vec_rotate(offset, tw_vec_from_angle(u * outer->turn)), scale);
}

#endif
