/* A Bézier's derivative (its hodograph) is its degree times the Bézier of the differences of its
 * control points, so those differences are what is stored. */
#include "curve/segment.h"

#include "curve/bernstein.h"
#include "curve/cubic.h"

tw_segment tw_segment_line(tw_vec from, tw_vec to) {
    return (tw_segment){TW_SEGMENT_LINE, from, to, .deltas = {tw_vec_sub(to, from)}};
}

tw_segment tw_segment_quadratic(tw_vec from, tw_vec control, tw_vec to) {
    return (tw_segment){TW_SEGMENT_QUADRATIC, from, to,
                        .deltas = {tw_vec_sub(control, from), tw_vec_sub(to, control)}};
}

tw_segment tw_segment_cubic(tw_vec from, tw_vec first, tw_vec second, tw_vec to) {
    return (tw_segment){
        TW_SEGMENT_CUBIC, from, to,
        .deltas = {tw_vec_sub(first, from), tw_vec_sub(second, first), tw_vec_sub(to, second)}};
}

tw_segment tw_segment_hermite(tw_vec from, tw_vec leaving, tw_vec arriving, tw_vec to) {
    tw_vec first = {leaving.x / 3, leaving.y / 3};
    tw_vec last = {arriving.x / 3, arriving.y / 3};
    tw_vec middle = tw_vec_sub(tw_vec_sub(to, from), tw_vec_add(first, last));
    return (tw_segment){TW_SEGMENT_CUBIC, from, to, .deltas = {first, middle, last}};
}

static tw_vec bezier_offset(const tw_segment *segment, double t) {
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    tw_vec controls[TW_BEZIER_MAX_POINTS];
    controls[0] = (tw_vec){0, 0};
    for (size_t i = 0; i < degree; i++) {
        controls[i + 1] = tw_vec_add(controls[i], deltas[i]);
    }
    return tw_bernstein_at(controls, degree + 1, t);
}

tw_vec tw_segment_point(const tw_segment *segment, double t) {
    if (t == 1) {
        return segment->to;
    }
    switch (segment->kind) {
    case TW_SEGMENT_CUBIC:
        return tw_vec_add(segment->from, tw_cubic_offset(segment->deltas, t));
    case TW_SEGMENT_ARC:
        return tw_vec_add(segment->from, tw_ellipse_offset(&segment->arc, t));
    default:
        return tw_vec_add(segment->from, bezier_offset(segment, t));
    }
}

tw_vec tw_segment_velocity(const tw_segment *segment, double t) {
    if (segment->kind == TW_SEGMENT_CUBIC) {
        return tw_cubic_velocity(segment->deltas, t);
    }
    if (segment->kind == TW_SEGMENT_ARC) {
        return tw_ellipse_velocity(&segment->arc, t);
    }
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    return tw_vec_scale(tw_bernstein_at(deltas, degree, t), (double)degree);
}

tw_vec tw_segment_acceleration(const tw_segment *segment, double t) {
    if (segment->kind == TW_SEGMENT_CUBIC) {
        return tw_cubic_acceleration(segment->deltas, t);
    }
    if (segment->kind == TW_SEGMENT_ARC) {
        return tw_ellipse_acceleration(&segment->arc, t);
    }
    size_t degree;
    const tw_vec *deltas = tw_segment_deltas(segment, &degree);
    if (degree < 2) {
        return (tw_vec){0, 0};
    }
    tw_vec second_deltas[TW_BEZIER_MAX_POINTS];
    for (size_t i = 0; i + 1 < degree; i++) {
        second_deltas[i] = tw_vec_sub(deltas[i + 1], deltas[i]);
    }
    return tw_vec_scale(tw_bernstein_at(second_deltas, degree - 1, t),
                        (double)(degree * (degree - 1)));
}

/* A chord over a parameter step h deviates by at most h²/8 times the greatest second derivative. */
double tw_segment_chords(const tw_segment *segment, double t0, double t1, double tolerance) {
    double bend;
    if (segment->kind == TW_SEGMENT_ARC) {
        double sweep = segment->arc.sweep * (t1 - t0);
        bend = tw_ellipse_max_radius(&segment->arc) * sweep * sweep;
    } else {
        size_t degree;
        const tw_vec *deltas = tw_segment_deltas(segment, &degree);
        tw_vec part[TW_BEZIER_MAX_POINTS];
        tw_bernstein_subdivide(deltas, degree, t0, t1, part);
        bend = (double)(degree * (degree - 1)) * (t1 - t0) *
               tw_bernstein_max_difference(part, degree, 1);
    }
    return bend > 0 ? tw_max(1, ceil(sqrt(bend / (8 * tolerance)))) : 1;
}
