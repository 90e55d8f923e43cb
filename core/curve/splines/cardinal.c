/* The cardinal spline: Hermite cubics with tangents tension·(next − previous). The ends of an open
 * path are their own neighbours. Unevenly spaced points can make it loop; catmull_rom.c does not.
 */
#include "curve/splines/waypoints.h"

tw_path *tw_spline_cardinal(tw_waypoints waypoints, double tension, tw_error *error) {
    tw_spline spline;
    if (!tw_check_range("tension", tension, 0, 1, error) ||
        !tw_spline_init(&spline, waypoints, error)) {
        return NULL;
    }
    tw_spline_node *nodes = spline.nodes;
    for (size_t i = 0; i < spline.count; i++) {
        size_t previous = i > 0 ? i - 1 : waypoints.closed ? spline.count - 1 : i;
        size_t next = i + 1 < spline.count ? i + 1 : waypoints.closed ? 0 : i;
        if (!nodes[i].directed) {
            nodes[i].arriving = nodes[i].leaving =
                tw_vec_scale(tw_vec_sub(nodes[next].point, nodes[previous].point), tension);
        }
    }
    tw_spline_add_cubics(&spline);
    return tw_spline_finish(&spline, error);
}

tw_path *tw_path_cardinal(const tw_vec *points, size_t count, double tension, bool closed,
                          tw_error *error) {
    return tw_spline_cardinal((tw_waypoints){points, count, .closed = closed}, tension, error);
}

/* Along its chord, the cubic's speed is a quadratic with Bernstein coefficients a, b and c. With a
 * and c positive, that falls below 0 if b < −sqrt(a·c). */
static bool overshoots(const tw_segment *segment) {
    tw_vec chord = tw_vec_sub(segment->to, segment->from);
    if (tw_vec_equal(segment->to, segment->from)) {
        return tw_vec_length(segment->deltas[0]) + tw_vec_length(segment->deltas[2]) > 0;
    }
    double a = tw_max(tw_vec_dot(segment->deltas[0], chord), 0);
    double c = tw_max(tw_vec_dot(segment->deltas[2], chord), 0);
    return tw_vec_dot(segment->deltas[1], chord) < -sqrt(a * c) - 1e-9 * (a + c);
}

size_t tw_spline_overshoots(const tw_path *path, size_t *first) {
    const tw_outline *outline = tw_path_outline(path);
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    size_t found = 0;
    for (size_t i = 0, keypoint = 0; i < outline->segment_count; i++) {
        const tw_segment *segment = &outline->segments[i];
        if (segment->kind == TW_SEGMENT_CUBIC && overshoots(segment) && found++ == 0) {
            double middle = tw_path_on_segment(path, i, 0.5).s;
            while (keypoint + 2 < count && keypoints[keypoint + 1].s <= middle) {
                keypoint++;
            }
            *first = keypoint;
        }
    }
    return found;
}
