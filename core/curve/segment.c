/* A Bézier's derivative is its degree times the Bézier of its legs, so legs are what is stored. */
#include "curve/segment.h"

#include "curve/arc.h"
#include "curve/bernstein.h"
#include "curve/cubic.h"

tw_segment tw_segment_line(tw_vec from, tw_vec to) {
    return (tw_segment){TW_SEGMENT_LINE, from, to, .legs = {tw_vec_sub(to, from)}};
}

tw_segment tw_segment_quadratic(tw_vec from, tw_vec control, tw_vec to) {
    return (tw_segment){TW_SEGMENT_QUADRATIC, from, to,
                        .legs = {tw_vec_sub(control, from), tw_vec_sub(to, control)}};
}

tw_segment tw_segment_cubic(tw_vec from, tw_vec first, tw_vec second, tw_vec to) {
    return (tw_segment){
        TW_SEGMENT_CUBIC, from, to,
        .legs = {tw_vec_sub(first, from), tw_vec_sub(second, first), tw_vec_sub(to, second)}};
}

tw_segment tw_segment_hermite(tw_vec from, tw_vec leaving, tw_vec arriving, tw_vec to) {
    tw_vec first = {leaving.x / 3, leaving.y / 3};
    tw_vec last = {arriving.x / 3, arriving.y / 3};
    tw_vec middle = tw_vec_sub(tw_vec_sub(to, from), tw_vec_add(first, last));
    return (tw_segment){TW_SEGMENT_CUBIC, from, to, .legs = {first, middle, last}};
}

const tw_vec *tw_segment_legs(const tw_segment *segment, size_t *degree) {
    if (segment->kind == TW_SEGMENT_BEZIER) {
        *degree = segment->bezier.degree;
        return segment->bezier.legs;
    }
    *degree = segment->kind == TW_SEGMENT_LINE ? 1 : segment->kind == TW_SEGMENT_QUADRATIC ? 2 : 3;
    return segment->legs;
}

static tw_vec bezier_offset(const tw_segment *segment, double t) {
    size_t degree;
    const tw_vec *legs = tw_segment_legs(segment, &degree);
    tw_vec controls[TW_BEZIER_MAX_POINTS];
    controls[0] = (tw_vec){0, 0};
    for (size_t i = 0; i < degree; i++) {
        controls[i + 1] = tw_vec_add(controls[i], legs[i]);
    }
    return tw_bernstein_at(controls, degree + 1, t);
}

tw_vec tw_segment_point(const tw_segment *segment, double t) {
    if (t == 1) {
        return segment->to;
    }
    switch (segment->kind) {
    case TW_SEGMENT_CUBIC:
        return tw_vec_add(segment->from, tw_cubic_offset(segment->legs, t));
    case TW_SEGMENT_ARC:
        return tw_vec_add(segment->from, tw_arc_offset(segment, t));
    default:
        return tw_vec_add(segment->from, bezier_offset(segment, t));
    }
}

tw_vec tw_segment_velocity(const tw_segment *segment, double t) {
    if (segment->kind == TW_SEGMENT_CUBIC) {
        return tw_cubic_velocity(segment->legs, t);
    }
    if (segment->kind == TW_SEGMENT_ARC) {
        return tw_arc_velocity(segment, t);
    }
    size_t degree;
    const tw_vec *legs = tw_segment_legs(segment, &degree);
    return tw_vec_scale(tw_bernstein_at(legs, degree, t), (double)degree);
}

tw_vec tw_segment_acceleration(const tw_segment *segment, double t) {
    if (segment->kind == TW_SEGMENT_CUBIC) {
        return tw_cubic_acceleration(segment->legs, t);
    }
    if (segment->kind == TW_SEGMENT_ARC) {
        return tw_arc_acceleration(segment, t);
    }
    size_t degree;
    const tw_vec *legs = tw_segment_legs(segment, &degree);
    if (degree < 2) {
        return (tw_vec){0, 0};
    }
    tw_vec bends[TW_BEZIER_MAX_POINTS];
    for (size_t i = 0; i + 1 < degree; i++) {
        bends[i] = tw_vec_sub(legs[i + 1], legs[i]);
    }
    return tw_vec_scale(tw_bernstein_at(bends, degree - 1, t), (double)(degree * (degree - 1)));
}

/* A chord over a parameter step h strays at most h²/8 times the greatest second derivative. */
double tw_segment_chords(const tw_segment *segment, double t0, double t1, double tolerance) {
    double bend;
    if (segment->kind == TW_SEGMENT_ARC) {
        double sweep = segment->arc.sweep * (t1 - t0);
        bend = tw_arc_reach(segment) * sweep * sweep;
    } else {
        size_t degree;
        const tw_vec *legs = tw_segment_legs(segment, &degree);
        tw_vec part[TW_BEZIER_MAX_POINTS];
        tw_bernstein_part(legs, degree, t0, t1, part);
        bend = (double)(degree * (degree - 1)) * (t1 - t0) * tw_bernstein_spread(part, degree, 1);
    }
    return bend > 0 ? tw_max(1, ceil(sqrt(bend / (8 * tolerance)))) : 1;
}
