/* Points, vectors and boxes in the plane, passed by value. */
#ifndef TW_BASE_VEC_H
#define TW_BASE_VEC_H

#include "base/elementary.h"

#define TW_DEGREES (180 / TW_PI) /* in one radian */

/* Unlike fmin and fmax these compile to one instruction. They are not for NaN. */
static inline double tw_min(double a, double b) {
    return a < b ? a : b;
}

static inline double tw_max(double a, double b) {
    return a > b ? a : b;
}

static inline double tw_clamp(double value, double low, double high) {
    return tw_min(tw_max(value, low), high);
}

/* Exact at both ends. */
static inline double tw_lerp(double a, double b, double u) {
    return (1 - u) * a + u * b;
}

static inline tw_vec tw_vec_add(tw_vec a, tw_vec b) {
    return (tw_vec){a.x + b.x, a.y + b.y};
}

static inline tw_vec tw_vec_sub(tw_vec a, tw_vec b) {
    return (tw_vec){a.x - b.x, a.y - b.y};
}

static inline tw_vec tw_vec_scale(tw_vec a, double factor) {
    return (tw_vec){a.x * factor, a.y * factor};
}

/* a + factor·b */
static inline tw_vec tw_vec_mul_add(tw_vec a, tw_vec b, double factor) {
    return (tw_vec){a.x + b.x * factor, a.y + b.y * factor};
}

static inline tw_vec tw_vec_lerp(tw_vec a, tw_vec b, double u) {
    return (tw_vec){tw_lerp(a.x, b.x, u), tw_lerp(a.y, b.y, u)};
}

static inline double tw_vec_dot(tw_vec a, tw_vec b) {
    return a.x * b.x + a.y * b.y;
}

static inline double tw_vec_cross(tw_vec a, tw_vec b) {
    return a.x * b.y - a.y * b.x;
}

static inline double tw_vec_length(tw_vec a) {
    return sqrt(tw_vec_dot(a, a));
}

static inline double tw_vec_distance(tw_vec a, tw_vec b) {
    return tw_vec_length(tw_vec_sub(a, b));
}

static inline bool tw_vec_equal(tw_vec a, tw_vec b) {
    return a.x == b.x && a.y == b.y;
}

/* The signed angle from `a` to `b`, in radians; 0 if either is zero. */
static inline double tw_vec_angle(tw_vec a, tw_vec b) {
    return tw_atan2(tw_vec_cross(a, b),
                    tw_vec_dot(a, b) + 0.0); /* adding 0 clears a negative zero */
}

/* Rotates `a` by the angle of the unit vector `by`. */
static inline tw_vec tw_vec_rotate(tw_vec a, tw_vec by) {
    return (tw_vec){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}

/* How far along from `a` to `b` the nearest point to `point` is, from 0 to 1. */
static inline double tw_closest_fraction(tw_vec point, tw_vec a, tw_vec b) {
    tw_vec edge = tw_vec_sub(b, a);
    double square = tw_vec_dot(edge, edge);
    return square > 0 ? tw_clamp(tw_vec_dot(tw_vec_sub(point, a), edge) / square, 0, 1) : 0;
}

/* From the nearest point of the edge to `point`. */
static inline tw_vec tw_offset_from_edge(tw_vec point, tw_vec a, tw_vec b) {
    return tw_vec_mul_add(tw_vec_sub(point, a), tw_vec_sub(a, b), tw_closest_fraction(point, a, b));
}

static inline double tw_distance_to_segment(tw_vec point, tw_vec from, tw_vec to) {
    return tw_vec_length(tw_offset_from_edge(point, from, to));
}

static inline tw_box tw_box_empty(void) {
    return (tw_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

static inline tw_box tw_box_union(tw_box a, tw_box b) {
    return (tw_box){{tw_min(a.min.x, b.min.x), tw_min(a.min.y, b.min.y)},
                    {tw_max(a.max.x, b.max.x), tw_max(a.max.y, b.max.y)}};
}

static inline tw_box tw_box_add(tw_box box, tw_vec point) {
    return tw_box_union(box, (tw_box){point, point});
}

static inline tw_box tw_box_inflate(tw_box box, double by) {
    return (tw_box){{box.min.x - by, box.min.y - by}, {box.max.x + by, box.max.y + by}};
}

static inline tw_vec tw_box_size(tw_box box) {
    return tw_vec_sub(box.max, box.min);
}

static inline bool tw_box_intersects(tw_box a, tw_box b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline bool tw_box_contains(tw_box box, tw_vec point) {
    return tw_box_intersects(box, (tw_box){point, point});
}

typedef struct tw_range {
    double min, max;
} tw_range;

#endif
