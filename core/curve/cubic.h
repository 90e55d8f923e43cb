/* A cubic Bézier from the three differences of its control points, inline because nearly every
 * sample is taken on one. The Bernstein form keeps the direction of a derivative that vanishes at
 * an end. */
#ifndef TW_CURVE_CUBIC_H
#define TW_CURVE_CUBIC_H

#include "base/vec.h"

static inline tw_vec tw_cubic_mix(const tw_vec *deltas, double first, double middle, double last) {
    return tw_vec_mul_add(tw_vec_mul_add(tw_vec_scale(deltas[0], first), deltas[1], middle),
                          deltas[2], last);
}

/* From the cubic's start. */
static inline tw_vec tw_cubic_offset(const tw_vec *deltas, double t) {
    return tw_cubic_mix(deltas, t * (3 - t * (3 - t)), t * t * (3 - 2 * t), t * t * t);
}

static inline tw_vec tw_cubic_velocity(const tw_vec *deltas, double t) {
    double rest = 1 - t;
    return tw_cubic_mix(deltas, 3 * rest * rest, 6 * rest * t, 3 * t * t);
}

static inline tw_vec tw_cubic_acceleration(const tw_vec *deltas, double t) {
    return tw_cubic_mix(deltas, -6 * (1 - t), 6 - 12 * t, 6 * t);
}

/* The velocity as constant + t·(linear + t·square). That takes half the arithmetic, and its length
 * is as accurate, but its direction is not where it nearly vanishes. */
typedef struct tw_cubic_powers {
    tw_vec constant, linear, square;
} tw_cubic_powers;

static inline tw_cubic_powers tw_cubic_powers_of(const tw_vec *deltas) {
    tw_vec first = tw_vec_sub(deltas[1], deltas[0]);
    tw_vec second = tw_vec_sub(tw_vec_sub(deltas[2], deltas[1]), first);
    return (tw_cubic_powers){tw_vec_scale(deltas[0], 3), tw_vec_scale(first, 6),
                             tw_vec_scale(second, 3)};
}

static inline double tw_cubic_speed(tw_cubic_powers powers, double t) {
    return tw_vec_length(
        tw_vec_mul_add(powers.constant, tw_vec_mul_add(powers.linear, powers.square, t), t));
}

#endif
