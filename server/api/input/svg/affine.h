/* Affine maps of the plane. */
#ifndef TW_API_INPUT_SVG_AFFINE_H
#define TW_API_INPUT_SVG_AFFINE_H

#include "curve/outline.h"

/* SVG's matrix(a b c d e f): the images of the two axes, and of the origin. */
typedef struct tw_affine {
    tw_vec x, y, shift;
} tw_affine;

static inline tw_affine tw_affine_scale_and_shift(tw_vec scale, tw_vec shift) {
    return (tw_affine){{scale.x, 0}, {0, scale.y}, shift};
}

static inline tw_affine tw_affine_shift(tw_vec shift) {
    return tw_affine_scale_and_shift((tw_vec){1, 1}, shift);
}

static inline tw_affine tw_affine_identity(void) {
    return tw_affine_shift((tw_vec){0, 0});
}

static inline tw_vec tw_affine_vector(tw_affine map, tw_vec vector) {
    return tw_vec_mul_add(tw_vec_scale(map.x, vector.x), map.y, vector.y);
}

static inline tw_vec tw_affine_point(tw_affine map, tw_vec point) {
    return tw_vec_add(tw_affine_vector(map, point), map.shift);
}

/* Applies `inner` first. */
static inline tw_affine tw_affine_compose(tw_affine outer, tw_affine inner) {
    return (tw_affine){tw_affine_vector(outer, inner.x), tw_affine_vector(outer, inner.y),
                       tw_affine_point(outer, inner.shift)};
}

static inline double tw_affine_determinant(tw_affine map) {
    return tw_vec_cross(map.x, map.y);
}

/* The same map, with `origin` as its origin. */
tw_affine tw_affine_about(tw_affine map, tw_vec origin);

/* The point that lands on `image`. Not finite if the map is singular. */
tw_vec tw_affine_unmap(tw_affine map, tw_vec image);

/* For an outline that has no Bézier above degree three. Arcs stay arcs. */
void tw_affine_outline(tw_affine map, tw_outline *outline);

#endif
