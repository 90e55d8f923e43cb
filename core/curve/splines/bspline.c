/* A cubic B-spline with evenly spaced knots, as one Bézier cubic for each knot interval. An open
 * one repeats its end knots four times; with under four points it is the Bézier of those points.
 *
 * The Bézier points are blossoms, found by de Boor's algorithm with a different parameter at each
 * level. */
#include "curve/splines/waypoints.h"

/* Segment i runs from knot i + 3 to knot i + 4. */
static double knot(size_t index, size_t segments, bool closed) {
    double value = (double)index - 3;
    return closed ? value : tw_clamp(value, 0, (double)segments);
}

static tw_vec blossom(const tw_vec controls[4], const double knots[7], const double at[3]) {
    tw_vec points[] = {controls[0], controls[1], controls[2], controls[3]};
    for (size_t level = 1; level <= 3; level++) {
        for (size_t j = 3; j >= level; j--) {
            double u = (at[level - 1] - knots[j]) / (knots[j + 4 - level] - knots[j]);
            points[j] = tw_vec_mul_add(points[j - 1], tw_vec_sub(points[j], points[j - 1]), u);
        }
    }
    return points[3];
}

static tw_segment segment_at(const tw_vec *points, size_t count, size_t i, size_t segments,
                             bool closed) {
    size_t first = closed ? i + count - 1 : i;
    tw_vec origin = points[(first + 1) % count];
    tw_vec controls[4];
    for (size_t j = 0; j < 4; j++) {
        controls[j] = tw_vec_sub(points[(first + j) % count], origin);
    }
    double knots[7];
    for (size_t j = 0; j < 7; j++) {
        knots[j] = knot(i + j, segments, closed);
    }
    const double arguments[] = {knots[3], knots[3], knots[3], knots[4], knots[4], knots[4]};
    tw_segment segment = tw_segment_cubic(
        blossom(controls, knots, arguments), blossom(controls, knots, arguments + 1),
        blossom(controls, knots, arguments + 2), blossom(controls, knots, arguments + 3));
    segment.from = tw_vec_add(segment.from, origin);
    segment.to = tw_vec_add(segment.to, origin);
    return segment;
}

tw_path *tw_spline_bspline(tw_waypoints controls, tw_error *error) {
    const tw_vec *points = controls.points;
    size_t count = controls.count;
    bool closed = controls.closed;
    if (!tw_points_check(points, count, error)) {
        return NULL;
    }
    if (!closed && count < 4) {
        return tw_path_bezier(points, count, error);
    }
    tw_draft draft = tw_draft_start(points, count, closed);
    size_t segments = closed ? count : count - 3;
    /* Neighbours compute their shared point differently; one value is kept, so that they meet. */
    tw_vec start = closed ? segment_at(points, count, 0, segments, true).from : points[0];
    tw_vec joint = start;
    for (size_t i = 0; i < segments; i++) {
        tw_segment segment = segment_at(points, count, i, segments, closed);
        segment.from = joint;
        if (i + 1 == segments) {
            segment.to = closed ? start : points[count - 1];
        }
        joint = segment.to;
        tw_draft_add(&draft, segment);
    }
    for (size_t i = 0; !closed && i < count; i++) {
        double sum = knot(i + 1, segments, false) + knot(i + 2, segments, false) +
                     knot(i + 3, segments, false);
        tw_draft_place(&draft, i, sum / 3);
    }
    return tw_draft_finish(&draft, TW_KEYPOINTS_CONTROL, controls.cancel, error);
}

tw_path *tw_path_bspline(const tw_vec *points, size_t count, bool closed, tw_error *error) {
    return tw_spline_bspline((tw_waypoints){points, count, .closed = closed}, error);
}
