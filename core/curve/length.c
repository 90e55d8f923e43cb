/* Arc length by Gauss-Legendre quadrature of the speed, and by closed forms where there are any.
 * There is no error control here; arc_length_table.c adds it. */
#include "curve/length.h"

#include "base/array.h"
#include "curve/cubic.h"
#include "curve/ellipse_length.h"
#include "curve/gauss_legendre.h"

static inline double integrate(const tw_segment *segment, double t0, double t1, const double *nodes,
                               const double *weights, size_t count) {
    double half = (t1 - t0) / 2;
    double middle = t0 + half;
    double parameters[TW_COUNT(tw_gauss_nodes_10)];
    for (size_t i = 0; i < count; i++) {
        parameters[i] = middle + half * nodes[i];
    }
    double speeds[TW_COUNT(tw_gauss_nodes_10)];
    if (segment->kind == TW_SEGMENT_CUBIC) {
        /* Its own loop, so that the compiler takes the square roots in pairs. */
        tw_cubic_powers powers = tw_cubic_powers_of(segment->deltas);
        for (size_t i = 0; i < count; i++) {
            speeds[i] = tw_cubic_speed(powers, parameters[i]);
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            speeds[i] = tw_vec_length(tw_segment_velocity(segment, parameters[i]));
        }
    }
    double sum = 0;
    for (size_t i = 0; i < count / 2; i++) {
        sum += weights[i] * (speeds[i] + speeds[count - 1 - i]);
    }
    return sum * half;
}

/* Half a quadratic's velocity runs along a straight line that passes `gap` from the origin, so its
 * speed is 2·sqrt(u² + gap²), with u linear in t. The integral cancels when that line is short and
 * has no logarithm when the gap is 0; in both cases this returns false. */
static bool quadratic_length(const tw_vec *deltas, double t0, double t1, double *length) {
    tw_vec change = tw_vec_sub(deltas[1], deltas[0]);
    double rate = tw_vec_length(change);
    if (rate <= 1e-2 * tw_vec_length(deltas[0])) {
        return false;
    }
    double gap = fabs(tw_vec_cross(deltas[0], change)) / rate;
    if (gap <= 1e-9 * rate) {
        return false;
    }
    double start = tw_vec_dot(deltas[0], change) / rate;
    double u0 = start + rate * t0;
    double u1 = start + rate * t1;
    *length = (u1 * tw_hypot(u1, gap) - u0 * tw_hypot(u0, gap) +
               gap * gap * (tw_asinh(u1 / gap) - tw_asinh(u0 / gap))) /
              rate;
    return true;
}

bool tw_segment_constant_speed(const tw_segment *segment) {
    return segment->kind == TW_SEGMENT_LINE ||
           (segment->kind == TW_SEGMENT_ARC && tw_ellipse_is_circle(&segment->arc));
}

double tw_length_between(const tw_segment *segment, double t0, double t1) {
    if (segment->kind == TW_SEGMENT_LINE) {
        return tw_vec_length(segment->deltas[0]) * (t1 - t0);
    }
    if (tw_segment_constant_speed(segment)) {
        return tw_ellipse_max_radius(&segment->arc) * fabs(segment->arc.sweep) * (t1 - t0);
    }
    if (segment->kind == TW_SEGMENT_ARC) {
        return tw_ellipse_length(&segment->arc, t0, t1);
    }
    double length;
    if (segment->kind == TW_SEGMENT_QUADRATIC &&
        quadratic_length(segment->deltas, t0, t1, &length)) {
        return length;
    }
    return integrate(segment, t0, t1, tw_gauss_nodes_8, tw_gauss_weights_8,
                     TW_COUNT(tw_gauss_nodes_8));
}

double tw_length_finely(const tw_segment *segment, double t0, double t1) {
    if (segment->kind == TW_SEGMENT_QUADRATIC || segment->kind == TW_SEGMENT_ARC) {
        return tw_length_between(segment, t0, t1);
    }
    return integrate(segment, t0, t1, tw_gauss_nodes_10, tw_gauss_weights_10,
                     TW_COUNT(tw_gauss_nodes_10));
}

double tw_length_nearby(const tw_segment *segment, double t0, double t1) {
    if (segment->kind == TW_SEGMENT_QUADRATIC || segment->kind == TW_SEGMENT_ARC) {
        return tw_length_between(segment, t0, t1); /* their ranges need not be smooth */
    }
    return integrate(segment, t0, t1, tw_gauss_nodes_4, tw_gauss_weights_4,
                     TW_COUNT(tw_gauss_nodes_4));
}
