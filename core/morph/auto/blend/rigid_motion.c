#include "morph/auto/blend/rigid_motion.h"

/* Skews a flip, so that the instant without area is not the much-sampled middle. */
#define FLIP_DELAY 0.05

void tw_points_scale_along(tw_vec *points, size_t count, tw_vec direction, double factor) {
    for (size_t i = 0; i < count; i++) {
        points[i] =
            tw_vec_mul_add(points[i], direction, (factor - 1) * tw_vec_dot(points[i], direction));
    }
}

void tw_rigid_motion_place(const tw_rigid_motion *rigid, double u, tw_vec *points, size_t count) {
    double within = tw_clamp(u, 0, 1);
    tw_points_rotate(points, count, tw_vec_from_angle(rigid->tilt + u * rigid->motion.turn));
    tw_points_scale_along(points, count, rigid->flip,
                          tw_cos(TW_PI * within * (1 - FLIP_DELAY * (1 - within))));
    tw_points_translate(points, count, tw_ring_motion_centre(&rigid->motion, u));
}
