/* Where the derivative vanishes, the direction is that of the first non-zero difference of control
 * points in the rest of the curve. Features narrower than CUT_GAP of the parameter are taken for
 * rounding: a loop that small, some 1e-18 of the segment's size, is reported as a cusp. */
#include "curve/tangent.h"

#include "curve/bernstein.h"

#include <assert.h>

#define CUT_GAP 1e-9
/* Within CUT_GAP of a cusp, a cubic's speed is below this fraction of its greatest. */
#define STANDSTILL (4 * CUT_GAP)
/* The sine of an angle that is zero but for rounding. */
#define PARALLEL 1e-14

static inline tw_vec longest_delta(const tw_vec *deltas, size_t degree) {
    size_t longest = 0;
    double max_square = 0;
    for (size_t i = 0; i < degree; i++) {
        double square = tw_vec_dot(deltas[i], deltas[i]);
        longest = square > max_square ? i : longest;
        max_square = tw_max(square, max_square);
    }
    return deltas[longest];
}

bool tw_tangent_straight(const tw_segment *segment) {
    if (segment->kind == TW_SEGMENT_ARC) {
        return false;
    }
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    tw_vec longest = longest_delta(deltas, degree);
    for (size_t i = 0; i < degree; i++) {
        if (fabs(tw_vec_cross(deltas[i], longest)) > PARALLEL * tw_vec_dot(longest, longest)) {
            return false;
        }
    }
    return true;
}

double tw_tangent_max_speed(const tw_segment *segment) {
    if (segment->kind == TW_SEGMENT_ARC) {
        return tw_ellipse_max_radius(&segment->arc) * fabs(segment->arc.sweep);
    }
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    double max_square = 0;
    for (size_t i = 0; i < degree; i++) {
        max_square = tw_max(max_square, tw_vec_dot(deltas[i], deltas[i]));
    }
    return (double)degree * sqrt(max_square);
}

double tw_tangent_standstill(const tw_segment *segment) {
    return segment->kind == TW_SEGMENT_ARC ? 0 : STANDSTILL * tw_tangent_max_speed(segment);
}

tw_vec tw_tangent_at(const tw_segment *segment, double t, bool leaving) {
    tw_vec velocity = tw_segment_velocity(segment, t);
    double standstill = tw_tangent_standstill(segment);
    if (segment->kind == TW_SEGMENT_ARC || tw_vec_length(velocity) > standstill) {
        return velocity;
    }
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    tw_vec rest[TW_BEZIER_MAX_POINTS];
    bool ahead = t <= 0 || (leaving && t < 1);
    tw_bernstein_subdivide(deltas, degree, ahead ? t : 0, ahead ? 1 : t, rest);
    for (size_t i = 0; i < degree; i++) {
        tw_vec delta = rest[ahead ? i : degree - 1 - i];
        if (tw_vec_length(delta) * (double)degree > standstill) {
            return delta;
        }
    }
    return longest_delta(rest, degree);
}

static size_t bezier_extremes(const tw_segment *segment, double *parameters) {
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    tw_vec swapped[TW_BEZIER_MAX_POINTS];
    for (size_t i = 0; i < degree; i++) {
        swapped[i] = (tw_vec){deltas[i].y, deltas[i].x};
    }
    size_t count = tw_bernstein_roots(deltas, degree, parameters);
    return count + tw_bernstein_roots(swapped, degree, parameters + count);
}

/* Sorts the `found` cuts from cuts[1] on, drops those that crowd, and adds both ends. */
static size_t tidy_cuts(double cuts[TW_MAX_CUTS], size_t found) {
    cuts[0] = 0;
    for (size_t i = 2; i <= found; i++) {
        for (size_t j = i; j > 1 && cuts[j] < cuts[j - 1]; j--) {
            double later = cuts[j - 1];
            cuts[j - 1] = cuts[j];
            cuts[j] = later;
        }
    }
    size_t count = 1;
    for (size_t i = 1; i <= found; i++) {
        if (cuts[i] > cuts[count - 1] + CUT_GAP && cuts[i] < 1 - CUT_GAP) {
            cuts[count++] = cuts[i];
        }
    }
    assert(count < TW_MAX_CUTS);
    cuts[count++] = 1;
    return count;
}

size_t tw_tangent_cuts(const tw_segment *segment, double cuts[TW_MAX_CUTS]) {
    return tidy_cuts(cuts, segment->kind == TW_SEGMENT_ARC
                               ? tw_ellipse_extremes(&segment->arc, cuts + 1)
                               : bezier_extremes(segment, cuts + 1));
}

size_t tw_tangent_span_cuts(const tw_segment *segment, double cuts[TW_MAX_CUTS]) {
    size_t count = tw_tangent_cuts(segment, cuts);
    return segment->kind == TW_SEGMENT_ARC && !tw_ellipse_is_circle(&segment->arc)
               ? tidy_cuts(cuts, count - 2 + tw_ellipse_vertices(&segment->arc, cuts + count - 1))
               : count;
}
