#include "api/input/svg/affine.h"

#include <assert.h>

/* Radii that differ by less than this fraction differ by rounding alone. */
#define CIRCLE_TOLERANCE 1e-12

tw_affine tw_affine_about(tw_affine map, tw_vec origin) {
    map.shift = tw_vec_add(map.shift, tw_vec_sub(origin, tw_affine_vector(map, origin)));
    return map;
}

tw_vec tw_affine_unmap(tw_affine map, tw_vec image) {
    tw_vec offset = tw_vec_sub(image, map.shift);
    return tw_vec_scale((tw_vec){tw_vec_cross(offset, map.y), tw_vec_cross(map.x, offset)},
                        1 / tw_affine_determinant(map));
}

/* The images of an ellipse's axes are conjugate diameters. Shifting the parameter to where the
 * distance from the centre is greatest makes them perpendicular again. */
static void map_arc(tw_affine map, tw_segment *segment) {
    tw_vec u = tw_affine_vector(map, segment->arc.major);
    tw_vec v = tw_affine_vector(map, segment->arc.minor);
    double phase = tw_atan2(2 * tw_vec_dot(u, v), tw_vec_dot(u, u) - tw_vec_dot(v, v)) / 2;
    double sense = copysign(1, tw_affine_determinant(map));
    tw_vec major = tw_vec_mul_add(tw_vec_scale(u, tw_cos(phase)), v, tw_sin(phase));
    tw_vec minor =
        tw_vec_mul_add(tw_vec_scale(v, sense * tw_cos(phase)), u, -sense * tw_sin(phase));
    bool circular = tw_vec_length(minor) >= (1 - CIRCLE_TOLERANCE) * tw_vec_length(major);
    segment->arc.major = major;
    segment->arc.minor = circular ? (tw_vec){-major.y, major.x} : minor;
    segment->arc.start = sense * (segment->arc.start - phase);
    segment->arc.sweep *= sense;
}

void tw_affine_outline(tw_affine map, tw_outline *outline) {
    for (size_t i = 0; i < outline->segment_count; i++) {
        tw_segment *segment = &outline->segments[i];
        segment->from = tw_affine_point(map, segment->from);
        segment->to = tw_affine_point(map, segment->to);
        if (segment->kind == TW_SEGMENT_ARC) {
            map_arc(map, segment);
            continue;
        }
        assert(segment->kind != TW_SEGMENT_BEZIER);
        for (size_t k = 0; k < 3; k++) {
            segment->deltas[k] = tw_affine_vector(map, segment->deltas[k]);
        }
    }
}
