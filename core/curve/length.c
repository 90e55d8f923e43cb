/* Arc length by Gauss-Legendre quadrature of the speed, and by the closed form for a quadratic.
 * There is no error control here; arc_length_table.c adds it. */
#include "curve/length.h"

#include "base/array.h"
#include "curve/cubic.h"

/* Nodes on −1…1, and their weights. */
static const double nodes_8[] = {
    -0.9602898564975362317, -0.7966664774136267396, -0.5255324099163289858, -0.1834346424956498049,
    0.1834346424956498049,  0.5255324099163289858,  0.7966664774136267396,  0.9602898564975362317};
static const double weights_8[] = {
    0.1012285362903762592, 0.2223810344533744705, 0.3137066458778872873, 0.3626837833783619830,
    0.3626837833783619830, 0.3137066458778872873, 0.2223810344533744705, 0.1012285362903762592};
static const double nodes_4[] = {-0.8611363115940525752, -0.3399810435848562648,
                                 0.3399810435848562648, 0.8611363115940525752};
static const double weights_4[] = {0.3478548451374538574, 0.6521451548625461426,
                                   0.6521451548625461426, 0.3478548451374538574};

static inline double integrate(const tw_segment *segment, double t0, double t1, const double *nodes,
                               const double *weights, size_t count) {
    double half = (t1 - t0) / 2;
    double middle = t0 + half;
    double parameters[TW_COUNT(nodes_8)];
    for (size_t i = 0; i < count; i++) {
        parameters[i] = middle + half * nodes[i];
    }
    double speeds[TW_COUNT(nodes_8)];
    if (segment->kind == TW_SEGMENT_CUBIC) {
        /* Its own loop, so that the compiler takes the square roots in pairs. */
        tw_cubic_powers powers = tw_cubic_powers_of(segment->deltas);
        for (size_t i = 0; i < count; i++) {
            speeds[i] = tw_cubic_speed(powers, parameters[i]);
        }
    } else if (segment->kind == TW_SEGMENT_ARC) {
        tw_ellipse_speeds(&segment->arc, parameters, count, speeds);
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
    *length = (u1 * hypot(u1, gap) - u0 * hypot(u0, gap) +
               gap * gap * (asinh(u1 / gap) - asinh(u0 / gap))) /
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
    double length;
    if (segment->kind == TW_SEGMENT_QUADRATIC &&
        quadratic_length(segment->deltas, t0, t1, &length)) {
        return length;
    }
    return integrate(segment, t0, t1, nodes_8, weights_8, TW_COUNT(nodes_8));
}

double tw_length_nearby(const tw_segment *segment, double t0, double t1) {
    if (segment->kind == TW_SEGMENT_QUADRATIC) {
        return tw_length_between(segment, t0, t1); /* its ranges need not be smooth */
    }
    return integrate(segment, t0, t1, nodes_4, weights_4, TW_COUNT(nodes_4));
}
